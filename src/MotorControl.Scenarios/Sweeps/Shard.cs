using System.Globalization;
using MotorControl.Scenarios.Input;

namespace MotorControl.Scenarios.Sweeps;

/// <summary>One of several equal shares of a sweep. Runs are dealt in turn, so slow corners of a grid are shared out too.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);

    public string Folder => $"shard-{Number}-of-{Count}";

    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && number >= 1 && number <= count
            ? new Shard(number, count)
            : throw new InputException($"--shard {UserText.Quote(text)}: Write I/N with I from 1 to N, such as 2/8.");

    public bool Holds(int run) => (run - 1) % Count == Number - 1;
}
