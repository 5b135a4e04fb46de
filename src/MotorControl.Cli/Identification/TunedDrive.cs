using MotorControl.Scenarios;
using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Cli.Identification;

/// <summary>The gains that a drive derives from a measured motor.</summary>
internal sealed record TunedDrive(string Type, IReadOnlyList<KeyValuePair<string, double>> Gains)
{
    /// <summary>Tunes the scenario's own drive or, if that is commissioning, the vector drive that its sensors allow.</summary>
    /// <exception cref="InputException">The drive refuses the motor.</exception>
    public static TunedDrive For(LoadedScenario loaded, MotorFile motor)
    {
        string type = loaded.Format.Type;
        List<KeyOverride> changes = [];
        if (type == CommissioningFormat.Name)
        {
            type = loaded.Scenario.Plant.Sensors.EncoderCounts > 0 ? "encoder-foc" : "sensorless-foc";
            changes.Add(new("drive", $"{{ type = \"{type}\" }}"));
        }

        var keys = motor.Motor.Select(each => (Key: $"motor.{each.Key}", each.Value))
            .Concat(motor.Wiring.Where(each => loaded.File.Catalogue.Drives[type].KeyNames.Contains(each.Key)));
        changes.AddRange(keys.Select(each => new KeyOverride($"drive.{each.Key}", each.Value, "measured")));
        return new(type, GainsOf(loaded.File.With(changes)));
    }

    /// <summary>Returns the gains with which a scenario's drive begins.</summary>
    public static IReadOnlyList<KeyValuePair<string, double>> GainsOf(ScenarioFile file) =>
        new LoadedScenario(file.With([new("event", "[]"), new("expect", "[]"), new("duration_s", "1e-9")])).Run().Gains;
}
