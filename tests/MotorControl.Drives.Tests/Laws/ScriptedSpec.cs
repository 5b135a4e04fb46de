using MotorControl.Drives.Tests.AllDrives;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Laws;

/// <summary>The ways in which a drive around a user's law can see the current.</summary>
public enum Sensing
{
    InLine,
    LowSide,
    SingleShunt,
    Link,
    None,
}

/// <summary>Settings that declare no range, so that any value reaches the framework.</summary>
internal readonly partial record struct ScriptedSettings
{
    /// <summary>Gets the nominal bus.</summary>
    [Setting(1, "bus_v", Bounds = "any")]
    public float BusVoltage { get; init; }

    /// <summary>Gets the rated current.</summary>
    [Setting(2, "rated_a", Bounds = "any")]
    public float RatedCurrent { get; init; }

    /// <summary>Gets the top speed.</summary>
    [Setting(3, "top_rpm", Bounds = "any")]
    public float MaxSpeed { get; init; }

    /// <summary>Gets the flux linkage that the law claims to weaken.</summary>
    [Setting(4, "flux_wb", Bounds = "any")]
    public float? WeakenedFlux { get; init; }

    /// <summary>Gets the time that the law plans for its start.</summary>
    [Setting(5, "plan_s", Bounds = "any")]
    public float PlannedStart { get; init; }

    /// <summary>Gets the trip levels.</summary>
    [SettingGroup(200)]
    public ProtectionLimits Protection { get; init; }

    /// <summary>Gets the start-up.</summary>
    [SettingGroup(300)]
    public StartUpSettings StartUp { get; init; }
}

internal struct ScriptedTuning : ILawTuning<ScriptedSettings>
{
    public OutputStage Output;

    public readonly DriveRatings RatingsOf(in ScriptedSettings settings) =>
        new(settings.BusVoltage, settings.RatedCurrent, settings.MaxSpeed, settings.Protection, settings.StartUp);

    public void Derive(in ScriptedSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        // Its problems are ignored, so that only the framework can refuse anything.
        var ignored = default(SettingCheck);
        Output = setup.DeriveOutput(default, ref ignored);
        setup.PlanStart(settings.PlannedStart);
        if (settings.WeakenedFlux is { } flux)
        {
            setup.WeakenField(flux, shortsOnFault: true);
        }
    }
}

/// <summary>A <see cref="ScriptedLaw"/> in the public drive that suits a way of sensing.</summary>
internal sealed record ScriptedSpec(ScriptedSettings Settings, Sensing Sensing, Func<Script> CreateScript)
    : DriveSpec<ScriptedSettings>(Settings)
{
    public override string Type => "scripted";

    public static (PlantSpec Plant, DriveSpec Drive) For(Sensing sensing, Func<Script> script, float? weakenedFlux = null)
    {
        PlantSpec plant = Variants.Weakened;
        plant = sensing == Sensing.LowSide ? plant with { Sensors = plant.Sensors with { MinLowSideTime = 3e-6 } } : plant;
        var settings = new ScriptedSettings
        {
            BusVoltage = (float)plant.Inverter.BusVoltage,
            RatedCurrent = (float)plant.Motor.RatedCurrent,
            MaxSpeed = (float)plant.Motor.MaxSpeed,
            WeakenedFlux = weakenedFlux,
        };
        return (plant, new ScriptedSpec(settings, sensing, script));
    }

    protected override Drive<ScriptedSettings> Create<TBoard>(TBoard board, DriveReadout readout)
    {
        var law = new ScriptedLaw(CreateScript());
        return Sensing switch
        {
            Sensing.SingleShunt =>
                new LawDrive<SingleShuntBoard<TBoard>, ScriptedLaw, ScriptedSettings, ScriptedTuning>(new(board), law, Settings),
            Sensing.Link => new LinkCurrentLawDrive<TBoard, ScriptedLaw, ScriptedSettings, ScriptedTuning>(board, law, Settings),
            Sensing.None => new UnsensedLawDrive<TBoard, ScriptedLaw, ScriptedSettings, ScriptedTuning>(board, law, Settings),
            _ => new LawDrive<TBoard, ScriptedLaw, ScriptedSettings, ScriptedTuning>(board, law, Settings),
        };
    }
}
