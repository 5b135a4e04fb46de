using System.CommandLine;
using System.Globalization;
using MotorControl.Bounds;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using static MotorControl.Scenarios.Output.ResultTable;

namespace MotorControl.Cli.Commands;

internal sealed class BoundsCommand : ISubcommand
{
    private const double Ra6t2Megahertz = 240;
    private const int MostRounds = 1_000_000, LowestPriority = 255;

    private readonly Argument<string> _image = new("IMAGE.elf") { Description = "Any linked Cortex-M program, with its symbols." };
    private readonly Option<string[]> _periods =
        Pairs("--period-us", "HANDLER=TIME", "How often a handler runs. Together they must take under half of the CPU.");
    private readonly Option<double?> _clock = NumberOption.Real("--clock-mhz", "F", "The CPU's clock. The default is 240.", 1e-3, 1e4);
    private readonly Option<string[]> _priorities =
        Pairs("--priority", "HANDLER=N", "Handlers of one priority never nest. Others are taken to.");
    private readonly Option<int?> _stack =
        NumberOption.Whole("--stack", "The bytes that the stack has. The default is from __stack_limit.", 1, int.MaxValue);
    private readonly Option<string[]> _loops =
        Pairs("--loop", "FUNCTION=ROUNDS", "The most rounds of a function's loops that have no known bound.");
    private readonly Option<string[]> _calls =
        Pairs("--calls", "FUNCTION=TARGET,...", "All that a function's unresolved indirect calls can go to.");
    private readonly Option<bool> _profile = new("--profile") { Description = "Shows each longest path, function by function." };

    public Command Define() => new("bounds", "Proves the longest path of each handler of a firmware image, and its deepest stack.")
    {
        _image, _periods, _clock, _priorities, _stack, _loops, _calls, _profile,
    };

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var periods = Read(arguments, _periods, "a time above 0", text =>
            (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double time) && time is > 0 and < 1e12, time));
        var assumptions = new Assumptions
        {
            Priorities = Read(arguments, _priorities, $"a whole number from 0 to {LowestPriority}", text => Whole(text, LowestPriority)),
            Loops = Read(arguments, _loops, $"a whole number from 0 to {MostRounds}", text => Whole(text, MostRounds)),
            Calls = Read(arguments, _calls, "the names of functions", text => (!text.Split(',').Contains(""), text.Split(','))),
        };
        try
        {
            var bounds = ImageBounds.Prove(arguments.GetRequiredValue(_image), assumptions, cancellation);
            double megahertz = arguments.GetValue(_clock) ?? Ra6t2Megahertz;
            var shares = periods.ToLookup(each => bounds.HandlerNamed(each.Key), each => 1 / (megahertz * each.Value));
            return Report(bounds, shares, arguments.GetValue(_stack) ?? bounds.ReservedStack, arguments.GetValue(_profile), terminal);
        }
        catch (BoundException refusal)
        {
            throw new InputException(refusal.Message);
        }
    }

    private static ExitCode Report(
        ImageBounds bounds, ILookup<HandlerBound, double> shareOfCycle, int? reserved, bool isProfiled, Terminal terminal)
    {
        double? LoadOf(HandlerBound handler) =>
            shareOfCycle.Contains(handler) ? handler.Longest?.Cycles * shareOfCycle[handler].Sum() : null;
        foreach (HandlerBound handler in bounds.Handlers.Where(_ => isProfiled))
        {
            terminal.Show((handler.Longest?.Functions ?? []).Aggregate(
                new ResultTable(handler.Name, "Instructions", $"Of {handler.Name}, in"),
                (table, each) => table.Add($"{each.Instructions}", each.Name)));
        }

        terminal.Show(bounds.Handlers.Aggregate(
            new ResultTable("Bounds", "Handler", "Instructions", "Estimated cycles", "Stack (B)", "Load (%)"),
            (table, each) => table.Add(
                each.Name, each.Halts ? "never returns" : Show(each.Longest?.Instructions, "0"), Show(each.Longest?.Cycles, "0"),
                Show(each.Stack, "0"), Show(100 * LoadOf(each), "0.0"))));
        terminal.Facts(
        [
            ("Main program (B)", Show(bounds.MainStack, "0")), ("Exception frame (B)", $"{bounds.ExceptionFrame}"),
            ("Whole stack (B)", Show(bounds.Stack, "0")), ("Reserved (B)", Show(reserved, "0")),
        ]);

        double load = bounds.Handlers.Sum(LoadOf) ?? 0;
        List<string> problems = [.. bounds.Problems];
        problems.AddRange(bounds.Handlers.Where(each => each.Halts && shareOfCycle.Contains(each))
            .Select(each => $"{each.Name} has a period, but never returns."));
        if (bounds.Stack > reserved)
        {
            problems.Add($"The stack can need {bounds.Stack} bytes, but has {reserved}. Enlarge it, or say with "
                + "--priority which handlers never nest.");
        }

        if (load >= ImageBounds.HalfOfTheCpu)
        {
            problems.Add(
                $"The handlers can take {100 * load:0.0} % of the CPU, which is not under half. Lengthen a period, or see --profile.");
        }

        problems.ForEach(terminal.Error);
        string proven = "Every handler that returns is bounded."
            + (reserved is null ? "" : " The stack fits.")
            + (shareOfCycle.Count == 0 ? "" : $" The load is {100 * load:0.0} % at most.");
        terminal.Verdict(problems.Count == 0, problems.Count == 0 ? proven : "Not everything is proven.");
        return problems.Count == 0 ? ExitCode.Passed : ExitCode.Failed;
    }

    private static Option<string[]> Pairs(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static (bool, int) Whole(string text, int most) =>
        (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number <= most, number);

    private static Dictionary<string, T> Read<T>(
        ParseResult arguments, Option<string[]> option, string expected, Func<string, (bool IsValid, T Value)> parse)
    {
        var values = new Dictionary<string, T>();
        foreach (string pair in arguments.GetValue(option) ?? [])
        {
            if (pair.Split('=', 2) is not [[_, ..] name, string text] || parse(text) is not (true, var value))
            {
                throw new InputException($"{option.Name} is {UserText.Quote(pair)}, but it must be {option.HelpName}, with {expected}.");
            }

            values[name] = values.ContainsKey(name)
                ? throw new InputException($"{option.Name} names {UserText.Quote(name)} twice.")
                : value;
        }

        return values;
    }
}
