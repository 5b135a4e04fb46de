namespace MotorControl.Scenarios.Input;

/// <summary>What a message calls each option: the tool's user typed a flag, and a program set a property.</summary>
internal sealed record OptionNames(string Set, string Vary, string Samples, string Merge, string Out, string Firmware)
{
    public static OptionNames OfTool { get; } = new("--set", "--vary", "--samples", "--merge", "--out", "--firmware");

    public static OptionNames OfCode { get; } = new(
        nameof(ScenarioFile.With),
        nameof(SweepOptions.Vary),
        nameof(SweepOptions.Samples),
        nameof(SweepOptions.Merge),
        nameof(FileRunOptions.OutputFolder),
        nameof(FileRunOptions.Firmware));
}
