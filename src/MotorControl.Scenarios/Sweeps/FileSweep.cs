using System.Collections.Concurrent;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Scenarios.Sweeps;

/// <summary>A sweep or a shard that has been checked, holds its folder, and knows which runs are still to do.</summary>
internal sealed class FileSweep : IDisposable
{
    private readonly SweepPlan _plan;
    private readonly int _threads;
    private readonly OutputFolder? _folder;
    private readonly Journal? _journal;
    private readonly ConcurrentDictionary<int, RunOutcome> _outcomes;
    private readonly int[] _runs;
    private readonly int[] _left;

    public FileSweep(ScenarioFile file, SweepOptions options)
    {
        options.Validate();
        _plan = Plan(file, options);
        _threads = options.Threads ?? Environment.ProcessorCount;
        Shard? shard = options.Shard is { } share ? new Shard(share.Number, share.Count) : null;
        Subtitle = $"sweep of {string.Join(", ", _plan.Variations.Select(each => $"{each.Key}={each.Spec}"))}"
            + (shard is { } part ? $", shard {part.Number} of {part.Count}" : "");
        string? path = options.OutputFolder is null ? null : Path.Combine(options.OutputFolder, shard?.Folder ?? "");
        try
        {
            _folder = path is null ? null : new OutputFolder(path, file.Paths, file.Names.Out);
            _journal = path is null ? null : new Journal(path, _plan);
            _outcomes = new(_journal?.Found.Select(each => KeyValuePair.Create(each.Run, each)) ?? []);
            _runs = [.. Enumerable.Range(1, _plan.Count).Where((shard ?? Shard.Whole).Holds)];
            _left = Array.FindAll(_runs, run => !_outcomes.ContainsKey(run));
            if (options.Merge && _left.Length > 0)
            {
                throw new Origin(path!).Error(
                    $"{_left.Length} of {_runs.Length} runs are missing, beginning with run {_left[0]}. Every shard "
                    + $"needs the same scenario, options and motorctl. Leave out {file.Names.Merge} to do the missing runs here.");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Subtitle { get; }

    public int Runs => _runs.Length;

    public int AlreadyDone => _runs.Length - _left.Length;

    public SweepSummary Execute(IProgress<double>? progress, CancellationToken cancellation)
    {
        int done = 0;
        SweepRunner.Run(_plan, _left, _threads, outcome =>
        {
            _journal?.Add(outcome);
            _outcomes[outcome.Run] = outcome;
            progress?.Report((double)Interlocked.Increment(ref done) / _left.Length);
        }, cancellation);

        var digest = new SweepDigest(_plan, Array.ConvertAll(_runs, run => _outcomes[run]));
        if (_folder is not null)
        {
            digest.WriteTo(_folder, Subtitle);
            _folder.Commit();
        }

        return new SweepSummary(_plan, digest, _folder?.PathOf(Report.FileName));
    }

    public void Dispose()
    {
        _journal?.Dispose();
        _folder?.Dispose();
    }

    private static SweepPlan Plan(ScenarioFile file, SweepOptions options)
    {
        var names = file.Names;
        Variation[] variations = [.. options.Vary.Select(each => Variation.Parse(each, file.Document, names.Vary))];
        bool random = variations.Any(each => each.Draw is not null);
        if (options.Samples > 1 && !random)
        {
            throw new InputException(
                $"{names.Samples} needs a distribution to draw from. To vary the sensors' noise, use {names.Vary} seed=1:N:N.");
        }

        int draws = random ? options.Samples ?? SweepOptions.DefaultSamples : 1;
        return new SweepPlan(options.FixedTuning ? file.With(Beliefs(file, variations)) : file, variations, draws, options.Seed);
    }

    // Gives [drive.motor] the file's value of each motor key that varies, unless it has its own.
    private static IEnumerable<KeyOverride> Beliefs(ScenarioFile file, IEnumerable<Variation> variations) =>
        from variation in variations
        where variation.Key.StartsWith("motor.", StringComparison.Ordinal)
        let nominal = new KeyOverride(variation.Key, "").Find(file.Document)
        let belief = new KeyOverride($"drive.{variation.Key}", $"{nominal}", file.Names.Set)
        where nominal is not null && belief.Find(file.Document) is null
        select belief;
}
