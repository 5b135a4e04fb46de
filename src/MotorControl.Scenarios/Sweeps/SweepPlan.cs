using System.Security.Cryptography;
using System.Text;
using MotorControl.Drives;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation.Renesas;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Sweeps;

/// <summary>Every run of a sweep. A run's values depend on its number alone, so threads, shards and restarts cannot change them.</summary>
internal sealed class SweepPlan
{
    private readonly ScenarioFile _file;
    private readonly int _samples;
    private readonly int _seed;

    /// <summary>Plans <paramref name="samples"/> runs at each point of the grid.</summary>
    public SweepPlan(ScenarioFile file, IReadOnlyList<Variation> variations, int samples, int seed)
    {
        (_file, Variations, _samples, _seed) = (file, variations, samples, seed);
        if (variations.CountBy(each => each.Key).FirstOrDefault(each => each.Value > 1).Key is { } twice)
        {
            throw new InputException($"{file.Names.Vary} names {UserText.Quote(twice)} twice.");
        }

        double count = variations.Where(each => each.Draw is null).Aggregate((double)samples, (runs, grid) => runs * grid.Points.Count);
        Count = count <= Limits.SweepRuns
            ? (int)count
            : throw new InputException($"The sweep has {count:N0} runs, and the limit is {Limits.SweepRuns:N0}.");
        var sample = Rehearse();
        Sample = sample.Scenario;

        // Results from another build of the simulator or the drives must not be mixed in.
        Type[] code = [typeof(SweepPlan), typeof(Scenario), typeof(Drive), typeof(VirtualChips)];
        var identity = variations.Select(each => $"{each.Key}={each.Spec}")
            .Concat(code.Select(type => type.Module.ModuleVersionId.ToString()))
            .Concat(AddedCode.IdentityOf(sample))
            .Append($"{samples} {seed} {Canonical(file.Document)}");
        Fingerprint = Convert.ToHexStringLower(Hash(string.Join('\n', identity)))[..16];
    }

    public IReadOnlyList<Variation> Variations { get; }

    public int Count { get; }

    /// <summary>Gets the scenario at the first value of each variation.</summary>
    public Scenario Sample { get; }

    /// <summary>Gets a name that changes whenever anything that decides the results does.</summary>
    public string Fingerprint { get; }

    public string ScenarioPath => _file.Path;

    /// <summary>Gives the values of a run, counting from 1. The last grid changes fastest, and the draws faster still.</summary>
    public string[] ValuesOf(int run)
    {
        string[] values = new string[Variations.Count];
        int point = (run - 1) / _samples;
        for (int i = values.Length - 1; i >= 0; i--)
        {
            var variation = Variations[i];
            if (variation.Draw is { } draw)
            {
                byte[] bits = Hash($"{_seed} {run} {variation.Key}");
                values[i] = Variation.Text(draw(Uniform(bits.AsSpan(0, 6)), Uniform(bits.AsSpan(6, 6))));
            }
            else
            {
                (point, int index) = Math.DivRem(point, variation.Points.Count);
                values[i] = variation.Points[index];
            }
        }

        return values;
    }

    public RunOutcome Run(int run, CancellationToken cancellation)
    {
        try
        {
            return RunOutcome.Of(run, Load(ValuesOf(run)).Run(cancellation: cancellation));
        }
        catch (InputException refusal)
        {
            return new RunOutcome { Run = run, Refusal = refusal.Message };
        }
    }

    public ScenarioFile FileOf(int run) => _file.With(Changes(ValuesOf(run)));

    public string CommandOf(int run) =>
        $"motorctl run {UserText.ForShell(_file.Path)}"
        + string.Concat(_file.Catalogue.AssemblyPaths.Select(path => $" --assembly {UserText.ForShell(path)}"))
        + string.Concat(FileOf(run).Overrides.Select(each => $" --set {UserText.ForShell($"{each.Key}={each.Text}")}"));

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static double Uniform(ReadOnlySpan<byte> bits)
    {
        double value = 0.5;
        foreach (byte each in bits)
        {
            value = (value + each) / 256;
        }

        return value;
    }

    private static string Canonical(TomlNode node) =>
        node.Table is { } table ? $"{{{string.Join(',', table.Select(each => $"{each.Key}={Canonical(each.Value)}"))}}}"
        : node.Items is { } items ? $"[{string.Join(',', items.Select(Canonical))}]"
        : node.ToString();

    private IEnumerable<KeyOverride> Changes(string[] values) =>
        Variations.Select((variation, i) => new KeyOverride(variation.Key, values[i], _file.Names.Vary));

    private LoadedScenario Load(string[] values) => new(_file.With(Changes(values)));

    // Finds a misspelt key or an impossible value now, rather than hours in. Of a long grid, the ends stand for the rest.
    private LoadedScenario Rehearse()
    {
        string[] first = [.. Variations.Select(each => each.Points[0])];
        var sample = Load(first);
        for (int i = 0; i < first.Length; i++)
        {
            foreach (string value in Variations[i].Points.Skip(1).Take(10).Union(Variations[i].Points.TakeLast(1)))
            {
                Load([.. first[..i], value, .. first[(i + 1)..]]);
            }
        }

        return sample;
    }
}
