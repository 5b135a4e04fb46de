namespace MotorControl.Scenarios.Input;

/// <summary>The largest inputs taken. docs/command-line.md states each.</summary>
internal static class Limits
{
    public const int ScenarioBytes = 2 << 20;

    public const int Nesting = 16;

    public const long CarrierPeriods = 4_000_000_000;

    public const long TraceRows = 200_000_000;

    public const int SweepRuns = 1_000_000;

    public const int LogTitleLines = 1000;

    public const double LogValue = 1e12;
}
