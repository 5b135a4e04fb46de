namespace MotorControl.Scenarios.Toml;

/// <summary>A key that is no single property, such as a preset, with its row in the manual.</summary>
/// <param name="Key">The key.</param>
/// <param name="Range">What it may be.</param>
/// <param name="Default">What holds without it.</param>
/// <param name="Help">What it means.</param>
internal record SpecialKey(string Key, string Range, string Default, string Help);

/// <summary>A <see cref="SpecialKey"/> with its reader, which is called only if the key is given.</summary>
internal sealed record SpecialKey<T>(string Key, string Range, string Default, string Help, Func<TableReader, string, T, T> Read)
    : SpecialKey(Key, Range, Default, Help)
{
    public T Apply(TableReader table, T target) => table.Has(Key) ? Read(table, Key, target) : target;
}
