using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace MotorControl.Cli.Export.Text;

/// <summary>Words for the header's comments, from the documentation file beside an assembly. Without one there are none.</summary>
internal static partial class XmlHelp
{
    private static readonly ConcurrentDictionary<Assembly, ILookup<string, XElement>> _members = [];

    /// <summary>Gives a member's summary, and for a method what its parameters and its result mean.</summary>
    public static string Of(MemberInfo member)
    {
        string name = $"{member.DeclaringType!.FullName}.{member.Name.Replace('.', '#')}";
        var parameters = (member as MethodBase)?.GetParameters() ?? [];
        XElement? entry = MembersOf(member.Module.Assembly)[name].FirstOrDefault(each => CountOf(each) == parameters.Length);
        if (entry?.Element("inheritdoc")?.Attribute("cref") is { } source)
        {
            entry = new[] { member.Module.Assembly, typeof(ISettings).Assembly }
                .SelectMany(each => MembersOf(each)[KeyOf(source.Value)]).FirstOrDefault();
        }

        var parts = (entry?.Elements() ?? []).Select(part => part.Name.LocalName switch
        {
            "summary" => Plain(part),
            "param" => $"{part.Attribute("name")?.Value}: {Plain(part)}",
            "returns" => $"Returns: {Plain(part)}",
            _ => "",
        });
        string text = Spaces().Replace(string.Join(' ', parts), " ").Trim();
        return Gets().Replace(text, first => first.Groups[1].Value.ToUpperInvariant());
    }

    private static int CountOf(XElement entry) => entry.Attribute("name")!.Value.Count(each => each is '(' or ',');

    private static string KeyOf(string id) => id[2..].Split('(')[0];

    private static ILookup<string, XElement> MembersOf(Assembly assembly) => _members.GetOrAdd(
        assembly, each => Read(Path.ChangeExtension(each.Location, "xml")).ToLookup(entry => KeyOf(entry.Attribute("name")!.Value)));

    private static IEnumerable<XElement> Read(string path)
    {
        try
        {
            return XDocument.Load(path).Descendants("member").Where(entry => entry.Attribute("name")?.Value.Length > 2);
        }
        catch (Exception problem) when (problem is IOException or XmlException)
        {
            return [];
        }
    }

    private static string Plain(XNode node) => node switch
    {
        XText text => text.Value,
        XElement { IsEmpty: true, FirstAttribute.Value: var name } => name.Split('(')[0].Split('.')[^1],
        XElement element => string.Concat(element.Nodes().Select(Plain)),
        _ => "",
    };

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex("^Gets(?: or sets)?,? (.)")]
    private static partial Regex Gets();
}
