using System.Xml;
using System.Xml.Linq;
using MotorControl.Drives;

namespace MotorControl.Cli.Export.Fmu;

/// <summary>Writes the XML of a unit, for one major version of FMI.</summary>
internal sealed class ModelDescription(CExport export, IReadOnlyList<FmuVariable> variables, string token, int version)
{
    /// <summary>Gets the name of the unit's file and of its binary, less their endings.</summary>
    public string Identifier => $"{export.Name}_fmi{version}";

    /// <summary>Gets the files to compile.</summary>
    public string[] Sources => [$"{export.Name}.c", $"fmu_fmi{version}.c"];

    private bool IsTwo => version == 2;

    public XElement Model(double stopTime, double stepSize) => new(
        "fmiModelDescription",
        Attribute("fmiVersion", $"{version}.0"),
        Attribute("modelName", export.Name),
        Attribute(IsTwo ? "guid" : "instantiationToken", token),
        Attribute("description", Printable($"The {export.Spec.Type} drive of {export.Origin}.")),
        Attribute("generationTool", $"MotorControl {typeof(Drive).Assembly.GetName().Version!.ToString(3)}"),
        Attribute("variableNamingConvention", "structured"),
        new XElement(
            "CoSimulation",
            Attribute("modelIdentifier", Identifier),
            Attribute("canHandleVariableCommunicationStepSize", true),
            Attribute(IsTwo ? "canGetAndSetFMUstate" : "canGetAndSetFMUState", true),
            Attribute("canNotUseMemoryManagementFunctions", IsTwo ? true : null),
            IsTwo ? new XElement("SourceFiles", Files("File")) : null),
        new XElement("UnitDefinitions", variables.Select(UnitOf).OfType<FmuUnit>().DistinctBy(unit => unit.Name).Select(Define)),
        new XElement("LogCategories", Category("logStatusWarning"), Category("logStatusError")),
        new XElement("DefaultExperiment", Attribute("startTime", 0), Attribute("stopTime", stopTime), Attribute("stepSize", stepSize)),
        new XElement("ModelVariables", variables.Select(Declare)),
        new XElement("ModelStructure", IsTwo ? new XElement("Outputs", Outputs()) : Outputs()));

    /// <summary>Gives what FMI 3.0 keeps in <c>sources/buildDescription.xml</c>.</summary>
    public XElement Build() => new(
        "fmiBuildDescription",
        Attribute("fmiVersion", "3.0"),
        new XElement(
            "BuildConfiguration",
            Attribute("modelIdentifier", Identifier),
            new XElement("SourceFileSet", Attribute("language", "C99"), Files("SourceFile"))));

    private static XAttribute? Attribute(string name, object? value) => value is null or "" ? null : new(name, value);

    private static XElement Category(string name) => new("Category", Attribute("name", name));

    private static string Printable(string text) =>
        string.Concat(text.Where(each => each != '`').Select(each => XmlConvert.IsXmlChar(each) && !char.IsControl(each) ? each : ' '));

    private static FmuUnit? UnitOf(FmuVariable variable) =>
        variable is { Type: FmuType.Real, Unit.Length: > 0 } ? FmuUnit.Parse(variable.Unit) : null;

    private static XElement Define(FmuUnit unit) => new(
        "Unit",
        Attribute("name", unit.Name),
        unit.Exponents is null ? null : new XElement(
            "BaseUnit",
            FmuUnit.Bases.Zip(unit.Exponents).Where(each => each.Second != 0).Select(each => Attribute(each.First, each.Second))),
        unit.Name switch
        {
            "rad" => new XElement("DisplayUnit", Attribute("name", "deg"), Attribute("factor", 360 / Math.Tau)),
            "rad/s" => new XElement("DisplayUnit", Attribute("name", "rpm"), Attribute("factor", 60 / Math.Tau)),
            _ => null,
        });

    private IEnumerable<XElement> Files(string element) => Sources.Select(name => new XElement(element, Attribute("name", name)));

    // An output changes only in a step, so none depends directly on an input, and a tool finds no algebraic loop.
    private IEnumerable<XElement> Outputs() =>
        from each in variables.Index()
        where each.Item.Role == FmuRole.Output
        select new XElement(
            IsTwo ? "Unknown" : "Output",
            IsTwo ? Attribute("index", each.Index + 1) : Attribute("valueReference", each.Index),
            new XAttribute("dependencies", ""));

    private XElement Declare(FmuVariable variable, int reference)
    {
        (string causality, string variability) = variable.Role switch
        {
            FmuRole.Time => ("independent", "continuous"),
            FmuRole.Input => ("input", variable.Type == FmuType.Real ? "continuous" : "discrete"),
            FmuRole.Output => ("output", "discrete"),
            FmuRole.Fixed => ("parameter", "fixed"),
            _ => ("parameter", "tunable"),
        };
        XAttribute?[] common =
        [
            Attribute("name", variable.Name),
            Attribute("valueReference", reference),
            Attribute("description", Printable(variable.Help)),
            Attribute("causality", causality),
            Attribute("variability", variability),
            Attribute("initial", variable.Role == FmuRole.Output ? "exact" : null),
        ];
        object start = variable.Type == FmuType.Boolean ? variable.Start != 0 : variable.Start;
        XAttribute?[] typed =
        [
            Attribute("unit", UnitOf(variable)?.Name),
            Attribute("min", variable.Range.Min),
            Attribute("max", variable.Range.Max),
            Attribute("start", variable.Role == FmuRole.Time ? null : start),
        ];
        return IsTwo
            ? new("ScalarVariable", common, new XElement($"{variable.Type}", (object)typed))
            : new(variable.Type switch { FmuType.Real => "Float64", FmuType.Integer => "Int32", _ => "Boolean" }, common, typed);
    }
}
