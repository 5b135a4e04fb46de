namespace MotorControl.Generators.Tests.Usage;

public class LostStepTests
{
    private const string Rule = "MCUSE01";

    [Theory]
    [InlineData("class C { readonly Ramp _r; void M() => [|_r.Step(1, 1)|]; }", "the field '_r' is readonly")]
    [InlineData("class C { static readonly Ramp R; C() => [|R.Step(1, 1)|]; }", "the field 'R' is readonly")]
    [InlineData("class C { readonly Ramp _r; C(C other) => [|other._r.Step(1, 1)|]; }", "the field '_r' is readonly")]
    [InlineData("class C { readonly Ramp _r; C() { Action later = () => [|_r.Step(1, 1)|]; } }", "the field '_r' is readonly")]
    [InlineData("class C { readonly (Ramp A, Ramp B) _both; void M() => [|_both.B.Step(1, 1)|]; }", "the field '_both' is readonly")]
    [InlineData("class C { Ramp R { get; set; } void M() => [|R.Step(1, 1)|]; }", "the property 'R' gives a copy")]
    [InlineData("class C { Ramp R { get; } C() => [|R.Step(1, 1)|]; }", "the property 'R' gives a copy")]
    [InlineData("class C { Ramp _r; Ramp R => _r; void M() => [|R.Step(1, 1)|]; }", "the property 'R' gives a copy")]
    [InlineData("class C { Ramp _r; ref readonly Ramp R => ref _r; void M() => [|R.Step(1, 1)|]; }", "the property 'R' gives a copy")]
    [InlineData("record C(Ramp R) { void M() => [|R.Step(1, 1)|]; }", "the property 'R' gives a copy")]
    [InlineData("class C { Ramp? _r; void M() => [|_r.Value.Step(1, 1)|]; }", "the property 'Value' gives a copy")]
    [InlineData("class C { Ramp? _r; void M() => _r?[|.Step(1, 1)|]; }", "nullable")]
    [InlineData("class C { void M(in Ramp r) => [|r.Step(1, 1)|]; }", "Pass it by 'ref'")]
    [InlineData("class C { void M(ref readonly Ramp r) => [|r.Step(1, 1)|]; }", "Pass it by 'ref'")]
    [InlineData("class C { void M(Ramp[] a) { ref readonly var r = ref a[0]; [|r.Step(1, 1)|]; } }", "'r' is a readonly reference")]
    [InlineData("class C { Ramp _r; ref readonly Ramp Get() => ref _r; void M() => [|Get().Step(1, 1)|]; }", "returns a readonly")]
    [InlineData("class C { void M(Ramp[] all) { foreach (var r in all) [|r.Step(1, 1)|]; } }", "foreach variable 'r'")]
    [InlineData("class C { Ramp[] _a; void M() { foreach (var r in _a) for (;;) [|r.Step(r.Value, 1)|]; } }", "foreach variable 'r'")]
    [InlineData("class C { void M(List<Ramp> all) => [|all[0].Step(1, 1)|]; }", "the indexer of 'List'")]
    [InlineData("class C { void M(List<Ramp> all) => [|all[^1].Step(1, 1)|]; }", "the indexer of 'List'")]
    [InlineData("class C { void M(ReadOnlySpan<Ramp> all) => [|all[0].Step(1, 1)|]; }", "the indexer of 'ReadOnlySpan'")]
    [InlineData("class C { void M(object box) => [|((Ramp)box).Step(1, 1)|]; }", "out of its box")]
    [InlineData("struct C { Ramp _r; readonly float M() => [|_r.Step(1, 1)|]; }", "'M' is a readonly member")]
    [InlineData("readonly struct C(Ramp r) { float M() => [|r.Step(1, 1)|]; }", "'M' is a readonly member")]
    [InlineData("class C { readonly SettingCheck _c; void M() => [|_c.Positive(\"x\", 0)|]; }", "'SettingCheck.Positive'")]
    [InlineData("class C { void M(in Ra6t2Board<MemoryMappedBus> b) => [|b.SetLegs(0, 0, 0)|]; }", "'Ra6t2Board.SetLegs'")]
    public async Task A_step_on_a_hidden_copy_is_reported_with_its_cause(string program, string cause) =>
        Assert.Contains(cause, Assert.Single(await Analysed.Check(Rule, program)));

