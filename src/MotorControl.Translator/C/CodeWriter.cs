using System.Globalization;
using System.Text;
using MotorControl.Translator.Ir;

namespace MotorControl.Translator.C;

/// <summary>Indented lines of C, broken where they grow long.</summary>
internal sealed class CodeWriter
{
    /// <summary>Stands for the #line that leads back to the C file, until the line's own number is known.</summary>
    public const string OwnLine = "#line 0";

    private const int Width = 140;

    // From the loosest join to the tightest.
    private static readonly string[] Joins = [" ? ", " : ", " || ", " && ", ", ", " + ", " - ", " | ", " * "];

    private readonly StringBuilder _text = new();
    private string? _file;

    public int Depth { get; set; }

    public void Line(string text = "") => _text.Append(' ', text == "" ? 0 : 4 * Depth).Append(text).Append('\n');

    /// <summary>Writes code that holds no string and no comment, over several lines if it needs them.</summary>
    public void Code(string text, SourceLine? source = null)
    {
        for (string indent = ""; ; indent = "    ")
        {
            int cut = BreakIn(text, Width - (4 * Depth) - indent.Length);
            MapTo(source);
            Line(indent + text[..cut]);
            if (cut == text.Length)
            {
                return;
            }

            text = text[(cut + 1)..];
        }
    }

    public void Open(string? head = null, SourceLine? source = null)
    {
        if (head is not null)
        {
            Code(head, source);
        }

        Code("{", source);
        Depth++;
    }

    public void Close(string tail = "", SourceLine? source = null)
    {
        Depth--;
        Code("}" + tail, source);
    }

    /// <summary>Says that what follows has no C#.</summary>
    public void EndMapping()
    {
        _text.Append(_file is null ? "" : OwnLine + "\n");
        _file = null;
    }

    public override string ToString() => _text.ToString();

    // The space at the shallowest join that leaves the first part short enough, and the last of those.
    private static int BreakIn(string text, int room)
    {
        (int best, int bestDepth, int depth) = (text.Length, int.MaxValue, 0);
        for (int i = 0; text.Length > room && i < text.Length && (i < room || best == text.Length); i++)
        {
            depth += text[i] is '(' or '{' or '[' ? 1 : text[i] is ')' or '}' or ']' ? -1 : 0;
            if (i > room / 4 && depth <= bestDepth && text[i] is ' ' or ','
                && Joins.Any(join => string.CompareOrdinal(text, i, join, 0, join.Length) == 0))
            {
                (best, bestDepth) = (text[i] == ',' ? i + 1 : i, depth);
            }
        }

        return best;
    }

    private void MapTo(SourceLine? source)
    {
        if (source is not null)
        {
            _text.Append(CultureInfo.InvariantCulture, $"#line {source.Line}")
                .Append(source.File == _file ? "" : " " + Literals.Quote(source.File.Replace('\\', '/')))
                .Append('\n');
            _file = source.File;
        }
    }
}
