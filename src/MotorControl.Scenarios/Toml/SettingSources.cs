using MotorControl.Scenarios.Input;

namespace MotorControl.Scenarios.Toml;

/// <summary>Remembers which key fed which property, so that the library's refusals come back in the file's own terms.</summary>
internal sealed class SettingSources(Origin file)
{
    // Where a drive or a chip has its own name for a value that comes from the plant's keys.
    private static readonly Dictionary<string, string> _plantNames = new()
    {
        ["OverCurrent"] = "CurrentLimit",
    };

    private readonly List<Source> _sources = [];

    /// <summary>Notes a key. <paramref name="value"/> is in SI units. It and <paramref name="given"/> are null if it is left out.</summary>
    public void Add(string property, string key, Origin origin, double scale, double? value, TomlNode? given = null) =>
        _sources.Add(new Source(property, key, origin, scale, value, given));

    /// <summary>Runs library code that checks settings, and restates its refusal.</summary>
    public T Checked<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SettingException refusal)
        {
            throw Explain(refusal.Problem);
        }
    }

    public void Check(Action validate) => Checked(() =>
    {
        validate();
        return true;
    });

    /// <summary>Restates a refusal. Of several keys that fit it, one in the table at <paramref name="path"/> is blamed.</summary>
    public InputException Explain(SettingProblem problem, string path = "")
    {
        // Several tables may feed properties of one name; the refused value tells them apart.
        string[] names = [problem.Name, _plantNames.GetValueOrDefault(problem.Name, problem.Name)];
        var named =
            _sources.FindAll(source => names.Any(each => $".{source.Property}".EndsWith($".{each}", StringComparison.OrdinalIgnoreCase)));
        named = [.. named.OrderBy(each => !each.Key.StartsWith($"{path}.", StringComparison.Ordinal))];
        var source = named.Find(each => each.Value is { } value && IsSame((float)value, problem.Value))
            ?? named.Find(each => problem.HasRange ? each.IsLeftOut : each.Given is not null && float.IsNaN(problem.Value))
            ?? named.FirstOrDefault();
        if (source is null)
        {
            return file.Error(problem.ToString());
        }

        if (source.IsLeftOut && problem.Value == 0 && problem.Min > 0)
        {
            return source.Origin.Error($"{source.Key} is missing.");
        }

        if (!problem.HasRange && float.IsNaN(problem.Value) && source.Given is { Table: null, Items: null })
        {
            return source.Origin.Error($"{source.Key} cannot be {source.Given}: {problem.Reason}.");
        }

        string name = source.IsLeftOut ? $"{source.Key} (not given, so at its default)" : source.Key;
        var restated = new SettingProblem(name, InKeyUnit(problem.Value), InKeyUnit(problem.Min), InKeyUnit(problem.Max), problem.Reason);
        return source.Origin.Error(restated.ToString());

        // The extreme floats stand for "no limit" and "above zero".
        float InKeyUnit(float value) => Math.Abs(value) is float.MaxValue or float.Epsilon ? value : (float)(value / source.Scale);
    }

    private static bool IsSame(float a, float b) => a.Equals(b) || Math.Abs(a - b) <= 1e-6f * Math.Abs(a);

    private sealed record Source(string Property, string Key, Origin Origin, double Scale, double? Value, TomlNode? Given)
    {
        public bool IsLeftOut => Value is null && Given is null;
    }
}
