using System.Text.RegularExpressions;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using Spectre.Console;

namespace MotorControl.Cli;

/// <summary>Everything that the tool prints. No text that passes through here is taken for markup or a control sequence.</summary>
/// <param name="output">Takes results.</param>
/// <param name="errors">Takes errors and the progress bar.</param>
/// <param name="colour">Whether <paramref name="output"/> is a terminal.</param>
/// <param name="progress">Whether <paramref name="errors"/> is a terminal.</param>
internal sealed partial class Terminal(TextWriter output, TextWriter errors, bool colour = false, bool progress = false)
{
    private const int NarrowestWindow = 20, UsualWidth = 80;

    // Spectre would break lines inside numbers, so it is told of no margin and given lines that already fit.
    private const int Unlimited = 10_000;

    private static readonly TimeSpan _shortWork = TimeSpan.FromSeconds(0.7);

    private readonly Lazy<IAnsiConsole> _console = new(() => ConsoleOn(output, colour, Unlimited));

    /// <summary>Gets standard output, for the tool's own text only.</summary>
    public TextWriter Out => output;

    /// <summary>Gets the width to which results are fitted. A file or a pipe has no right margin.</summary>
    public int OutputWidth { get; init; } = int.MaxValue;

    /// <summary>Gets the same for errors and warnings.</summary>
    public int ErrorWidth { get; init; } = int.MaxValue;

    public static Terminal OfProcess() => new(Console.Out, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected)
    {
        OutputWidth = Console.IsOutputRedirected ? int.MaxValue : WindowWidth(),
        ErrorWidth = Console.IsErrorRedirected ? int.MaxValue : WindowWidth(),
    };

    public void Line(string text = "") => Write(output, text, OutputWidth);

    /// <summary>Prints a shell command, indented. It is broken only before an option, and in a way that a POSIX shell accepts.</summary>
    public void Command(string text)
    {
        int width = OperatingSystem.IsWindows() ? int.MaxValue : OutputWidth - " \\".Length;
        var lines = TextLayout.Fill(BeforeOption().Split(UserText.ForTerminal(text)), " ", width, "  ");
        output.WriteLine(string.Join($" \\{output.NewLine}", lines));
    }

    public void Warning(string text) => Write(errors, $"warning: {text}", ErrorWidth);

    public void Error(string text) => Write(errors, $"error: {text}", ErrorWidth);

    public void Error(Exception thrown) =>
        errors.WriteLine($"error: {string.Join(errors.NewLine, $"{thrown}".Split(Environment.NewLine).Select(UserText.ForTerminal))}");

    public void Verdict(bool passed, string text)
    {
        const string Indent = "      ";
        Styled(passed ? "PASS" : "FAIL", new Style(passed ? Color.Green : Color.Red, decoration: Decoration.Bold));
        var lines = TextLayout.Wrap(UserText.ForTerminal(text), OutputWidth - Indent.Length);
        output.WriteLine("  " + string.Join(output.NewLine + Indent, lines));
    }

    public void Facts(IEnumerable<(string Name, string Value)> facts)
    {
        TextLayout.Fill(facts.Select(fact => $"{fact.Name}: {fact.Value}"), "   ", OutputWidth).ForEach(Line);
        Line();
    }

    public void Show(ResultTable table)
    {
        if (table.Rows.Count == 0)
        {
            return;
        }

        string[][] rows =
            [.. table.Rows.Select(row => row.Cells).Prepend(table.Columns).Select(row => row.Select(UserText.ForTerminal).ToArray())];
        foreach (var (row, line) in TextLayout.Table(rows, OutputWidth))
        {
            bool failed = row > 0 && table.Rows[row - 1].Passed == false;
            Styled(line, row == 0 ? new Style(decoration: Decoration.Bold) : failed ? new Style(Color.Red) : Style.Plain);
            Line();
        }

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
            ConsoleOn(errors, isTerminal: true, Math.Min(ErrorWidth, Unlimited)).Progress()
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

    private static IAnsiConsole ConsoleOn(TextWriter writer, bool isTerminal, int width)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isTerminal ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = isTerminal ? InteractionSupport.Yes : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = width;
        return console;
    }

    private static int WindowWidth()
    {
        try
        {
            return Console.WindowWidth is >= NarrowestWindow and var width ? width : UsualWidth;
        }
        catch (IOException)
        {
            return UsualWidth;
        }
    }

    private static void Write(TextWriter writer, string text, int width) =>
        TextLayout.Wrap(UserText.ForTerminal(text), width).ForEach(writer.WriteLine);

    private void Styled(string text, Style style)
    {
        if (colour)
        {
            _console.Value.Write(new Text(text, style));
        }
        else
        {
            output.Write(text);
        }
    }

    // A space before an option, unless it is inside quotes.
    [GeneratedRegex(" (?=--set |--assembly )(?=[^']*(?:'[^']*'[^']*)*$)")]
    private static partial Regex BeforeOption();

    private sealed class Fraction : IProgress<double>
    {
        private double _value;

        public double Value => Volatile.Read(ref _value);

        public void Report(double value) => Volatile.Write(ref _value, value);
    }
}
