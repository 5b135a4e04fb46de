using System.Globalization;
using System.Text.RegularExpressions;
using MotorControl.Acceptance.Tests.Generated;
using MotorControl.Scenarios;

namespace MotorControl.Acceptance.Tests;

/// <summary>Runs chosen cases without the test host, and prints each that does not pass.</summary>
internal static class Program
{
    private const string Usage = """
        files REGEX [KEY=VALUE...] [--out DIR]      the catalogue's files whose names match
        DRIVE SEEDS [KEY=VALUE...] [--out DIR]      generated motors, such as: hall-sine 0-49,312
        With --out, each run leaves its trace and report there, and each generated case its TOML.
        """;

    public static int Main(string[] args)
    {
        if (args is not [string what, string which, .. string[] options])
        {
            Console.Error.WriteLine(Usage);
            return 2;
        }

        string? folder = options.SkipWhile(option => option != "--out").ElementAtOrDefault(1);
        var overrides = options.Select(option => option.Split('=', 2)).Where(parts => parts.Length == 2).ToList();
        var cases = what == "files"
            ? CatalogueFiles.Names.Where(name => Regex.IsMatch(name, which)).Select(name => (name, "", CatalogueFiles.Load(name)))
            : Seeds(which).Select(seed => Generate(what, seed, folder));

        List<Verdict> verdicts = [];
        foreach (var (name, motor, file) in cases)
        {
            var changed = overrides.Aggregate(file, (before, pair) => before.With(pair[0], pair[1]));
            var outcome = Outcome.Of(name, changed, folder is null ? null : Path.Combine(folder, name));
            verdicts.Add(outcome.Verdict);
            if (outcome.Verdict != Verdict.Passed)
            {
                Console.WriteLine(outcome with { Details = motor + outcome.Details });
            }
        }

        Console.WriteLine(string.Join(", ", verdicts.Order().CountBy(verdict => verdict).Select(each => $"{each.Key} {each.Value}")));
        return verdicts.Contains(Verdict.Passed) && verdicts.All(verdict => verdict <= Verdict.Refused) ? 0 : 1;
    }

    private static IEnumerable<int> Seeds(string ranges) =>
        from range in ranges.Split(',')
        let ends = Array.ConvertAll(range.Split('-'), end => int.Parse(end, CultureInfo.InvariantCulture))
        from seed in Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)
        select seed;

    private static (string Name, string Motor, ScenarioFile File) Generate(string drive, int seed, string? folder)
    {
        string name = $"{drive}.{seed}";
        string text = StandardDuty.For(drive, seed);
        if (folder is not null)
        {
            Directory.CreateDirectory(folder);
            File.WriteAllText(Path.Combine(folder, $"{name}.toml"), text);
        }

        return (name, $"{text.Split('\n')[0].Trim('#', ' ', '\r')} ", ScenarioFile.Parse(text, $"{name}.toml"));
    }
}
