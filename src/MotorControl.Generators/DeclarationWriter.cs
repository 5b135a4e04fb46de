using Microsoft.CodeAnalysis;

namespace MotorControl.Generators;

/// <summary>Writes the host's table of a type's declarations.</summary>
internal static class DeclarationWriter
{
    private const string Declaration = Code.Library + ".SettingDeclaration";
    private const string Inheritable = "DeclaredSettings";

    /// <summary>Gives the expression for a struct that holds nothing but its defaults.</summary>
    public static string BlankOf(ITypeSymbol type)
    {
        // A positional record's defaults are in its constructor, and `new T()` is an error where members are required.
        var members = Setting.AllOf(type);
        var positional = ((INamedTypeSymbol)type).InstanceConstructors.FirstOrDefault(constructor =>
            constructor.DeclaredAccessibility == Accessibility.Public
            && constructor.Parameters.Any(parameter => parameter.IsOptional)
            && constructor.Parameters.All(parameter => members.Exists(member => member.Property.Name == parameter.Name)));
        var arguments = positional?.Parameters.Where(each => !each.IsOptional).Select(each => $"default({Code.NameOf(each.Type)})") ?? [];
        if (positional?.Parameters[0] is { IsOptional: true } first)
        {
            arguments = [$"({Code.NameOf(first.Type)})({ConstantOf(first)})"];
        }

        var required = type.GetMembers().OfType<IPropertySymbol>().Where(each => each.IsRequired).ToList();
        string rest = string.Concat(required.Select(each => $" {Code.Identifier(each.Name)} = default,"));
        return $"new {Code.NameOf(type)}({string.Join(", ", arguments)}){(required.Count > 0 ? $" {{{rest} }}" : "")}";
    }

    public static void Write(Code code, INamedTypeSymbol type, List<Setting> settings)
    {
        // Only a type's own source has its help, so a derived record asks its base for the rest.
        var own = settings.FindAll(setting => SymbolEqualityComparer.Default.Equals(setting.Property.ContainingType, type));
        bool inherits = own.Count < settings.Count;
        string head = $"{(type.IsValueType ? "readonly " : "")}{Declaration}[] {Code.Settings}.Declarations() =>";
        if (inherits || !type.IsSealed)
        {
            code.Line($"{head} {Inheritable}();").Line()
                .Line("/// <summary>Lists the settings that this record declares or inherits. The source generator overrides it.</summary>")
                .Line("/// <returns>The declarations.</returns>");
            head = $"protected {(inherits ? "override" : "virtual")} {Declaration}[] {Inheritable}() =>";
        }

        const string Linq = "global::System.Linq.Enumerable";
        code.Member(
            $"{head} {(inherits ? $"{Linq}.ToArray({Linq}.Concat(base.{Inheritable}(), " : "")}new {Declaration}[]",
            () => own.ForEach(setting => WriteOne(code, Code.NameOf(type), setting)),
            inherits ? "}));" : "};");
    }

    private static string ConstantOf(IParameterSymbol parameter) => parameter.ExplicitDefaultValue switch
    {
        null => "default",
        float real => Code.Literal(real),
        bool flag => Code.Literal(flag),
        var whole => FormattableString.Invariant($"{whole}"),
    };

    private static void WriteOne(Code code, string self, Setting setting)
    {
        var (help, usual) = Help.Of(setting.Property);
        string type = Code.NameOf(setting.Type);
        (string Property, string Value, bool IsNeeded)[] facts =
        [
            ("Number", $"{setting.Number}", setting.Number is not null),
            ("Key", Code.Literal(setting.Key), setting.Key is not null),
            ("Unit", Code.Literal(setting.WrittenUnit ?? setting.Unit), (setting.WrittenUnit ?? setting.Unit).Length > 0),
            ("Min", Code.Literal(setting.Min), setting.Min != float.MinValue),
            ("Max", Code.Literal(setting.Max), setting.Max != float.MaxValue),
            ("Bounds", Code.Literal(setting.Bounds), setting.Bounds is not null),
            ("Help", Code.Literal(help), true),
            ("Default", Code.Literal(usual), usual is not null),
            ("IsOptional", "true", setting.IsOptional),
            ("IsRequired", "true", setting.IsRequired),
            ("IsLive", "false", !setting.IsLive),
            ("InScenario", "false", !setting.InScenario),
            ("Blank", setting.IsGroup ? BlankOf(setting.Type) : "", setting.IsGroup),
            ("Fixed", $"new[] {{ {string.Join(", ", setting.Fixed.Select(Code.Literal))} }}", setting.Fixed.Length > 0),
        ];
        string value = $"({type}{(setting.IsOptional ? "?" : "")})value!";
        code.Line($"new {Declaration}(")
            .Line($"    {Code.Literal(setting.Property.Name)}, typeof({type}), static owner => (({self})owner).{setting.Name},")
            .Block(
                $"    static (owner, value) => (({self})owner) with {{ {setting.Name} = {value} }})",
                () => facts.Where(fact => fact.IsNeeded).ToList().ForEach(fact => code.Line($"{fact.Property} = {fact.Value},")),
                "},");
    }
}
