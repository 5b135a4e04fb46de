using MotorControl.Cli.Logs;
using MotorControl.Numerics;
using MotorControl.Scenarios.Tables;

namespace MotorControl.Cli.Analysis;

/// <summary>Gathers a log's rows into blocks of three-phase samples for the batch kernels.</summary>
internal sealed class SampleBlocks
{
    public const int Size = 4096;

    private readonly AnalysisSettings _settings;
    private readonly int[] _currents;
    private readonly int[] _voltages;
    private readonly bool _lineToLine;
    private double _sumSquares;

    public SampleBlocks(LogColumns columns, AnalysisSettings settings)
    {
        _settings = settings;
        _currents = Array.ConvertAll(LogSignals.Currents, columns.IndexOf);
        string[] lacking = [.. LogSignals.Currents.Where(signal => !columns.Has(signal)).Select(signal => signal.Name)];
        if (lacking.Length == 3)
        {
            bool hasAxes = columns.Tables.SelectMany(table => table.Headings)
                .Any(each => Heading.Letters(each.Name) is "iq" or "qaxiscurrent");
            string cause = hasAxes ? "The log has d and q currents, from which the phases' waveforms cannot be recovered. " : "";
            throw columns.Missing("i_u, i_v or i_w", LogSignals.Currents[0], cause);
        }

        OnlyPhase = lacking.Length == 2 ? LogSignals.Currents.First(columns.Has).Name : null;
        _voltages = Array.ConvertAll(LogSignals.Voltages, columns.IndexOf);
        int[] lines = Array.ConvertAll(LogSignals.LineVoltages, columns.IndexOf);
        bool anyVoltage = _voltages.Concat(lines).Any(index => index >= 0);
        _lineToLine = _voltages.Contains(-1) && lines.Count(index => index >= 0) >= 2;
        _voltages = OnlyPhase is not null ? [] : _lineToLine ? lines : _voltages.Contains(-1) ? [] : _voltages;
        AnglePlace = OnlyPhase is null ? columns.IndexOf(Signals(settings)[^1]) : -1;
        if (settings.PolePairs is not null && !columns.Has(LogSignals.MechanicalAngle))
        {
            throw columns.Tables[0].Origin.Error(
                "--pole-pairs needs a mechanical angle. Name its column with --column angle_mech_deg=HEADING.");
        }

        if (OnlyPhase is not null)
        {
            Notes.Add($"The log has one phase current, {OnlyPhase}. Unbalance, dq values and power need two or three.");
        }
        else
        {
            AddNotes(anyVoltage, lacking);
        }

        Phases = [.. Enumerable.Range(0, HasVoltages ? 6 : 3).Select(_ => new float[Size])];
    }

    /// <summary>Gets what the user should know of how the columns were used.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Gets the name of the log's only current, or null if it has two or three.</summary>
    /// <remarks>One current is put in phase U, and returns through the other two equally.</remarks>
    public string? OnlyPhase { get; }

    public bool HasVoltages => _voltages.Length > 0;

    /// <summary>Gets the angle's place in a row of the log, or -1.</summary>
    public int AnglePlace { get; }

    public bool HasAngle => AnglePlace >= 0;

    public double[] Times { get; } = new double[Size];

    /// <summary>Gets the three currents, and then any three voltages, from the star point.</summary>
    public float[][] Phases { get; }

    public Angle[] Angles { get; } = new Angle[Size];

    /// <summary>Gets what the logged angle has done so far.</summary>
    public AngleTravel Travel { get; } = new();

    /// <summary>Gets the number of samples in the current block.</summary>
    public int Length { get; private set; }

    /// <summary>Gets the number of samples so far.</summary>
    public long Total { get; private set; }

    /// <summary>Gets the time between samples (s).</summary>
    public double Step { get; private set; }

    /// <summary>Gets the RMS of the sum of the three currents (A).</summary>
    public double SumRms => Math.Sqrt(_sumSquares / Total);

    /// <summary>Lists the signals that will be used if they are there. The angle is last.</summary>
    public static IReadOnlyList<Signal> Signals(AnalysisSettings settings) =>
    [
        .. LogSignals.Currents, .. LogSignals.Voltages, .. LogSignals.LineVoltages,
        settings.PolePairs is null ? LogSignals.ElectricalAngle : LogSignals.MechanicalAngle,
    ];

    public bool Read(EvenRows rows)
    {
        (Length, Step) = (0, rows.Step);
        while (Length < Size && rows.Read())
        {
            Take(rows.Values);
        }

        return Length > 0;
    }

    // Gives three values that sum to zero, of which any one may be missing from the log.
    private static (double U, double V, double W) Completed(ReadOnlySpan<double> row, int[] places)
    {
        var (u, v, w) = (places[0] < 0 ? 0 : row[places[0]], places[1] < 0 ? 0 : row[places[1]], places[2] < 0 ? 0 : row[places[2]]);
        return (places[0] < 0 ? -v - w : u, places[1] < 0 ? -u - w : v, places[2] < 0 ? -u - v : w);
    }

    private void AddNotes(bool anyVoltage, string[] lacking)
    {
        if (anyVoltage && !HasVoltages)
        {
            Notes.Add("The voltages were left out, since they need all of v_u, v_v and v_w, or two of v_uv, v_vw and v_wu.");
        }

        if (!HasAngle)
        {
            Notes.Add("dq values need an electrical angle, or a mechanical one and --pole-pairs. Alpha and beta are given instead.");
        }

        if (lacking is [var third])
        {
            var others = LogSignals.Currents.Select(signal => signal.Name).Where(name => name != third);
            Notes.Add($"The log has no {third}, so it is taken as -({string.Join(" + ", others)}).");
        }
    }

    private void Take(ReadOnlySpan<double> row)
    {
        Times[Length] = row[0];
        if (OnlyPhase is null)
        {
            var (u, v, w) = Completed(row, _currents);
            Put(0, u, v, w);
            _sumSquares += (u + v + w) * (u + v + w);
        }
        else
        {
            double only = row[Math.Max(_currents[0], Math.Max(_currents[1], _currents[2]))];
            Put(0, only, -only / 2, -only / 2);
        }

        if (HasVoltages)
        {
            // A motor's star point floats, so what the three terminals have in common does not reach its windings.
            var (a, b, c) = Completed(row, _voltages);
            (a, b, c) = _lineToLine ? (a, 0, -b) : (a, b, c);
            double star = (a + b + c) / 3;
            Put(3, a - star, b - star, c - star);
        }

        if (HasAngle)
        {
            // Whole turns go while the angle is still a double.
            double turns = ((row[AnglePlace] * (_settings.PolePairs ?? 1)) + _settings.AngleOffset) / Math.Tau;
            Angles[Length] = Angle.FromTurns((float)(turns - Math.Round(turns)));
            Travel.Add(row[AnglePlace]);
        }

        Length++;
        Total++;
    }

    private void Put(int first, double u, double v, double w) =>
        (Phases[first][Length], Phases[first + 1][Length], Phases[first + 2][Length]) = ((float)u, (float)v, (float)w);
}
