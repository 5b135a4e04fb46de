using MotorControl.Scenarios.Toml;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Files;

/// <summary>The keys of <c>[[expect]]</c>.</summary>
internal static class ExpectKeys
{
    public static Expectation Read(TableReader table, IReadOnlyList<string> signals)
    {
        var blank = new Expectation { Signal = "" };
        table.Allow(DeclaredKeys.NamesOf(blank));
        string signal = table.Choice("signal", signals) ?? throw table.Missing("signal");
        var expectation = DeclaredKeys.Read(table, blank with { Signal = signal });
        table.RefuseUnknownKeys();
        return expectation is { Min: null, Max: null } ? throw table.Origin.Error($"{table.Path} needs min, max or both.") : expectation;
    }

    public static void Check(TableReader table, Expectation expectation, double duration)
    {
        if (expectation.To > duration || expectation.From >= duration)
        {
            string key = expectation.To > duration ? "to_s" : "from_s";
            throw table.Error(key, $"is {table.Find(key)}, but the run ends at {duration} s. To judge nothing, add --set expect=[].");
        }

        if (expectation.To <= expectation.From)
        {
            throw table.Error("to_s", $"is {expectation.To}, but it must be later than from_s, which is {expectation.From}.");
        }

        if (expectation.Max < expectation.Min)
        {
            throw table.Error("max", $"is {expectation.Max}, but it must be at least min, which is {expectation.Min}.");
        }

        table.Sources.Check(() => expectation.Validate(duration));
    }
}
