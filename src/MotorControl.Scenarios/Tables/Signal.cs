namespace MotorControl.Scenarios.Tables;

/// <summary>Something that a column of a table may hold.</summary>
/// <param name="Name">Its name in messages and options.</param>
/// <param name="Quantity">What it measures.</param>
/// <param name="Aliases">The headings that stand for it, best first: their letters and digits in lower case, without a unit.</param>
internal sealed record Signal(string Name, Quantity Quantity, params string[] Aliases)
{
    /// <summary>Says how well a heading names this signal, lowest best, and the unit that ends its name. Null if it does not.</summary>
    public (int Rank, string? Suffix)? Match(Heading heading)
    {
        foreach (var (letters, suffix) in heading.Readings())
        {
            if (Array.IndexOf(Aliases, letters) is >= 0 and var rank && (suffix is null || Quantity.ScaleOf(suffix) is not null))
            {
                return (rank, suffix);
            }
        }

        return heading.Label is { } label ? Match(Heading.Parse(label)) : null;
    }
}
