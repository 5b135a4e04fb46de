using MotorControl.Cli.Logs;

namespace MotorControl.Cli.Analysis;

/// <summary>Gives the surveyed stretch of a log at even steps: its own rows if they are even, and else lines drawn between them.</summary>
/// <remarks>Means and harmonics give every sample the same weight, so uneven rows taken as they are would be quietly wrong.</remarks>
internal sealed class EvenRows
{
    // A simulator's rows crowd around each switching edge. A grid this much finer than their mean step keeps the pulses' widths.
    private const int Refinement = 8;
    private const int MostRefinedRows = 2_000_000;

    private readonly LogReader _log;
    private readonly TimeSurvey _survey;
    private readonly int _angle;
    private readonly double[] _earlier;
    private readonly double[] _row;
    private long _given;

    /// <summary>Starts at the top of a log.</summary>
    /// <param name="log">The log.</param>
    /// <param name="survey">Its times.</param>
    /// <param name="rate">The rate that the user gave (Hz), which the survey has found to agree with them.</param>
    /// <param name="angle">The place of an angle, which is interpolated the short way round, or -1.</param>
    public EvenRows(LogReader log, TimeSurvey survey, double? rate, int angle)
    {
        (_log, _survey, _angle) = (log, survey, angle);
        (_earlier, _row) = (new double[log.Values.Length], new double[log.Values.Length]);
        double finest = Math.Max(survey.MeanStep / Refinement, Math.Min(survey.MeanStep, survey.Duration / MostRefinedRows));
        Count = survey.IsEven ? survey.Rows : Math.Max(2, (long)Math.Round(survey.Duration / Math.Max(survey.ShortestStep, finest)));
        Step = survey.IsEven ? 1 / rate ?? survey.MeanStep : survey.Duration / Count;
    }

    /// <summary>Gets the number of rows that there will be.</summary>
    public long Count { get; }

    /// <summary>Gets the time between them (s).</summary>
    public double Step { get; }

    /// <summary>Gets the current row, laid out as the log's.</summary>
    public ReadOnlySpan<double> Values => _survey.IsEven ? _log.Values : _row;

    public bool Read()
    {
        if (_given == Count)
        {
            return false;
        }

        double time = _survey.First + (_given++ * Step);
        if (_survey.IsEven)
        {
            do
            {
                Next();
            }
            while (_log.Values[0] < _survey.First);
            return true;
        }

        while (_log.Count == 0 || _log.Values[0] <= time)
        {
            _log.Values.CopyTo(_earlier);
            Next();
        }

        var later = _log.Values;
        double share = (time - _earlier[0]) / (later[0] - _earlier[0]);
        for (int i = 0; i < _row.Length; i++)
        {
            double change = later[i] - _earlier[i];
            _row[i] = _earlier[i] + (share * (i == _angle ? Math.IEEERemainder(change, Math.Tau) : change));
        }

        return true;
    }

    private void Next()
    {
        if (!_log.Read())
        {
            throw _log.Origin.Error("The log became shorter while it was being read.");
        }
    }
}
