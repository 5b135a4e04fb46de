using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace MotorControl.Generators.Usage;

/// <summary>Warns when a struct's state is advanced on a hidden copy, so that the step is lost.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LostStepAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Rule = new(
        "MCUSE01",
        "A step changes only a copy",
        "'{0}' changes only a copy, so the step is lost: {1}",
        "MotorControl",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Keep a block that holds state in a writable field or an array. To try a step on a copy, put the copy in a local variable.");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => ImmutableArray.Create(Rule);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            var changes = new StateChanges(start.Compilation);
            start.RegisterOperationAction(call => Examine(call, changes), OperationKind.Invocation);
        });
    }

    private static void Examine(OperationAnalysisContext context, StateChanges changes)
    {
        var call = (IInvocationOperation)context.Operation;

        // A call on 'this' itself in a readonly member has the compiler's own warning, CS8656.
        if (call is { Instance: { Type.IsValueType: true } block and not IInstanceReferenceOperation, TargetMethod.IsReadOnly: false }
            && HiddenCopy.CauseOf(block, context) is { } cause
            && changes.Advances(call.TargetMethod, context.CancellationToken))
        {
            string name = $"{block.Type!.Name}.{call.TargetMethod.Name}";
            context.ReportDiagnostic(Diagnostic.Create(Rule, call.Syntax.GetLocation(), name, cause));
        }
    }
}
