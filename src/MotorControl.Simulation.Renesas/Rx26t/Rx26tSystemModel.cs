namespace MotorControl.Simulation.Renesas;

/// <summary>The RX26T's clock tree and module stops.</summary>
internal sealed class Rx26tSystemModel
{
    private const double Loco = 240e3;

    private readonly PllClockModel _pll;
    private readonly StatusFlag _watchdogClockStable = new();
    private readonly Register _protect;
    private readonly Register _dividers;
    private readonly Register _source;
    private readonly Register _stops;
    private double _frequency = Loco;

    public Rx26tSystemModel(RegisterMap map)
    {
        _protect = map.Add16("PRCR", 0x000803FE).AsKeyed();
        map.Add8("MOFCR", 0x0008C293).Bits(0x30).LockedBy(Protection);
        map.Add8("MOSCWTCR", 0x000800A2).Reset(0x53).LockedBy(Protection);
        _pll = new PllClockModel(
            map.Add8("MOSCCR", 0x00080032).LockedBy(Protection),
            map.Add16("PLLCR", 0x00080028).Reset(0x1D00).LockedBy(Protection),
            map.Add8("PLLCR2", 0x0008002A).LockedBy(Protection),
            map.Add8("OSCOVFSR", 0x0008003C),
            (Crystal: 0, Pll: 2),
            () => _watchdogClockStable.Poll(4));
        var watchdogClockStop = map.Add8("ILOCOCR", 0x00080035).Reset(1).Bits(1).LockedBy(Protection);
        watchdogClockStop.AfterWrite(() => _watchdogClockStable.Follow(!watchdogClockStop[0]));
        _dividers = map.Add32("SCKCR", 0x00080020).Bits(0x7707_7777).LockedBy(Protection).AfterWrite(CheckClocks);
        _source = map.Add16("SCKCR3", 0x00080026).Bits(0x0700).LockedBy(Protection).AfterWrite(Select);
        _stops = map.Add32("MSTPCRA", 0x00080010).Reset(uint.MaxValue).LockedBy(() => _protect[1] ? null : "PRCR protects it");
    }

    public Module GptAndPoeg => new(_stops, "MSTPCRA", 7);

    public Module Ticks => new(_stops, "MSTPCRA", 15);

    public Module Converter => new(_stops, "MSTPCRA", 17);

    public bool HasWatchdogClock => _watchdogClockStable.Value;

    public double Pclkb => Divided(8);

    public double Pclkc => Divided(4);

    private string? Protection() => _protect[0] ? null : "PRCR protects it";

    private double Divided(int field) => _frequency / (1 << _dividers[field + 3, field]);

    private void Select()
    {
        _frequency = _source[10, 8] switch
        {
            0 => Loco,
            2 => _pll.SelectCrystal(_source),
            4 => _pll.SelectPll(_source),
            _ => throw _source.Error("selects a clock that is not modelled"),
        };
        CheckClocks();
    }

    private void CheckClocks()
    {
        if (_dividers[19, 16] != _dividers[27, 24])
        {
            throw _dividers.Error("must repeat ICK in bits 19 to 16");
        }

        if (Divided(24) > 120e6 || Divided(12) > 120e6 || Pclkc > 120e6 || Pclkb > 60e6 || Divided(0) > 60e6 || Divided(28) > 60e6)
        {
            throw _dividers.Error("runs a clock above its limit");
        }
    }
}
