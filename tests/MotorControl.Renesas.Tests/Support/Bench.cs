namespace MotorControl.Renesas.Tests;

/// <summary>A chip on a motor whose windings bear any pattern of gates, with handlers that only refresh the watchdog.</summary>
internal sealed class Bench(VirtualChip chip)
{
    public Bench(string chip, PlantSpec spec = null)
        : this(VirtualChips.Create(chip, new Plant(spec ?? Spec())))
    {
    }

    public static TheoryData<string> AllChips => [.. VirtualChips.Names];

    public VirtualChip Chip => chip;

    public Plant Plant => chip.Plant;

    public IDriveBoard Driver => chip.Driver;

    public bool RefreshesWatchdog { get; set; } = true;

    public Dictionary<Interrupts, int> Served { get; } =
        new() { [Interrupts.OverCurrent] = 0, [Interrupts.Current] = 0, [Interrupts.Speed] = 0, [Interrupts.Relay] = 0 };

    public LegGates[] Legs => [chip.Gates.U, chip.Gates.V, chip.Gates.W];

    public static PlantSpec Spec(double carrier = 20_000, double deadTime = 1e-6, int divider = 1) => new()
    {
        Motor = Motors.DummyLoad,
        Inverter = new() { BusVoltage = 24, CarrierFrequency = carrier, DeadTime = deadTime, CarriersPerControl = divider },
        Sensors = new() { CurrentNoise = 0, CurrentOffset = 0 },
    };

    public void Drive(LegMode mode, float u, float v, float w) => Drive(mode, mode, mode, u, v, w);

    public void Drive(LegMode modeU, LegMode modeV, LegMode modeW, float u, float v, float w) => Step(() =>
    {
        Driver.SetLegs(modeU, modeV, modeW);
        Driver.SetDuties(u, v, w);
    });

    /// <summary>Runs one period, with <paramref name="software"/> after the interrupts.</summary>
    public void Step(Action software = null)
    {
        _ = Driver;
        var pending = chip.BeginPeriod();
        foreach (var interrupt in (Interrupts[])[Interrupts.OverCurrent, Interrupts.Current, Interrupts.Speed, Interrupts.Relay])
        {
            if (pending.HasFlag(interrupt))
            {
                Served[interrupt]++;
                chip.Acknowledge(interrupt);
            }
        }

        if (RefreshesWatchdog && pending.HasFlag(Interrupts.Speed))
        {
            Driver.RefreshWatchdog();
        }

        software?.Invoke();
        chip.RunPeriod();
    }

    public void Run(int periods, Action afterEach = null)
    {
        for (int period = 0; period < periods; period++)
        {
            Step();
            afterEach?.Invoke();
        }
    }

    public void RunWithoutSoftware(int periods, Action afterEach = null)
    {
        for (int period = 0; period < periods; period++)
        {
            chip.BeginPeriod();
            chip.RunPeriod();
            afterEach?.Invoke();
        }
    }

    public void AssertGatesOff() => Assert.False(chip.Gates.AnyOn, $"Gates at {Plant.Time} s: {chip.Gates}");
}
