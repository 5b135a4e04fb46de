using System.CommandLine;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Sweeps;

namespace MotorControl.Cli.Commands;

internal sealed class SweepCommand : ISubcommand
{
    private readonly ScenarioOptions _scenario = new();
    private readonly OutOption _out = new("-sweep");

    private readonly Option<string[]> _vary = new("--vary")
    {
        Required = true,
        HelpName = "KEY=SPEC",
        Description = "A grid (A,B,C or FROM:TO:COUNT or log:FROM:TO:COUNT) or a distribution (uniform:LOW:HIGH or normal:MEAN:SD or "
            + "within:PERCENT) for a key. May be repeated.",
    };

    private readonly Option<int?> _samples = NumberOption.Whole(
        "--samples", $"Draws at each point of the grid. The default is {SweepOptions.DefaultSamples}.", 1, Limits.SweepRuns);

    private readonly Option<int?> _seed = NumberOption.Whole("--seed", "The seed of the draws. The default is 0.", 0, int.MaxValue);

    private readonly Option<bool> _fixedTuning = new("--fixed-tuning")
    {
        Description = "Keeps the controller's motor data as in the file while the true motor varies.",
    };

    private readonly Option<int?> _threads =
        NumberOption.Whole("--threads", "Runs at once. The default is one a core.", 1, SweepOptions.MostThreads);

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
        using var sweep = new FileSweep(file, new SweepOptions
        {
            Vary = arguments.GetRequiredValue(_vary),
            Samples = arguments.GetValue(_samples),
            Seed = arguments.GetValue(_seed) ?? 0,
            FixedTuning = arguments.GetValue(_fixedTuning),
            Threads = arguments.GetValue(_threads),
            OutputFolder = _out.Folder(arguments, file.Path),
            Shard = arguments.GetValue(_shard) is { } text && Shard.Parse(text) is var share ? (share.Number, share.Count) : null,
            Merge = arguments.GetValue(_merge),
        });
        terminal.Line($"{file.Path}: {sweep.Subtitle}");
        terminal.Facts([("Runs", $"{sweep.Runs:N0}"), ("Already done", $"{sweep.AlreadyDone:N0}")]);
        using var advice = cancellation.Register(() => terminal.Line("The same command resumes the sweep."));
        var summary = terminal.WithProgress("Sweeping", progress => sweep.Execute(progress, cancellation));

        terminal.Show(summary.Digest.Expectations);
        foreach (var (outcome, reason, command) in summary.Digest.Worst(3))
        {
            terminal.Line($"Run {outcome.Run} ({outcome.Result}): {reason}");
            terminal.Command(command);
        }

        terminal.Line();
        terminal.Verdict(summary.Passed, summary.Digest.Verdict);
        terminal.Line($"Report: {summary.ReportPath}");
        return summary.Passed ? ExitCode.Passed : ExitCode.Failed;
    }
}
