using MotorControl.Drives.Tests.AllDrives;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Safeguards;

/// <summary>The shared sequencer and protections on a real plant, around a law that does what a test says and guards nothing.</summary>
/// <remarks>The motor is <see cref="Variants.Weakened"/>, held at rest, with every trip at its default.</remarks>
internal sealed class ScriptedDrive
{
    public const string Phases = "three phases";
    public const string Link = "link";
    public const string Shunt = "single shunt";

    /// <summary>Twice the rated peak (A).</summary>
    public const double CurrentTrip = 7.071;

    public ScriptedDrive(string sensing = Phases, double? currentRange = null, Action<IdealBoard> beforeDrive = null)
    {
        PlantSpec plant = Variants.Weakened with { Sensors = new() { CurrentRange = currentRange } };
        EncoderFocSettings settings = EncoderFocSpec.For(Variants.Weakened).Settings;
        Chip = new(new Plant(sensing == Shunt ? plant with { Inverter = plant.Inverter with { Model = InverterModel.Switching } } : plant));
        Chip.Plant.HoldSpeed(0);
        beforeDrive?.Invoke(Chip.Board);
        var board = new ScriptedBoard(Chip.Board, this);
        Drive = sensing switch
        {
            Link => new LinkCurrentLawDrive<ScriptedBoard, Law, EncoderFocSettings, Tuning>(board, new(this), settings),
            Shunt => new LawDrive<SingleShuntBoard<ScriptedBoard>, Law, EncoderFocSettings, Tuning>(new(board), new(this), settings),
            _ => new LawDrive<ScriptedBoard, Law, EncoderFocSettings, Tuning>(board, new(this), settings),
        };
        Simulator = new(Chip, Serve);
    }

    public static BridgeOrder ZeroVoltage => BridgeOrder.Modulate(new(0.5f, 0.5f, 0.5f));

    public IdealChip Chip { get; }

    public Drive<EncoderFocSettings> Drive { get; }

    public Simulator Simulator { get; }

    public Plant Plant => Chip.Plant;

    public DrivePhase Phase => Drive.Status.Phase;

    /// <summary>Gets or sets the interrupts whose handlers are not called.</summary>
    public Interrupts Dead { get; set; }

    public Func<CurrentContext, BridgeOrder> Control { get; set; } = _ => ZeroVoltage;

    /// <summary>Gets or sets what the law does in every speed period, running or idle, once it has reported the speed.</summary>
    public Action<SpeedContext> EachSpeedPeriod { get; set; }

    /// <summary>Gets or sets what the law reports in place of the true speed.</summary>
    public float? ReportedSpeed { get; set; }

    public int? BusCode { get; set; }

    public PhaseCodes? PhaseCodes { get; set; }

    public int? LinkCode { get; set; }

    public (int First, int Second)? ShuntCodes { get; set; }

    public Action BeforeLegs { get; set; }

    public Action<float> AfterDuty { get; set; }

    public Action AfterDisable { get; set; }

    public int CodeOf(double current) =>
        (int)Math.Round(Plant.Spec.CurrentScale.ZeroCode + (current / Plant.Spec.CurrentScale.UnitsPerCode));

    public ScriptedDrive With(Func<EncoderFocSettings, EncoderFocSettings> change)
    {
        Drive.Apply(change(Drive.Settings));
        return this;
    }

    /// <summary>Starts, and runs until the law has the bridge.</summary>
    public ScriptedDrive Running()
    {
        Drive.Start();
        Assert.True(Simulator.RunUntil(() => Phase == DrivePhase.Drive, 0.1), Drive.Fault.ToString());
        return Run(0.001);
    }

    /// <summary>Starts, and drives the shaft to 1.3 times base speed.</summary>
    public ScriptedDrive AboveBaseSpeed()
    {
        Running().Plant.HoldSpeed(530);
        return Run(0.02);
    }

    /// <summary>Applies the voltage of a weakened field, for which a stop above base speed is put off for as long as it takes.</summary>
    public ScriptedDrive Weakening()
    {
        var modulator = new Modulator(ModulationScheme.SpaceVector);
        Control = context => BridgeOrder.Modulate(modulator.Modulate(
            Park.Inverse(new Dq(0f, 12f), Rotation.Of(Angle.FromRadians((float)Plant.ElectricalAngle))), context.BusVoltage));
        return Run(0.02);
    }

    /// <summary>Trips a drive that is above base speed, and runs until its windings are shorted.</summary>
    public ScriptedDrive Shorted()
    {
        Drive.RaiseFault(1);
        Simulator.Run(0.01);
        Assert.Equal((DrivePhase.ShortCircuit, 1.0), (Phase, Plant.Gates.U.Low.Width));
        return this;
    }

    /// <summary>Runs, and fails on a fault.</summary>
    public ScriptedDrive Run(double time)
    {
        Simulator.Run(time);
        Assert.False(Drive.State == DriveState.Error, Drive.Fault.ToString());
        return this;
    }

    /// <summary>Runs until the drive trips, and checks that the gates are off.</summary>
    public Faults RunToFault(double timeout)
    {
        Assert.True(Simulator.RunUntil(() => Drive.State == DriveState.Error, timeout), "The drive did not trip.");
        Assert.False(Plant.Gates.AnyOn);
        return Drive.Fault.Kind;
    }

    /// <summary>Checks that no gate is on in any period from the next one on.</summary>
    public void AssertStaysOpen(double time = 0.005)
    {
        Simulator.Run(Plant.CarrierPeriod);
        Assert.False(Simulator.RunUntil(() => Plant.Gates.AnyOn, time), $"A gate is on in {Phase}.");
    }

    private void Serve(Interrupts interrupt) => ((interrupt & ~Dead) switch
    {
        Interrupts.OverCurrent => Drive.OnOverCurrentInterrupt,
        Interrupts.Current => Drive.OnCurrentInterrupt,
        Interrupts.Speed => Drive.OnSpeedInterrupt,
        _ => (Action)null,
    })?.Invoke();

    private readonly struct Tuning : ILawTuning<EncoderFocSettings>
    {
        public DriveRatings RatingsOf(in EncoderFocSettings settings) =>
            new(settings.BusVoltage, settings.Motor.RatedCurrent, settings.Motor.MaxSpeed, settings.Protection, settings.StartUp);

        public void Derive(in EncoderFocSettings settings, DriveSetup setup, ref SettingCheck check) =>
            setup.WeakenField(settings.Motor.FluxLinkage, settings.Vector.ShortCircuitOnFault ?? true);
    }

    private readonly struct Law(ScriptedDrive script) : IControlLaw<Tuning>
    {
        public bool Supports(ControlMode mode) => true;

        public void Begin(in Tuning tuning, CurrentContext context)
        {
        }

        public BridgeOrder Control(in Tuning tuning, CurrentContext context, Uvw currents) => script.Control(context);

        public void Track(in Tuning tuning, CurrentContext context)
        {
        }

        public void Regulate(in Tuning tuning, SpeedContext context) => Idle(tuning, context);

        public void Idle(in Tuning tuning, SpeedContext context)
        {
            context.ReportSpeed(script.ReportedSpeed ?? (float)script.Plant.Speed, script.Plant.Spec.Motor.PolePairs);
            script.EachSpeedPeriod?.Invoke(context);
        }
    }
}
