namespace MotorControl.Simulation.Renesas;

/// <summary>The RA6T2's clock tree, caches and module stops.</summary>
internal sealed class Ra6t2SystemModel
{
    private const double Moco = 8e6;

    private readonly PllClockModel _pll;
    private readonly Register _protect;
    private readonly Register _dividers;
    private readonly Register _source;
    private readonly Register _waitStates;
    private readonly Register _timerClock;
    private readonly Ra6t2ModuleStopModel _stopC;
    private readonly Ra6t2ModuleStopModel _stopD;
    private double _frequency = Moco;

    public Ra6t2SystemModel(RegisterMap map)
    {
        _protect = map.Add16("PRCR", 0x4001E3FE).AsKeyed();
        map.Add8("MOMCR", 0x4001E413).Bits(0x30).LockedBy(Protection);
        map.Add8("MOSCWTCR", 0x4001E0A2).Reset(5).Bits(0x0F).LockedBy(Protection);
        _pll = new PllClockModel(
            map.Add8("MOSCCR", 0x4001E032).LockedBy(Protection),
            map.Add16("PLLCCR", 0x4001E028).Reset(0x1300).LockedBy(Protection),
            map.Add8("PLLCR", 0x4001E02A).LockedBy(Protection),
            map.Add8("OSCSF", 0x4001E03C),
            (Crystal: 3, Pll: 5));
        _waitStates = map.Add8("FLWT", 0x4001C11C).Bits(7).AfterWrite(CheckClocks);
        _dividers = map.Add32("SCKDIVCR", 0x4001E020).Reset(0x22022222).Bits(0x7707_7777).LockedBy(Protection).AfterWrite(CheckClocks);
        _source = map.Add8("SCKSCR", 0x4001E026).Reset(1).LockedBy(Protection).AfterWrite(Select);

        var invalidating = new StatusFlag();
        var invalidate = map.Add16("FCACHEIV", 0x4001C104).Bits(1).OnWrite(value => invalidating.Follow(invalidating.Value ^ (value != 0)));
        invalidate.OnRead(() =>
        {
            invalidating.Poll(0);
            return invalidating.IsSettling ? 1u : 0u;
        });
        map.Add16("FCACHEE", 0x4001C100).Bits(1).LockedBy(() => invalidating.IsSettling ? "the cache is being invalidated" : null);
        var codeCache = map.Add32("CCACTL", 0x40007000).Bits(1);
        map.Add32("CCALCF", 0x40007008).Reset(1).Bits(3).LockedBy(() => codeCache[0] ? "the code cache is on" : null);

        _stopC = new Ra6t2ModuleStopModel(map, "MSTPCRC", 0x40084008);
        _stopD = new Ra6t2ModuleStopModel(map, "MSTPCRD", 0x4008400C);
        Gpt = new Ra6t2ModuleStopModel(map, "MSTPCRE", 0x40084010)[31];
        _timerClock = map.Add32("GTCLKCR", 0x40169B00).Bits(1).LockedBy(() => Gpt.IsStopped ? null : "the GPT has its clock");
    }

    public Module Gpt { get; }

    public Module EventLinks => _stopC[14];

    public Module PoegD => _stopD[11];

    public Module Converter => _stopD[16];

    /// <summary>Gets PCLKB (Hz).</summary>
    public double Pclkb => Divided(8);

    public Module Agt(int channel) => _stopD[3 - channel];

    /// <summary>Returns the GPT's count clock (Hz).</summary>
    public double GptClock() =>
        _timerClock[0] || Gpt.IsStopped ? Divided(0) : throw _timerClock.Error("leaves the GPT on a clock that is not modelled");

    /// <summary>Says why a security attribution cannot be written now, if it cannot.</summary>
    public string? SecurityProtection() => _protect[4] ? null : "PRCR protects it";

    private string? Protection() => _protect[0] ? null : "PRCR protects it";

    private double Divided(int field) => _frequency / (1 << _dividers[field + 2, field]);

    private void Select()
    {
        _frequency = _source.Value switch
        {
            1 => Moco,
            3 => _pll.SelectCrystal(_source),
            5 => _pll.SelectPll(_source),
            _ => throw _source.Error("selects a clock that is not modelled"),
        };
        CheckClocks();
    }

    private void CheckClocks()
    {
        if (_dividers[18, 16] != _dividers[10, 8])
        {
            throw _dividers.Error("must repeat PCKB in bits 18 to 16");
        }

        if (Divided(12) > 120e6 || Divided(8) > 60e6 || Divided(4) > 60e6 || Divided(0) > 120e6 || Divided(28) > 60e6)
        {
            throw _dividers.Error("runs a peripheral clock above its limit");
        }

        if (Divided(24) > 120e6 && _waitStates.Value == 0)
        {
            throw _waitStates.Error("has no wait state, but the CPU runs above 120 MHz");
        }
    }
}