    [Theory]
    [InlineData("class C { Ramp _r; static Ramp s; void M(ref Ramp p) { _r.Step(1, 1); s.Step(1, 1); p.Step(1, 1); } }")]
    [InlineData("class C { readonly Ramp _r; void M(Ramp p) { var trial = _r; trial.Step(1, 1); p.Step(1, 1); } }")]
    [InlineData("class C { readonly Ramp _r; C() => _r.Step(1, 1); int P { init => _r.Step(1, 1); } }")]
    [InlineData("class C { static readonly Ramp R; static float First = R.Step(1, 1); static C() => R.Step(1, 1); }")]
    [InlineData("class C { readonly Ramp[] _a; void M(Span<Ramp> s) { _a[0].Step(1, 1); _a[^1].Step(1, 1); s[^1].Step(1, 1); } }")]
    [InlineData("class C { public Ramp R; C Next { get; } void M(in C other) { Next.R.Step(1, 1); other.R.Step(1, 1); } }")]
    [InlineData("class C { Ramp _r; ref Ramp R => ref _r; void M() => R.Step(1, 1); }")]
    [InlineData("ref struct C { readonly ref Ramp _r; readonly void M() => _r.Step(1, 1); }")]
    [InlineData("class C(Ramp r) { void M() => r.Step(1, 1); }")]
    [InlineData("class C { Ramp Fresh => new(); Ramp Make() => default; float M() => Fresh.Step(1, 1) + Make().Step(1, 1); }")]
    [InlineData("class C { void M(Span<Ramp> all) { foreach (ref var r in all) r.Step(1, 1); } }")]
    [InlineData("class C { void M(Ramp[] all, List<Ramp> next) { foreach (var r in all) { r.Step(1, 1); next.Add(r); } } }")]
    [InlineData("class C { void M(Ramp a, Ramp b) { foreach (var r in new[] { a, b }) r.Step(1, 1); } }")]
    [InlineData("class C { void M(Ramp[] starts) { foreach (var r in starts) while (r.Step(1, 1) < 1) { } } }")]
    [InlineData("class C { readonly PiRegulator _pi; string M(PiTuning t) => _pi.Propose(t, _pi.Integral) + _pi.ToString(); }")]
    [InlineData("class C { readonly Modulator _m = new(); Uvw M() => _m.Modulate(default, 24); }")]
    [InlineData("class C { void M(in Ra6t2Board<MemoryMappedBus> b) => b.SetDuties(0, 0, 0); }")]
    [InlineData("class C<T> where T : struct, IPwm { readonly T _pwm; void M() => _pwm.DisableOutputs(); }")]
    [InlineData("class C { readonly List<int>.Enumerator _theirs; void M() => _theirs.MoveNext(); }")]
    public Task A_step_that_is_kept_or_meant_for_a_copy_is_not_reported(string program) => Analysed.Check(Rule, program);

    [Theory]
    [InlineData("float _v; public float Step(float x) => _v += x;")]
    [InlineData("int _n; public int Step(float x) => x > 0 ? ++_n : 0;")]
    [InlineData("float _v; public float Step(float x) { _v = _v + x; return _v; }")]
    [InlineData("float _v; public float Step(float x) { float next = _v + x; if (next < 9) { _v = next; } return _v; }")]
    [InlineData("float _last; public float Step(float x) { float change = x - _last; _last = x; return change; }")]
    [InlineData("float _a, _b; public float Step(float x) { (_a, _b) = (x, _a); return _b; }")]
    [InlineData("public float Peak { get; private set; } public void Step(float x) { if (x > Peak) { Peak = x; } }")]
    [InlineData("public void Step(float x) => this = default;")]
    [InlineData("Ramp _r; public float Step(float x) => _r.Step(x, 1);")]
    [InlineData("Ramp _r; public void Step(float x) => _r.Value = x;")]
    [InlineData("float _v; public float Step(float x) => Add(x); float Add(float x) => x > 9 ? Add(x / 2) : _v += x;")]
    [InlineData("float _v; [Stateful] public float Step(float x) => System.Threading.Interlocked.Exchange(ref _v, x);")]
    public Task A_users_struct_in_another_file_is_reported_if_it_carries_state(string members) =>
        Analysed.Check(Rule, $"struct Own {{ {members} }}", "class C { readonly Own _own; void M() => [|_own.Step(1)|]; }");

    [Theory]
    [InlineData("float _gain; public float Step(float x) => _gain * x;")]
    [InlineData("float[] _log; List<float> _all; public void Step(float x) { _log[0] += x; _all.Add(x); }")]
    [InlineData("class Box { public float V; } Box _box; public void Step(float x) => _box.V += x;")]
    [InlineData("static int s_calls; public void Step(float x) => s_calls++;")]
    [InlineData("float _y; public float Step(float x) { if (_y == 0) { _y = MathF.Sqrt(2); } return _y * x; }")]
    [InlineData("float _y; public float Step(float x) { float y = _y; if (y == 0) { y = 2; _y = y; } return y; }")]
    [InlineData("float _x, _y; public float Step(float x) { if (x == _x) { return _y; } _x = x; _y = x * x; return _y; }")]
    [InlineData("float? _y; public float Step(float x) => _y ??= 2;")]
    [InlineData("float _y; public float Step(float x) => _y = _y == 0 ? 2 : _y;")]
    [InlineData("float _y; public float Step(float x) { Prepare(); return _y; } void Prepare() { if (_y == 0) { _y = 2; } }")]
    [InlineData("float _scratch; public float Step(float x) { _scratch = x; _scratch *= 2; return _scratch; }")]
    [InlineData("float _sent; List<float> _port; public void Step(float x) { _sent = 2 * x; _port.Add(_sent); }")]
    [InlineData("float _v; public Own Step(float x) { _v += x; return this; }")]
    [InlineData("Ramp _r; public float Step(float x) { var trial = _r; return trial.Step(x, 1); }")]
    [InlineData("float _v; public float Step(float x) => new Own { _v = _v + x }._v;")]
    public Task A_users_struct_that_works_on_a_copy_is_not_reported(string members) =>
        Analysed.Check(Rule, $"struct Own {{ {members} }}", "class C { readonly Own _own; void M() => _own.Step(1); }");

    [Fact]
    public Task Generic_structs_and_primary_constructors_are_followed_and_disposal_is_left_alone() => Analysed.Check(
        Rule,
        "struct Delay<T>(T last) : IDisposable { public T Step(T x) { T old = last; last = x; return old; }"
        + " public void Dispose() => last = default; }",
        "class C { readonly Delay<int> _d; void M() { [|_d.Step(1)|]; _d.Dispose(); } }");
}
