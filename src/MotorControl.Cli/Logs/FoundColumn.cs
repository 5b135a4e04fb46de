using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Logs;

/// <summary>Where a log holds a signal, and what turns its values into SI units.</summary>
internal sealed record FoundColumn(LogColumn Signal, int Index, string Heading, double Scale)
{
    public string Describe() => Heading == Signal.Name ? Heading : $"{Signal.Name} from {UserText.Quote(Heading)}";

    public static FoundColumn Of(LogColumn signal, int index, Heading heading, ColumnChoice? choice, Origin origin)
    {
        var quantity = signal.Quantity;
        string name = UserText.Quote(heading.Text);
        string? suffix = choice?.Unit ?? signal.Match(heading)?.Suffix;
        double? named = suffix is null ? null : quantity.ScaleOf(suffix);
        double? stated = heading.Unit is null ? null : quantity.ScaleOf(heading.Unit);
        double scale;
        if (choice?.Scale is { } factor)
        {
            // The factor turns the column's base unit (a probe's volts) into the unit in the signal's name.
            scale = factor * (stated ?? ((Quantity.ScaleOfAny(heading.Unit ?? "") ?? 1) * (named ?? 1)));
        }
        else if (heading.Unit is not null && stated is null && (named is null || Quantity.ScaleOfAny(heading.Unit) is not null))
        {
            throw origin.Error($"Column {name} is in {UserText.Quote(heading.Unit)}, which is no unit of {quantity.Name}. "
                + $"Give its scale with --column {signal.Name}={index + 1}*SCALE.");
        }
        else if (choice is null && named is not null && stated is not null && named != stated)
        {
            throw origin.Error($"Column {name} has two units, {suffix} and {heading.Unit}. "
                + $"Remove one, or take {heading.Unit} with --column {signal.Name}={index + 1}.");
        }
        else
        {
            scale = stated ?? named ?? (quantity.NeedsUnit
                ? throw origin.Error($"Column {name} does not say its unit. Add ({quantity.Units[0].Letters}) to the heading if that is "
                    + $"the one, use --column {signal.Name}={index + 1} for the unit in that name, or --column {signal.Name}=none.")
                : 1);
        }

        return new FoundColumn(signal, index, heading.Text, scale);
    }
}
