namespace MotorControl.Generators.Tests.Usage;

public class DefaultUseTests
{
    private const string Rule = "MCUSE02";

    [Theory]
    [InlineData("Dq M() => Park.Forward(default, [|default|]);")]
    [InlineData("Dq M() => Park.Forward(default, [|default(Rotation)|]);")]
    [InlineData("Dq M() => Park.Forward(default, [|new Rotation()|]);")]
    [InlineData("Dq M() { Rotation r = new(); return Park.Forward(default, [|r|]); }")]
    [InlineData("Uvw M() => [|default(Modulator)|].Modulate(default, 24);")]
    [InlineData("Modulator _m; Uvw M() => [|_m|].Modulate(default, 24);")]
    [InlineData("static Modulator s = default; float M() { s = default; return [|s|].MaxVoltage(24); }")]
    [InlineData("public readonly Modulator Field; float M() => [|Field|].MaxVoltage(24);")]
    [InlineData("public Modulator P { get; } float M() => [|P|].MaxVoltage(24);")]
    [InlineData("Modulator[] _all = new Modulator[2]; float M() => [|_all[_all.Length - 1]|].MaxVoltage(24);")]
    [InlineData("PiRegulator _pi; readonly PiTuning _t; float M() => _pi.Step([|_t|], 1, -1, 1);")]
    [InlineData("object M(PiTuning q) => new CurrentTuning(default, [|default|], q);")]
    [InlineData("MotorControl.Supervision.InrushRelay _relay; object M() => [|_relay|].Step(300);")]
    [InlineData("ShuntPlan _plan; float M() => [|_plan|].FirstSample;")]
    [InlineData("Ra6t2Board<MemoryMappedBus> _board; void M() => [|_board|].SetDuties(0, 0, 0);")]
    [InlineData("[NoDefault(\"is mine\")] struct Own { public int Get() => 1; } int M() => [|new Own()|].Get();")]
    public Task A_default_that_is_put_to_work_is_reported(string members) => Analysed.Check(Rule, $"class C {{ {members} }}");

    [Theory]
    [InlineData("Uvw M() => new Modulator().Modulate(default, 24);")]
    [InlineData("Dq M() => Park.Forward(default, new Rotation { Sin = 1 });")]
    [InlineData("Dq M() => Park.Forward(default, default(Rotation) with { Cos = 1 });")]
    [InlineData("bool M(Rotation r) => r == default || r.Equals(default) || r.Equals(default(Rotation));")]
    [InlineData("bool M(out Rotation r) { r = default; return false; }")]
    [InlineData("void M(List<Rotation> all) { all.Add(default); Own(default); } void Own(Rotation r) { }")]
    [InlineData("Dq M(Rotation r = default) => Park.Forward(default, r);")]
    [InlineData("Dq M(bool b) { Rotation r = default; if (b) r = Rotation.Of(default); return Park.Forward(default, r); }")]
    [InlineData("Dq M() { Rotation r = default; Action set = () => r = new(1, 0); return Park.Forward(default, r); }")]
    [InlineData("Dq M() { Rotation r = default; ref var alias = ref r; alias = new(1, 0); return Park.Forward(default, r); }")]
    [InlineData("unsafe Dq M() { Rotation r = default; *&r = new(1, 0); return Park.Forward(default, r); }")]
    [InlineData("void M(Rotation[] all) { foreach (var r in all) Park.Forward(default, r); }")]
    [InlineData("void M(object o) { if (o is Rotation r) Park.Forward(default, r); }")]
    [InlineData("void M() { var (s, _) = (Rotation.Of(default), 1); Park.Forward(default, s); }")]
    [InlineData("Modulator _m; void Init() => _m = new(); float M() => _m.MaxVoltage(24);")]
    [InlineData("Modulator _m; int _n; C(Modulator m) => (_m, _n) = (m, 1); float M() => _m.MaxVoltage(24);")]
    [InlineData("Modulator _m; static void Fill(out Modulator m) => m = new(); float M() { Fill(out _m); return _m.MaxVoltage(24); }")]
    [InlineData("Modulator _m; public ref Modulator Open => ref _m; float M() => _m.MaxVoltage(24);")]
    [InlineData("Modulator _m; class Maker { C Make() => new() { _m = new() }; } float M() => _m.MaxVoltage(24);")]
    [InlineData("Modulator _m = new(); Modulator P { get; } = new(); float M() => _m.MaxVoltage(24) + P.MaxVoltage(24);")]
    [InlineData("public Modulator F; public Modulator P { get; init; } float M() => F.MaxVoltage(24) + P.MaxVoltage(24);")]
    [InlineData("class SavedAttribute : Attribute; [Saved] Modulator _m; float M() => _m.MaxVoltage(24);")]
    [InlineData("Modulator[] _a = new Modulator[2]; float M() { _a[0] = new(); return _a[0].MaxVoltage(24); }")]
    [InlineData("Modulator[] _a = new Modulator[2]; float M() { Array.Fill(_a, new()); return _a[0].MaxVoltage(24); }")]
    [InlineData("record R(Modulator P) { float M() => P.MaxVoltage(24); }")]
    [InlineData("class D(Modulator m) { Modulator _m = m; float M() => _m.MaxVoltage(1); }")]
    [InlineData("float M((Modulator A, int B) pair) => pair.A.MaxVoltage(24);")]
    [InlineData("object M(PhaseLockedLoop pll, PhaseLockedLoopTuning t) => pll.Step(t, default);")]
    [InlineData("object M() => default(SensorScale).ToString() + nameof(ShuntPlan.Duties) + default(Rotation).Cos;")]
    [InlineData("Ramp _r; DelayCompensation _d; object M() => _d.Advance(default, _r.Step(1, 1));")]
    public Task A_value_that_may_be_filled_or_is_only_kept_is_not_reported(string members) =>
        Analysed.Check(Rule, $"class C {{ {members} }}");

    [Fact]
    public Task A_write_in_another_part_of_the_type_counts() => Analysed.Check(
        Rule,
        "partial class C<T> { Modulator _set, _unset; float M() => _set.MaxVoltage(24) + [|_unset|].MaxVoltage(24); }",
        "partial class C<T> { C() => _set = new(); }");

    [Fact]
    public async Task The_message_says_what_the_default_would_do() => Assert.Equal(
        ["This is always the default 'Modulator', which gives duties of zero"],
        await Analysed.Check(Rule, "class C { Modulator _m; float M() => [|_m|].MaxVoltage(24); }"));
}
