using MotorControl.Cli.Logs;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Analysis;

/// <summary>A first pass over a log's times alone, which finds whether its rows are evenly spaced.</summary>
internal sealed class TimeSurvey
{
    private const int MostKept = 1 << 16;

    // Every so many of the times, from which their distance from an even spacing is judged.
    private readonly List<double> _kept = [];
    private readonly (double Step, Origin End) _bridge;
    private long _stride = 1;
    private Origin _afterLongest;
    private bool _repeats;
    private double _cubes;

    public TimeSurvey(LogColumns columns, AnalysisSettings settings, Action<double> progress)
    {
        using var log = new LogReader(columns, skims: true);
        while (log.Read() && !(log.Values[0] >= settings.To))
        {
            if (!(log.Values[0] < settings.From))
            {
                Take(log.Values[0], log);
            }

            if (log.Count % SampleBlocks.Size == 0)
            {
                progress(log.FractionRead);
            }
        }

        var file = new Origin(columns.Tables[0].Path);
        if (Rows < 2 || Duration == 0)
        {
            string where = settings is { From: null, To: null } ? "" : " between --from and --to";
            throw file.Error($"The log has fewer than two rows{(Rows < 2 ? "" : " at different times")}{where}.");
        }

        // Time stamps may be rounded, even so coarsely that they repeat.
        double resolution = Math.Max(MeanStep, ShortestStep);
        double stray = _kept.Index().Max(each => Math.Abs(each.Item - First - (each.Index * _stride * MeanStep)));
        IsEven = LongestStep <= 1.6 * resolution && stray <= (_repeats ? 1.1 : 0.6) * resolution;
        _bridge = IsEven || log.LongestJoin.Step > LongestStep ? log.LongestJoin : (LongestStep, _afterLongest);
        RmsBridge = IsEven ? _bridge.Step : Math.Max(log.LongestJoin.Step, Math.Sqrt(_cubes / Duration));
        if (LongestBridge > Math.Max(Duration / 4, 1.6 * resolution))
        {
            throw Gap($"{100 * LongestBridge / Duration:0} % of the log");
        }

        string steps = IsEven ? $"{1 / MeanStep:G6} rows a second" : $"steps from {ShortestStep:G3} to {LongestStep:G3} s";
        Notes = [.. log.Notes, .. IsEven ? [] : new[] { $"The log's {Rows:N0} rows have {steps}, so they were resampled at even steps." }];
        double slack = (TimeBase.Tolerance * Duration) + (_repeats ? resolution : 0);
        if (settings.Rate is { } rate && !(IsEven && Math.Abs(((Rows - 1) / rate) - Duration) <= slack))
        {
            throw file.Error($"--rate-hz {rate} contradicts the log's own times, which have {steps}. "
                + "Leave it out to follow them, or add --column t_s=none if they are wrong.");
        }
    }

    /// <summary>Gets what the user should know of the rows that were left out or resampled.</summary>
    public IReadOnlyList<string> Notes { get; }

    public long Rows { get; private set; }

    public bool IsEven { get; }

    public double First { get; private set; }

    public double Last { get; private set; }

    public double Duration => Last - First;

    public double MeanStep => Duration / (Rows - 1);

    /// <summary>Gets the shortest step above zero (s).</summary>
    public double ShortestStep { get; private set; } = double.PositiveInfinity;

    public double LongestStep { get; private set; }

    /// <summary>Gets the longest step across which any file must be interpolated (s). It is zero if none must.</summary>
    public double LongestBridge => _bridge.Step;

    /// <summary>Gets the RMS of such steps over time (s), which sets the error of the interpolation.</summary>
    public double RmsBridge { get; }

    /// <summary>Makes the error for a longest step that cannot be bridged.</summary>
    public InputException Gap(string size) => _bridge.End.Error(
        $"There is a gap of {LongestBridge:G4} s before this row, which is {size}. Pick a stretch without it, with --from and --to.");

    private void Take(double time, LogReader log)
    {
        double step = Rows == 0 ? double.NaN : time - Last;
        if (step < 0)
        {
            throw log.Origin.Error($"Time must rise from row to row, but {time} s follows {Last} s. Does the file hold several captures?");
        }

        _repeats |= step == 0;
        if (step > 0)
        {
            ShortestStep = Math.Min(ShortestStep, step);
            (LongestStep, _afterLongest) = step > LongestStep ? (step, log.Origin) : (LongestStep, _afterLongest);
            _cubes += step * step * step;
        }

        if (Rows % _stride == 0)
        {
            _kept.Add(time);
        }

        if (_kept.Count > MostKept)
        {
            double[] half = [.. _kept.Where((_, index) => index % 2 == 0)];
            _kept.Clear();
            _kept.AddRange(half);
            _stride *= 2;
        }

        (First, Last) = (Rows++ == 0 ? time : First, time);
    }
}
