using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using MotorControl.Drives;

namespace MotorControl.Simulation.Scenarios;

/// <summary>One signal of the trace, which expectations can also name. A <see cref="DriveSpec"/> can add its own.</summary>
public sealed class TraceColumn
{
    private static readonly Regex _spelling = new(@"^[a-z][a-z0-9_]*\z");

    private static readonly Dictionary<string, TraceColumn> _status =
        Declared<DriveStatus>((now, number) => ValueOf(ref Unsafe.AsRef(in now.Status), number)).ToDictionary(column => column.Name);

    /// <summary>Declares a column.</summary>
    /// <param name="name">Its name: lower-case words joined by underscores.</param>
    /// <param name="unit">The unit of its values; empty for a pure number.</param>
    /// <param name="help">What it means, in whole sentences.</param>
    /// <param name="read">Gives its value. It may be called at every current interrupt, so it should not allocate.</param>
    /// <exception cref="ArgumentException">The name is malformed.</exception>
    public TraceColumn(string name, string unit, string help, Func<Observation, double> read)
    {
        Name = _spelling.IsMatch(name)
            ? name
            : throw new ArgumentException($"A column cannot be named '{name}'. Use lower-case words joined by underscores.", nameof(name));
        (Unit, Help, Read) = (unit, help, read);
    }

    /// <summary>Gets the name.</summary>
    public string Name { get; }

    /// <summary>Gets the unit of the column's values.</summary>
    public string Unit { get; }

    /// <summary>Gets what it means.</summary>
    public string Help { get; }

    internal Func<Observation, double> Read { get; }

    /// <summary>Gives the column for one of the signals that <see cref="DriveStatus"/> declares. It works on firmware too.</summary>
    /// <param name="name">The signal's name, such as <c>i_q</c>.</param>
    /// <returns>The column.</returns>
    /// <exception cref="ArgumentException">There is no such signal.</exception>
    public static TraceColumn FromStatus(string name) => _status.TryGetValue(name, out var column)
        ? column
        : throw new ArgumentException($"The status has no signal '{name}'. It has: {string.Join(", ", _status.Keys)}.", nameof(name));

    /// <summary>Gives a column for each signal that a struct declares with <see cref="SignalAttribute"/>.</summary>
    /// <typeparam name="TSignals">The struct.</typeparam>
    /// <param name="read">Gives the struct. Where it gives null, as for a drive that runs as firmware, the values are NaN.</param>
    /// <returns>The columns, in the order of the signals' numbers.</returns>
    public static IReadOnlyList<TraceColumn> From<TSignals>(Func<Observation, TSignals?> read)
        where TSignals : struct, ISignals =>
        [.. Declared<TSignals>((now, number) => read(now) is { } signals ? ValueOf(ref signals, number) : default)];

    /// <summary>Gives the same values under another name, for a drive in which they mean something more particular.</summary>
    /// <param name="name">The new name.</param>
    /// <param name="help">What the values mean there.</param>
    /// <returns>The column.</returns>
    public TraceColumn As(string name, string help) => new(name, Unit, help, Read);

    private static SettingValue ValueOf<TSignals>(ref TSignals signals, int number)
        where TSignals : struct, ISignals => signals.TryGet(number, out var value) ? value : default;

    private static IEnumerable<TraceColumn> Declared<TSignals>(Func<Observation, int, SettingValue> read)
        where TSignals : struct, ISignals
    {
        var blank = default(TSignals);
        for (int next = 1; next <= SettingInfo.MaxNumber; next++)
        {
            if (blank.TryDescribe(next, out var signal))
            {
                var (number, ending, isReal) = (next, KeyUnit.Of(signal.Name), signal.Kind == ValueKind.Real);
                yield return new(signal.Name, ending.IsScaled ? ending.Label : signal.Unit, blank.HelpOf(number), now =>
                    read(now, number) is { IsSet: true } value ? (isReal ? value.Real * ending.PerSi : value.Bits) : double.NaN);
            }
        }
    }
}
