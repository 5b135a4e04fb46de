using System.Text.Json.Nodes;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Scenarios.Runs;

/// <summary>Says what held a run back, and for how long.</summary>
internal static class LimitWords
{
    private const double RpmPerRadPerSecond = 30 / Math.PI;

    public static string NameOf(LimitRecord record) => record.Limit == ActiveLimits.None ? "unseen" : TableReader.NameOf(record.Limit);

    public static string Describe(LimitRecord record)
    {
        string when = $"between {Seconds(record.First)} and {(record.LastsToEnd ? "the end" : Seconds(record.Last))}";
        string reference = record.SpeedReference == 0 ? "" : $", for a reference of {Rpm(record.SpeedReference)}";
        string outcome = record.LastsToEnd ? $" The shaft was left at {Rpm(record.Speed)}{reference}." : "";
        return $"{CauseOf(record.Limit)} for {Seconds(record.Duration)}, {when}.{outcome}";
    }

    public static JsonObject ToJson(LimitRecord record) => new()
    {
        ["name"] = NameOf(record),
        ["duration_s"] = Math.Round(record.Duration, 9),
        ["first_s"] = Math.Round(record.First, 9),
        ["last_s"] = Math.Round(record.Last, 9),
        ["lasts_to_end"] = record.LastsToEnd,
        ["speed_rpm"] = Json.Number(record.Speed * RpmPerRadPerSecond),
        ["speed_ref_rpm"] = Json.Number(record.SpeedReference * RpmPerRadPerSecond),
        ["description"] = Describe(record),
    };

    private static string CauseOf(ActiveLimits limit) => limit switch
    {
        ActiveLimits.None => "Unseen by the drive, the shaft was far from the speed that it believed",
        ActiveLimits.Current => "The current limit held the drive back",
        ActiveLimits.Voltage => "The bus voltage held the drive back",
        ActiveLimits.Speed => "The limits on speed held the drive back",
        ActiveLimits.Regeneration => "A high bus made the drive ease its braking",
        ActiveLimits.Thermal => "The winding's heat lowered the current limit",
        ActiveLimits.FollowingError => "The position reference waited for the shaft",
        ActiveLimits.OffReference => "With no limit reached, the speed stayed far from its reference",
        ActiveLimits.Backwards => "The shaft turned against its reference",
        ActiveLimits.Oscillation => "The speed oscillated",
        _ => $"Limit {limit:D} held the drive back",
    };

    private static string Seconds(double time) => time < 0.01 ? $"{time:0.####} s" : $"{time:0.###} s";

    private static string Rpm(double speed) => $"{Math.Round(speed * RpmPerRadPerSecond) + 0.0:0} rpm";
}
