using System.CommandLine;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;
using MotorControl.Scenarios.Sweeps;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Cli.Commands;

internal sealed class SweepCommand : ISubcommand
{
    private const int DefaultSamples = 100;

    private readonly ScenarioOptions _scenario = new();
    private readonly OutOption _out = new("-sweep");

    private readonly Option<string[]> _vary = new(Variation.Option)
    {
        Required = true,
        HelpName = "KEY=SPEC",
        Description = "A grid (A,B,C or FROM:TO:COUNT or log:FROM:TO:COUNT) or a distribution (uniform:LOW:HIGH or normal:MEAN:SD or "
            + "within:PERCENT) for a key. May be repeated.",
    };

    private readonly Option<int?> _samples =
        NumberOption.Whole("--samples", $"Draws at each point of the grid. The default is {DefaultSamples}.", 1, Limits.SweepRuns);

    private readonly Option<int?> _seed = NumberOption.Whole("--seed", "The seed of the draws. The default is 0.", 0, int.MaxValue);

    private readonly Option<bool> _fixedTuning = new("--fixed-tuning")
    {
        Description = "Keeps the controller's motor data as in the file while the true motor varies.",
    };

    private readonly Option<int?> _threads = NumberOption.Whole("--threads", "Runs at once. The default is one a core.", 1, 1024);

    private readonly Option<string> _shard = new("--shard")
    {
        HelpName = "I/N",
        Description = "Does share I of N, counting from 1, in DIR/shard-I-of-N.",
    };

    private readonly Option<bool> _merge = new("--merge") { Description = "Joins the shards under DIR, and runs nothing." };

    public Command Define()
    {
        var command = new Command("sweep", "Runs a scenario over grids and random draws of its keys, and reports the worst cases.");
        _scenario.AddTo(command);
        _out.AddTo(command);
        Array.ForEach<Option>([_vary, _samples, _seed, _fixedTuning, _threads, _shard, _merge], command.Add);
        return command;
    }

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var file = _scenario.Load(arguments);
        var plan = Plan(arguments, file);
        int threads = arguments.GetValue(_threads) ?? Environment.ProcessorCount;
        Shard? shard = arguments.GetValue(_shard) is { } share ? Shard.Parse(share) : null;
        string path = Path.Combine(_out.Folder(arguments, file.Path), shard?.Folder ?? "");

        using var folder = new OutputFolder(path, file.Paths);
        using var journal = new Journal(path, plan);
        int[] runs = [.. Enumerable.Range(1, plan.Count).Where((shard ?? Shard.Whole).Holds)];
        int[] left = Array.FindAll(runs, run => !journal.Outcomes.ContainsKey(run));
        if (arguments.GetValue(_merge) && left.Length > 0)
        {
            throw new Origin(path).Error($"{left.Length} of {runs.Length} runs are missing, beginning with run {left[0]}. Every shard "
                + "needs the same scenario, options and motorctl. Leave out --merge to do the missing runs here.");
        }

        string subtitle = $"sweep of {string.Join(", ", plan.Variations.Select(each => $"{each.Key}={each.Spec}"))}"
            + (shard is { } part ? $", shard {part.Number} of {part.Count}" : "");
        terminal.Line($"{file.Path}: {subtitle}");
        terminal.Facts([("Runs", $"{runs.Length:N0}"), ("Already done", $"{runs.Length - left.Length:N0}")]);
        using var advice = cancellation.Register(() => terminal.Line("The same command resumes the sweep."));
        int done = 0;
        terminal.WithProgress("Sweeping", progress => SweepRunner.Run(plan, left, threads, outcome =>
        {
            journal.Add(outcome);
            progress.Report((double)Interlocked.Increment(ref done) / left.Length);
        }, cancellation));

        var results = new SweepResults(plan, Array.ConvertAll(runs, run => journal.Outcomes[run]));
        results.WriteTo(folder, subtitle);
        folder.Commit();

        terminal.Show(results.Expectations);
        foreach (var (outcome, reason, command) in results.Worst(3))
        {
            terminal.Line($"Run {outcome.Run} ({outcome.Result}): {reason}");
            terminal.Line($"  {command}");
        }

        terminal.Line();
        terminal.Verdict(results.Passed, results.Verdict);
        terminal.Line($"Report: {folder.PathOf(Report.FileName)}");
        return results.Passed ? ExitCode.Passed : ExitCode.Failed;
    }

    // Gives [drive.motor] the file's value of each motor key that varies, unless it has its own.
    private static IEnumerable<KeyOverride> Beliefs(ScenarioFile file, IEnumerable<Variation> variations) =>
        from variation in variations
        where variation.Key.StartsWith("motor.", StringComparison.Ordinal)
        let nominal = new KeyOverride(variation.Key, "").Find(file.Document)
        let belief = new KeyOverride($"drive.{variation.Key}", $"{nominal}")
        where nominal is not null && belief.Find(file.Document) is null
        select belief;

    private SweepPlan Plan(ParseResult arguments, ScenarioFile file)
    {
        Variation[] variations = [.. arguments.GetRequiredValue(_vary).Select(each => Variation.Parse(each, file.Document))];
        int? samples = arguments.GetValue(_samples);
        bool random = variations.Any(each => each.Draw is not null);
        if (samples > 1 && !random)
        {
            throw new InputException("--samples needs a distribution to draw from. To vary the sensors' noise, use --vary seed=1:N:N.");
        }

        KeyOverride[] beliefs = arguments.GetValue(_fixedTuning) ? [.. Beliefs(file, variations)] : [];
        KeyOverride[] overrides = [.. _scenario.Overrides(arguments), .. beliefs];
        int draws = random ? samples ?? DefaultSamples : 1;
        return new SweepPlan(file.With(beliefs), overrides, variations, draws, arguments.GetValue(_seed) ?? 0);
    }
}
