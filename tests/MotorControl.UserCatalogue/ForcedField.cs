using MotorControl.Drives;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.UserCatalogue;

/// <summary>A drive that turns a voltage vector at a fixed frequency, which a lightly loaded magnet rotor follows.</summary>
public sealed record ForcedFieldSpec(ForcedFieldSettings Settings) : DriveSpec<ForcedFieldSettings>(Settings)
{
    public override string Type => "forced-field";

    protected override IEnumerable<Type> Roles => [typeof(IPhaseCurrentSensor)];

    protected override IEnumerable<TraceColumn> ExtraColumns =>
        [TraceColumn.FromStatus("i_d").As("i_field", "The current along the field.")];

    public static ForcedFieldSpec For(PlantSpec plant, MotorSpec believed) => new(new ForcedFieldSettings
    {
        BusVoltage = (float)plant.Inverter.BusVoltage,
        RatedCurrent = (float)believed.RatedCurrent,
        Voltage = believed.ToPmMotor().Resistance * (float)believed.RatedCurrent,
    });

    protected override Drive<ForcedFieldSettings> Create<TBoard>(TBoard board, DriveReadout readout)
    {
        readout.AddGain("field_v", Settings.Voltage);
        return new LawDrive<TBoard, ForcedFieldLaw, ForcedFieldSettings, ForcedFieldTuning>(board, default, Settings);
    }
}

public readonly partial record struct ForcedFieldSettings
{
    /// <summary>Gets the nominal bus (V).</summary>
    [Setting(1, "bus_v", InScenario = false)]
    public float BusVoltage { get; init; }

    /// <summary>Gets the rated current (A RMS).</summary>
    [Setting(2, "rated_current_a_rms", InScenario = false)]
    public float RatedCurrent { get; init; }

    /// <summary>Gets the vector's length (V peak).</summary>
    [Setting(3, "field_v", Min = 0, Max = 10)]
    public float Voltage { get; init; }

    /// <summary>Gets the vector's frequency (Hz).</summary>
    [Setting(4, "field_hz", Min = -100, Max = 100)]
    public float Frequency { get; init; }

    /// <summary>Gets the trip levels.</summary>
    [SettingGroup(200)]
    public ProtectionLimits Protection { get; init; }
}

public struct ForcedFieldTuning : ILawTuning<ForcedFieldSettings>
{
    internal OutputStage Output;
    internal Dq Voltage;
    internal Angle Step;

    public readonly DriveRatings RatingsOf(in ForcedFieldSettings settings) =>
        new(settings.BusVoltage, settings.RatedCurrent, MaxSpeed: 700, settings.Protection);

    public void Derive(in ForcedFieldSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        Output = setup.DeriveOutput(default, ref check);
        Voltage = new(settings.Voltage, 0);
        Step = Angle.FromTurns(settings.Frequency * setup.Timing.CurrentPeriod);
    }
}

public struct ForcedFieldLaw : IControlLaw<ForcedFieldTuning>
{
    private Angle _angle;

    public readonly bool Supports(ControlMode mode) => false;

    public void Begin(in ForcedFieldTuning tuning, CurrentContext context) => _angle = default;

    public BridgeOrder Control(in ForcedFieldTuning tuning, CurrentContext context, Uvw currents)
    {
        _angle += tuning.Step;
        var field = Rotation.Of(_angle);
        context.Report(Park.Forward(Clarke.AmplitudeInvariant(currents), field), tuning.Voltage);
        return tuning.Output.Apply(Park.Inverse(tuning.Voltage, field), context.BusVoltage, currents);
    }

    public readonly void Track(in ForcedFieldTuning tuning, CurrentContext context)
    {
    }

    public readonly void Regulate(in ForcedFieldTuning tuning, SpeedContext context)
    {
    }

    public readonly void Idle(in ForcedFieldTuning tuning, SpeedContext context)
    {
    }
}
