using System.Globalization;
using MotorControl.Scenarios.Input;

namespace MotorControl.Scenarios.Toml;

/// <summary>A dotted key and a value from the command line, which replaces what the file says.</summary>
/// <param name="Key">Such as <c>motor.ld_h</c>, or <c>event.2.load_nm</c> for the third event.</param>
/// <param name="Text">A TOML value. Text needs no quotes.</param>
/// <param name="Option">The option that gave it, for messages.</param>
internal sealed record KeyOverride(string Key, string Text, string Option = "--set")
{
    public Origin Origin => new($"{Option} {Key}={(Text.Length > 60 ? Text[..57] + "..." : Text)}");

    public static KeyOverride Parse(string argument, string option = "--set") =>
        argument.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, { Length: > 0 } text]
            ? new KeyOverride(key, text, option)
            : throw new InputException($"{option} {UserText.Quote(argument)}: Write KEY=VALUE, such as motor.initial_angle_deg=90.");

    /// <summary>Gives the value that the key has in a document, if it has one.</summary>
    public TomlNode? Find(TomlNode root) => Steps().Aggregate((TomlNode?)root, (node, step) =>
        node?.Items is { } items && int.TryParse(step, CultureInfo.InvariantCulture, out int index)
            ? items.ElementAtOrDefault(index)
            : node?.Table?.GetValueOrDefault(step));

    public void ApplyTo(TomlNode root)
    {
        string[] steps = Steps();
        var value = double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? new TomlNode(number, Origin)
            : TomlFile.ParseValue(Text, Origin) ?? new TomlNode(Text, Origin);
        var node = root;
        for (int i = 0; i < steps.Length; i++)
        {
            bool last = i == steps.Length - 1;
            string parent = string.Join('.', steps[..i]);
            if (node.Table is { } table)
            {
                node = table[steps[i]] = last ? value : table.GetValueOrDefault(steps[i]) ?? TomlNode.NewTable(Origin);
            }
            else if (node.Items is not { } items)
            {
                throw Origin.Error($"{parent} is {node}, and has no keys.");
            }
            else if (int.TryParse(steps[i], NumberStyles.None, CultureInfo.InvariantCulture, out int index) && index < items.Count)
            {
                node = items[index] = last ? value : items[index];
            }
            else
            {
                throw Origin.Error($"{parent} is a list of {items.Count}. Pick one by its number, counting from 0, as in {parent}.0.");
            }
        }
    }

    /// <summary>Gives the names in the key.</summary>
    public string[] Steps()
    {
        string[] steps = Key.Replace('[', '.').Replace("]", "", StringComparison.Ordinal).Split('.');
        return steps.Length <= Limits.Nesting && !steps.Contains("")
            ? steps
            : throw Origin.Error($"A key is at most {Limits.Nesting} names joined by dots.");
    }
}
