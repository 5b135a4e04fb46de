using MotorControl.Drives;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Drives;

internal sealed class HallSineFormat : DriveFormat<HallSineSpec, HallSineSettings>
{
    public override string Type => "hall-sine";

    protected override SpecialKey<HallSineSettings> Preset { get; } =
        new("preset", "`v850-kit`", "none", "`HallSineSettings.V850Kit`. Other keys override it.", ReadPreset);

    protected override SpecialKey<HallSineSettings>[] Extras { get; } =
    [
        new("sinusoidal", "", "`true`", "False keeps the drive in 120° conduction, by setting `ChangeOverTime` to infinity.",
            (table, key, s) => table.Flag(key) is false ? s with { ChangeOverTime = float.PositiveInfinity } : Sinusoidal(s)),
    ];

    protected override HallSineSpec Defaults(PlantSpec plant, MotorSpec believed) => HallSineSpec.For(plant, believed);

    private static HallSineSettings ReadPreset(TableReader table, string key, HallSineSettings settings)
    {
        table.Choice(key, "v850-kit");
        var preset = HallSineSettings.V850Kit(settings.Motor, settings.BusVoltage);
        var protection = preset.Protection with { OverCurrent = settings.Protection.OverCurrent };
        return preset with { Halls = settings.Halls, Protection = protection };
    }

    private static HallSineSettings Sinusoidal(HallSineSettings settings) =>
        float.IsPositiveInfinity(settings.ChangeOverTime) ? settings with { ChangeOverTime = 0f } : settings;
}
