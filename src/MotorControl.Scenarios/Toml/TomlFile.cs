using MotorControl.Scenarios.Input;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace MotorControl.Scenarios.Toml;

/// <summary>Turns TOML text into <see cref="TomlNode"/>s. Tomlyn checks the syntax and refuses a key that is given twice.</summary>
internal static class TomlFile
{
    private static readonly TomlSerializerOptions _options = new() { MaxDepth = Limits.Nesting };

    private static string TooDeep => $"Tables and lists are nested deeper than the limit of {Limits.Nesting}. Is a bracket left open?";

    public static TomlNode Load(string path) => Parse(TextFile.ReadAll(path, Limits.ScenarioBytes), path);

    public static TomlNode Parse(string text, string source) => Parse(text, line => new Origin(source, line));

    /// <summary>Reads one value from the command line, or gives null if it is not TOML.</summary>
    public static TomlNode? ParseValue(string text, Origin origin)
    {
        try
        {
            return Parse($"value = {text}", _ => origin).Table is { Count: 1 } table ? table["value"] : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static TomlNode Parse(string text, Func<int, Origin> originOfLine)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').TrimEnd('\u001A');
        var builder = new Builder(originOfLine);
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, _options);
        }
        catch (TomlException error)
        {
            throw originOfLine(error.Line ?? 0).Error(IsTooDeep(error.Message) ? TooDeep : $"This is not valid TOML: {error.Message}");
        }

        if (document.Diagnostics.Where(each => each.Kind == DiagnosticMessageKind.Error).MinBy(each => each.Span.Offset) is { } problem)
        {
            int line = problem.Span.Start.Line;
            string hint = Hint(text.Split('\n').ElementAtOrDefault(line) ?? "");
            string message = problem.Message.Length > 200 ? problem.Message[..200] + "..." : problem.Message;
            throw originOfLine(line + 1)
                .Error(IsTooDeep(message) ? TooDeep : $"This is not valid TOML: {message.TrimEnd('.', ' ', '\n')}.{hint}");
        }

        return builder.Build(document);
    }

    // Tomlyn's own message tells the reader to change one of its options.
    private static bool IsTooDeep(string message) => message.Contains(nameof(TomlSerializerOptions.MaxDepth), StringComparison.Ordinal);

    // The slips of people who type a scenario in a word processor or on another keyboard.
    private static string Hint(string line)
    {
        string code = line.Split('#')[0];
        return code.AsSpan().ContainsAny("“”„‘’") ? " Use straight quotes."
            : code.FirstOrDefault(each => each > '\u007F') is not '\0' and var odd ? $" The line holds U+{(int)odd:X4}: retype it in ASCII."
            : Enumerable.Range(1, Math.Max(0, code.Length - 2)).Any(
                i => code[i] == ',' && char.IsAsciiDigit(code[i - 1]) && char.IsAsciiDigit(code[i + 1]))
                ? " Write numbers with a decimal point and no commas."
            : "";
    }

    private sealed class Builder(Func<int, Origin> originOfLine)
    {
        public TomlNode Build(DocumentSyntax document)
        {
            var root = TomlNode.NewTable(originOfLine(0));
            Fill(root, document.KeyValues, 0);
            foreach (var section in document.Tables)
            {
                var origin = OriginOf(section.Name!);
                string[] path = PathOf(section.Name!, 0);
                var parent = Descend(root, path[..^1], origin);
                if (section is TableArraySyntax)
                {
                    parent.Table!.TryAdd(path[^1], new TomlNode(new List<TomlNode>(), origin));
                    (parent.Table[path[^1]].Items ?? throw Twice(path[^1], origin)).Add(TomlNode.NewTable(origin));
                }

                Fill(Descend(parent, path[^1..], origin), section.Items, path.Length);
            }

            return root;
        }

        private static InputException Twice(string key, Origin origin) => origin.Error($"{UserText.Quote(key)} is given twice.");

        private static TomlNode Descend(TomlNode table, string[] path, Origin origin)
        {
            foreach (string key in path)
            {
                table.Table!.TryAdd(key, TomlNode.NewTable(origin));
                var child = table.Table[key];
                table = child.Items is [.., var last] ? last : child;
                if (table.Table is null)
                {
                    throw Twice(key, origin);
                }
            }

            return table;
        }

        private TomlNode Fill(TomlNode table, IEnumerable<KeyValueSyntax> pairs, int depth)
        {
            foreach (var pair in pairs)
            {
                var origin = OriginOf(pair.Key!);
                string[] path = PathOf(pair.Key!, depth);
                if (!Descend(table, path[..^1], origin).Table!.TryAdd(path[^1], Convert(pair.Value!, origin, depth + path.Length)))
                {
                    throw Twice(path[^1], origin);
                }
            }

            return table;
        }

        private TomlNode Convert(ValueSyntax value, Origin origin, int depth) => value switch
        {
            IntegerValueSyntax integer => new((double)integer.Value, origin),
            FloatValueSyntax number => new(number.Value, origin),
            BooleanValueSyntax flag => new(flag.Value, origin),
            StringValueSyntax text => new(text.Value ?? "", origin),
            ArraySyntax array => new(array.Items.Select(item => Convert(item.Value!, OriginOf(item.Value!), depth + 1)).ToList(), origin),
            InlineTableSyntax table => Fill(TomlNode.NewTable(origin), table.Items.Select(item => item.KeyValue!), depth),
            _ => new(default(DateTime), origin),
        };

        private string[] PathOf(KeySyntax key, int depth) =>
            depth + key.DotKeys.ChildrenCount < Limits.Nesting
                ? [.. key.DotKeys.Select(part => part.Key).Prepend(key.Key)
                    .Select(part => (part as BareKeySyntax)?.Key?.Text ?? (part as StringValueSyntax)?.Value ?? "")]
                : throw OriginOf(key).Error($"Tables are nested deeper than the limit of {Limits.Nesting}.");

        private Origin OriginOf(SyntaxNode node) => originOfLine(node.Span.Start.Line + 1);
    }
}
