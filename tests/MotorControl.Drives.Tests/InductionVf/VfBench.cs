using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.InductionVf;

/// <summary>The V/f drive on the ideal board, with speeds in rpm.</summary>
internal sealed class VfBench
{
    public const double RadPerRpm = Math.Tau / 60;
    public const double RatedTorque = 24.1;
    public const double Period = 125e-6;

    public VfBench(PlantSpec plant, Func<InductionVfSettings, InductionVfSettings>? change = null)
    {
        var chip = new IdealChip(new Plant(plant));
        Settings = InductionVfSpec.For(plant).Settings;
        Settings = change?.Invoke(Settings) ?? Settings;
        Drive = new(chip.Board, Settings);
        Manager = plant.DcLink.HasRelay ? new(chip.Board, Drive, new RelaySettings { BusVoltage = Settings.BusVoltage }) : null;
        Simulator = Manager is null ? new(chip, Drive) : new(chip, Manager);
    }

    public VfBench(PlantSpec plant, VfOptions options)
        : this(plant, settings => settings with { Options = options })
    {
    }

    public InductionVfDrive<IdealBoard> Drive { get; }

    public SystemManager<IdealBoard>? Manager { get; }

    public Simulator Simulator { get; }

    public InductionVfSettings Settings { get; private set; }

    public Plant Plant => Simulator.Plant;

    public double Rpm => Plant.Speed / RadPerRpm;

    /// <summary>Gets the length of the current vector (A peak).</summary>
    public double Current => Math.Sqrt((Plant.CurrentD * Plant.CurrentD) + (Plant.CurrentQ * Plant.CurrentQ));

    /// <summary>Returns the 3.7 kW motor on a stiff bus.</summary>
    public static PlantSpec Note(double inertia = 0.025, double rpm = 0) => new()
    {
        Motor = Motors.Induction200V with { Inertia = inertia, InitialSpeed = rpm * RadPerRpm },
        Inverter = new() { BusVoltage = 339, CarrierFrequency = 8000, DeadTime = 3e-6, CurrentLimit = 25.5 },
    };

    /// <summary>Returns one of the three motors on its inverter, with a multiple of its own inertia.</summary>
    public static PlantSpec Named(string name, double inertias = 1, double rpm = 0)
    {
        var plant = name == "note" ? Note() : new()
        {
            Motor = name == "small" ? Motors.Induction2kW : Motors.Induction45kW,
            Inverter = new() { BusVoltage = 600, CarrierFrequency = name == "small" ? 8000 : 4000, DeadTime = 2e-6 },
        };
        return plant with { Motor = plant.Motor with { Inertia = inertias * plant.Motor.Inertia, InitialSpeed = rpm * RadPerRpm } };
    }

    /// <summary>Returns the note's plant on a three-phase rectifier, which cannot take energy back.</summary>
    public static PlantSpec OnMains(double inertia = 0.025) =>
        Note(inertia) with { DcLink = new() { Supply = SupplyKind.ThreePhase, Capacitance = 1e-3 } };

    public static float Speed(double rpm) => (float)(rpm * RadPerRpm);

    public void Apply(InductionVfSettings settings)
    {
        Drive.Apply(settings);
        Settings = settings;
    }

    public VfBench Start(double rpm)
    {
        Drive.Start();
        return Aim(rpm);
    }

    public VfBench Aim(double rpm)
    {
        Drive.TrySetSpeed(Speed(rpm));
        return this;
    }

    public VfBench Load(double torque, double rampTime)
    {
        Plant.SetLoad(torque, rampTime);
        return Run(rampTime);
    }

    public VfBench Run(double time)
    {
        Simulator.Run(time);
        return this;
    }

    /// <summary>Runs on, and returns a signal's value at each current interrupt.</summary>
    public List<double> Record(double time, Func<double> signal)
    {
        List<double> values = [];
        Simulator.Run(time, () => values.Add(signal()));
        return values;
    }

    /// <summary>Runs on for a second, and returns the harmonics of phase U's current over its fundamental, as RMS values.</summary>
    public double Distortion(int hertz)
    {
        var current = Record(1, () => Plant.Currents.U);
        double step = Math.Tau * hertz / current.Count;
        double cos = current.Select((value, i) => value * Math.Cos(step * i)).Average();
        double sin = current.Select((value, i) => value * Math.Sin(step * i)).Average();
        return Math.Sqrt((current.Average(value => value * value) / (2 * ((cos * cos) + (sin * sin)))) - 1);
    }

    /// <summary>Runs on, and returns the RMS of the mean voltage between terminals U and V in each period.</summary>
    public double LineVoltage(double time) =>
        Math.Sqrt(Record(time, () => Plant.TerminalVoltages.U - Plant.TerminalVoltages.V).Average(value => value * value));

    /// <summary>Runs on, and returns how far the speed swings from its lowest to its highest (rpm).</summary>
    public double Swing(double time)
    {
        var speeds = Record(time, () => Rpm);
        return speeds.Max() - speeds.Min();
    }
}
