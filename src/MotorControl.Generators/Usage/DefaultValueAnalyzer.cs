using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace MotorControl.Generators.Usage;

/// <summary>Warns when the default value of a struct marked [NoDefault] is put to work.</summary>
/// <remarks>Making, storing and comparing such a value is no fault: it is how a program says "not yet".</remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DefaultValueAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "MCUSE02",
        "A default value that cannot work is used",
        "This is always the default '{0}', which {1}",
        "MotorControl",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Give it a value from the type's constructor or from one of its static methods.");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(Rule);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            var defaults = new CertainDefaults(start.Compilation);
            start.RegisterOperationAction(
                use => Examine(use, defaults), OperationKind.Invocation, OperationKind.PropertyReference, OperationKind.Argument);
        });
    }

    private static void Examine(OperationAnalysisContext context, CertainDefaults defaults)
    {
        if (ValueUsedBy(context.Operation) is { Type: { IsValueType: true } type } value
            && type.Mark("NoDefaultAttribute") is { ConstructorArguments.Length: 1 } mark
            && !context.Operation.Ancestors().Any(outer => outer is INameOfOperation)
            && defaults.Includes(value, context.CancellationToken))
        {
            context.ReportDiagnostic(Diagnostic.Create(Rule, value.Syntax.GetLocation(), type.Name, mark.ConstructorArguments[0].Value));
        }
    }

    private static IOperation? ValueUsedBy(IOperation use) => use switch
    {
        IInvocationOperation { Instance.Type.IsValueType: true } call when Works(call.TargetMethod) => call.Instance,

        // A property that can be set is plain data.
        IPropertyReferenceOperation { Property.SetMethod: null or { DeclaredAccessibility: Accessibility.Private } } read => read.Instance,

        // What another library, or the program itself, does with a default value is its own affair.
        IArgumentOperation { ArgumentKind: ArgumentKind.Explicit, Parameter: { RefKind: not (RefKind.Out or RefKind.Ref) } parameter } given
            when parameter.OriginalDefinition.Type is INamedTypeSymbol { IsValueType: true } type
                && parameter.ContainingAssembly.Is(type.ContainingAssembly)
                && parameter.Mark("AllowDefaultAttribute") is null
                && parameter.ContainingSymbol is IMethodSymbol method
                && Works(method) => given.Value,
        _ => null,
    };

    // Any value can be compared, printed or taken apart.
    private static bool Works(IMethodSymbol method) =>
        method.Name is not (nameof(Equals) or nameof(GetHashCode) or nameof(ToString) or nameof(GetType) or "Deconstruct");
}
