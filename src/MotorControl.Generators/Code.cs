using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MotorControl.Generators;

/// <summary>Indented C# text. It keeps to C# 10, and names everything in full.</summary>
internal sealed class Code
{
    public const string Library = "global::MotorControl";
    public const string Settings = Library + ".ISettings";

    private readonly StringBuilder _text = new();
    private int _depth;

    public static string SettingsOf(string type) => $"{Settings}<{type}>";

    public static string NameOf(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static string Identifier(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    public static string Literal(string? text) => text is null ? "null" : SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Literal(bool flag) => flag ? "true" : "false";

    public static string Literal(float number) => number switch
    {
        float.MinValue => "float.MinValue",
        float.MaxValue => "float.MaxValue",
        float.Epsilon => "float.Epsilon",
        float.PositiveInfinity => "float.PositiveInfinity",
        float.NegativeInfinity => "float.NegativeInfinity",
        _ => number.ToString("R", CultureInfo.InvariantCulture) + "f",
    };

    public Code Line(string line = "")
    {
        _text.Append(' ', line.Length == 0 ? 0 : 4 * _depth).Append(line).Append('\n');
        return this;
    }

    public Code Block(string head, Action body, string end = "}")
    {
        Line(head).Line("{")._depth++;
        body();
        _depth--;
        return Line(end);
    }

    /// <summary>Writes a member of a type, and a blank line.</summary>
    public void Member(string head, Action body, string end = "}") => Block(head, body, end).Line();

    /// <summary>Writes another part of a partial type, inside its namespace and any types around it.</summary>
    public void Part(INamedTypeSymbol type, string? implements, Action body)
    {
        string kind = (type.IsRecord, type.TypeKind) switch
        {
            (true, TypeKind.Struct) => "record struct",
            (true, _) => "record",
            (_, TypeKind.Struct) => "struct",
            (_, TypeKind.Interface) => "interface",
            _ => "class",
        };
        string name = type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
        void Write() => Block($"partial {kind} {name}{(implements is null ? "" : " : ")}{implements}", body);
        if (type.ContainingType is { } outer)
        {
            Part(outer, null, Write);
        }
        else if (type.ContainingNamespace is { IsGlobalNamespace: false } space)
        {
            Block($"namespace {space.ToDisplayString()}", Write);
        }
        else
        {
            Write();
        }
    }

    public override string ToString() => _text.ToString();
}
