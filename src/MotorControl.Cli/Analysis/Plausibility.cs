using MotorControl.Cli.Logs;

namespace MotorControl.Cli.Analysis;

/// <summary>Looks in the results for the marks of a wrong unit or a wrong column.</summary>
internal sealed class Plausibility(LogColumns columns, TimeSurvey survey, SampleBlocks samples, LogAnalysis analysis, Spectrum? spectrum)
{
    private const double SlowestUsual = 1, Slowest = 0.1, Fastest = 20_000; // Hz
    private const double LargestCurrent = 2000; // A RMS
    private const double LargestSum = 0.2; // of one phase's RMS
    private const double LargestLoss = 0.005; // of the RMS, by interpolation

    private double? Fundamental => spectrum?.Frequency / samples.Step;

    /// <summary>Gives a sentence or two for each doubt.</summary>
    public IEnumerable<string> Warnings(AnalysisSettings settings) =>
        new[] { Time(), Interpolation(), Size(), Sum() ?? (samples.HasAngle ? Angle(settings) : null) }.OfType<string>();

    /// <summary>Refuses a log in which a line drawn between two rows cannot stand for the current.</summary>
    public void RefuseGap()
    {
        if (survey.LongestBridge * Fundamental is > 0.25 and var cycles)
        {
            throw survey.Gap($"{cycles:G2} cycles of the current");
        }
    }

    private string? Time()
    {
        bool isAssumed = columns[LogSignals.Time] is { IsAssumed: true };
        return Fundamental < (isAssumed ? SlowestUsual : Slowest) || Fundamental > Fastest
            ? columns.DoubtOfTime($"A fundamental of {Fundamental:G4} Hz is unusual for a motor.")
            : columns.DoubtOfStep(survey.MeanStep);
    }

    // A straight line between the samples of a sine has less RMS than the sine, by (step x angular frequency)² / 12.
    private string? Interpolation() =>
        Fundamental is { } hertz && Math.Pow(Math.Tau * hertz * survey.RmsBridge, 2) / 12 is > LargestLoss and var loss
            ? $"The rows are so far apart that interpolating between them makes the currents read about {100 * loss:0.#} % low."
            : null;

    private string? Size() => analysis.Phases.Take(3).Max(phase => phase.Rms) is > LargestCurrent and var rms
        ? $"A current of {rms:G4} A RMS is unusual for a motor. {columns[LogSignals.Currents.First(columns.Has)]!.UnitRead()} "
            + "If the log is in milliamperes or in a converter's counts, give its scale with --column i_u=HEADING*SCALE."
        : null;

    private string? Sum() => samples.SumRms / analysis.Phases.Take(3).Max(phase => phase.Rms) is > LargestSum and var share
        ? $"The three currents do not sum to zero: their sum's RMS is {100 * share:0} % of the largest one's. "
            + "Check each probe's direction, "
            + "scale and offset, that each is on a phase, and that all come from one capture."
        : null;

    private string? Angle(AnalysisSettings settings)
    {
        var column = columns[SampleBlocks.Signals(settings)[^1]]!;
        string name = settings.PolePairs is null ? "angle" : "angle_mech";
        string ending = $"{column.UnitRead()} The dq values depend on it.";

        // An angle that wraps shows the size of a turn in its own numbers.
        var (span, jump) = (samples.Travel.Span / Math.Abs(column.Scale), samples.Travel.LargestJump / Math.Abs(column.Scale));
        foreach (var (turn, unit, suffix) in new[] { (360, "degrees", "deg"), (Math.Tau, "radians", "rad") })
        {
            if (jump > 0.7 * turn && span < 1.01 * turn && Math.Abs((turn * Math.Abs(column.Scale) / Math.Tau) - 1) > 0.5
                && Math.Abs(column.Scale) is 1 or KeyUnit.Degree)
            {
                return $"Column {column.Quoted} wraps after about {turn:G3}, as an angle in {unit} does. {ending} "
                    + $"If it is in {unit}, correct its heading or give --column {name}_{suffix}={column.Source}.";
            }
        }

        // In steady running, the d axis turns once for each cycle of the current.
        if (spectrum is null || spectrum.Rows < 0.7 * samples.Total || spectrum.Lowest * spectrum.Highest < 0)
        {
            return null;
        }

        double cycles = Math.CopySign(spectrum.Frequency, spectrum.Highest) * samples.Total;
        double ratio = samples.Travel.Total * (settings.PolePairs ?? 1) / Math.Tau / cycles;
        return Math.Abs(ratio - 1) > 0.25
            ? $"The electrical angle makes {ratio:G3} turns for each cycle of the current, where it should make one. {ending} "
                + "Check whether it is in degrees or radians, its direction, and the pole pairs if it is mechanical."
            : null;
    }
}
