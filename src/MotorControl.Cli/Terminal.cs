using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using Spectre.Console;

namespace MotorControl.Cli;

/// <summary>Everything that the tool prints. No text that passes through here is taken for markup or a control sequence.</summary>
/// <param name="output">Takes results.</param>
/// <param name="errors">Takes errors and the progress bar.</param>
/// <param name="colour">Whether <paramref name="output"/> is a terminal.</param>
/// <param name="progress">Whether <paramref name="errors"/> is a terminal.</param>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool colour = false, bool progress = false)
{
    private static readonly TimeSpan _shortWork = TimeSpan.FromSeconds(0.7);

    private readonly Lazy<IAnsiConsole> _console = new(() => ConsoleOn(output, colour));

    /// <summary>Gets standard output, for the tool's own text only.</summary>
    public TextWriter Out => output;

    public static Terminal OfProcess() => new(Console.Out, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected);

    public void Line(string text = "") => output.WriteLine(UserText.ForTerminal(text));

    public void Warning(string text) => errors.WriteLine($"warning: {UserText.ForTerminal(text)}");

    public void Error(string text) => errors.WriteLine($"error: {UserText.ForTerminal(text)}");

    public void Error(Exception thrown) =>
        errors.WriteLine($"error: {string.Join(errors.NewLine, $"{thrown}".Split(Environment.NewLine).Select(UserText.ForTerminal))}");

    public void Verdict(bool passed, string text)
    {
        _console.Value.Write(new Text(passed ? "PASS" : "FAIL", new Style(passed ? Color.Green : Color.Red, decoration: Decoration.Bold)));
        Line($"  {text}");
    }

    public void Facts(IEnumerable<(string Name, string Value)> facts)
    {
        Line(string.Join("   ", facts.Select(fact => $"{fact.Name}: {fact.Value}")));
        Line();
    }

    public void Show(ResultTable table)
    {
        if (table.Rows.Count == 0)
        {
            return;
        }

        var grid = new Grid().AddColumns(table.Columns.Count);
        grid.AddRow([.. table.Columns.Select(name => new Text(UserText.ForTerminal(name), new Style(decoration: Decoration.Bold)))]);
        foreach (var row in table.Rows)
        {
            var style = row.Passed == false ? new Style(Color.Red) : Style.Plain;
            grid.AddRow([.. row.Cells.Select(cell => new Text(UserText.ForTerminal(cell), style))]);
        }

        _console.Value.Write(grid);
        Line();
    }

    /// <summary>Does some work that reports the fraction done, and shows a bar once it has proved to be long.</summary>
    public T WithProgress<T>(string label, Func<IProgress<double>, T> work)
    {
        var done = new Fraction();
        if (!progress)
        {
            return work(done);
        }

        var worker = Task.Factory.StartNew(() => work(done), TaskCreationOptions.LongRunning);
        if (Task.WaitAny([worker], _shortWork) < 0)
        {
            ConsoleOn(errors, isTerminal: true).Progress()
                .AutoClear(true)
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
                .Start(context =>
                {
                    var bar = context.AddTask(Markup.Escape(UserText.ForTerminal(label)), maxValue: 1);
                    do
                    {
                        bar.Value = done.Value;
                    }
                    while (Task.WaitAny([worker], 100) < 0);
                });
        }

        return worker.GetAwaiter().GetResult();
    }

    public void WithProgress(string label, Action<IProgress<double>> work) => WithProgress(label, done =>
    {
        work(done);
        return true;
    });

    private static IAnsiConsole ConsoleOn(TextWriter writer, bool isTerminal)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isTerminal ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = isTerminal ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!isTerminal || console.Profile.Width <= 0)
        {
            // A log has no right margin to wrap at.
            console.Profile.Width = isTerminal ? 80 : 400;
        }

        return console;
    }

    private sealed class Fraction : IProgress<double>
    {
        private double _value;

        public double Value => Volatile.Read(ref _value);

        public void Report(double value) => Volatile.Write(ref _value, value);
    }
}
