using Microsoft.CodeAnalysis;

namespace MotorControl.Generators;

/// <summary>What is wrong with one type's declarations. Each message says what to do.</summary>
internal sealed class Findings
{
    public static readonly DiagnosticDescriptor Holder = Rule("MCGEN01", "The type cannot hold declarations");
    public static readonly DiagnosticDescriptor Property = Rule("MCGEN02", "The property cannot be declared");
    public static readonly DiagnosticDescriptor Key = Rule("MCGEN03", "The key or name is malformed or taken");
    public static readonly DiagnosticDescriptor Number = Rule("MCGEN04", "The number is missing, out of range or taken");
    public static readonly DiagnosticDescriptor Range = Rule("MCGEN05", "The range or unit does not fit");
    public static readonly DiagnosticDescriptor NoHelp = Rule("MCGEN06", "There is no help", DiagnosticSeverity.Warning);
    public static readonly DiagnosticDescriptor Undeclared = Rule("MCGEN07", "A property is not declared", DiagnosticSeverity.Warning);

    private readonly List<Diagnostic> _all = [];

    public IReadOnlyList<Diagnostic> All => _all;

    public bool HasErrors => _all.Exists(finding => finding.Severity == DiagnosticSeverity.Error);

    /// <summary>Adds a finding whose message is the symbol's name and then <paramref name="problem"/>.</summary>
    public void Add(DiagnosticDescriptor rule, ISymbol symbol, string problem) =>
        _all.Add(Diagnostic.Create(rule, symbol.Locations.FirstOrDefault(place => place.IsInSource), symbol.Name, problem));

    private static DiagnosticDescriptor Rule(string id, string title, DiagnosticSeverity severity = DiagnosticSeverity.Error) =>
        new(id, title, "'{0}' {1}", "MotorControl", severity, isEnabledByDefault: true);
}
