using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MotorControl.Generators;

/// <summary>Turns a property's XML documentation into help for someone who writes its key.</summary>
internal static class Help
{
    private static readonly Regex _sentenceBreak = new(@"(?<=\.) (?=[A-Z`\d])");
    private static readonly Regex _default = new(@"^(?:(?:By default|Null means) (?<default>.*)|(?<default>\w+) by default)\.$");

    /// <summary>Gives the summary and the remarks, or a positional record's <c>param</c>, with the default's sentence apart.</summary>
    public static (string Text, string? Default) Of(IPropertySymbol property)
    {
        var sentences = _sentenceBreak.Split(Whole(property)).ToList();
        int place = sentences.FindIndex(_default.IsMatch);
        if (place < 0)
        {
            return (string.Join(" ", sentences), null);
        }

        string words = _default.Match(sentences[place]).Groups["default"].Value;
        sentences.RemoveAt(place);
        return (string.Join(" ", sentences), words == "On" ? "`true`" : words == "Off" ? "`false`" : words);
    }

    /// <summary>Gives all the text, with "Gets the" as "The".</summary>
    public static string Whole(IPropertySymbol property)
    {
        var parts = property.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            ParameterSyntax { Parent.Parent: { } type } =>
                Comments(type).Where(part => part.Name == "param" && (string?)part.Attribute("name") == property.Name),
            { } declaration => Comments(declaration).Where(part => part.Name == "summary" || part.Name == "remarks"),
            null => [],
        };
        string text = Regex.Replace(string.Join(" ", parts.Select(part => Plain(part, property.ContainingType))), @"\s+", " ").Trim();
        return Regex.Replace(text, @"^Gets(?: or sets)?,? (.)", first => first.Groups[1].Value.ToUpperInvariant());
    }

    // Read from the text, since the compiler parses these comments only in a project that writes an XML file.
    private static IEnumerable<XElement> Comments(SyntaxNode declaration)
    {
        var lines = declaration.GetLeadingTrivia().ToFullString().Split('\n').Select(line => line.Trim())
            .Where(line => line.StartsWith("///", StringComparison.Ordinal)).Select(line => line.Substring(3));
        try
        {
            return XElement.Parse($"<doc>{string.Join(" ", lines)}</doc>", LoadOptions.PreserveWhitespace).Elements();
        }
        catch (XmlException)
        {
            return [];
        }
    }

    private static string Plain(XNode node, INamedTypeSymbol holder) => node switch
    {
        XText text => text.Value,
        XElement { Name.LocalName: "c" } code => $"`{code.Value}`",
        XElement { IsEmpty: true, FirstAttribute.Value: var name } => $"`{KeyOf(name, holder) ?? name}`",
        XElement element => string.Concat(element.Nodes().Select(child => Plain(child, holder))),
        _ => "",
    };

    // A reference to another setting of the same record becomes its key.
    private static string? KeyOf(string property, INamedTypeSymbol holder) =>
        Setting.AllOf(holder).Find(setting => setting.Property.Name == property)?.Key;
}
