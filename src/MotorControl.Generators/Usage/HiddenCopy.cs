using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace MotorControl.Generators.Usage;

/// <summary>Finds the expressions that look like a stored struct, but give a method a copy of it.</summary>
internal static class HiddenCopy
{
    /// <summary>Says why a call would act on a copy, and what to do. It is null if the call acts in place, or on a new value.</summary>
    public static string? CauseOf(IOperation block, OperationAnalysisContext context) => block switch
    {
        IFieldReferenceOperation field => OfField(field, context),
        IInlineArrayAccessOperation element => CauseOf(element.Instance, context),
        IPropertyReferenceOperation property => OfProperty(property.Property, context),
        IImplicitIndexerReferenceOperation { IndexerSymbol: IPropertySymbol indexer } => OfProperty(indexer, context),
        IInvocationOperation { TargetMethod: { ReturnsByRefReadonly: true } method } => $"'{method.Name}' returns a readonly reference",
        IParameterReferenceOperation parameter => OfParameter(parameter, context),
        ILocalReferenceOperation { Local: { RefKind: RefKind.RefReadOnly } local } => $"'{local.Name}' is a readonly reference",
        ILocalReferenceOperation { Local: { IsForEach: true, IsRef: false } } local => OfLoopVariable(local),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
            when context.ContainingSymbol is IMethodSymbol { IsReadOnly: true } member => $"'{member.Name}' is a readonly member",
        IConditionalAccessInstanceOperation => "'?.' takes a copy out of a nullable value",
        IConversionOperation { Operand.Type.IsReferenceType: true, OperatorMethod: null } => "a cast takes a copy out of its box",
        _ => null,
    };

    private static string? OfField(IFieldReferenceOperation reference, OperationAnalysisContext context)
    {
        var field = reference.Field;
        if (field.RefKind != RefKind.None)
        {
            return field.RefKind == RefKind.RefReadOnly ? $"'{field.Name}' is a readonly reference" : null;
        }

        if (field.IsReadOnly)
        {
            bool isOwn = reference.Instance is null or IInstanceReferenceOperation;
            return isOwn && IsInitialising(field.ContainingType, field.IsStatic, reference, context)
                ? null
                : $"the field '{field.Name}' is readonly. Make it writable";
        }

        return reference.Instance is { Type.IsValueType: true } holder ? CauseOf(holder, context) : null;
    }

    private static string? OfProperty(IPropertySymbol property, OperationAnalysisContext context)
    {
        if (property.ReturnsByRef || MakesNewValue(property, context))
        {
            return null;
        }

        return property.IsIndexer
            ? $"the indexer of '{property.ContainingType.Name}' gives a copy. Use an array or a span"
            : $"the property '{property.Name}' gives a copy. Use a writable field, or return by 'ref'";
    }

    private static string? OfParameter(IParameterReferenceOperation reference, OperationAnalysisContext context)
    {
        var parameter = reference.Parameter;
        if (parameter.RefKind is RefKind.In or RefKind.RefReadOnlyParameter)
        {
            return $"the parameter '{parameter.Name}' is read-only. Pass it by 'ref'";
        }

        // A primary constructor's parameter is a field in the other members.
        return parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
            && context.ContainingSymbol is IMethodSymbol { IsReadOnly: true } member
                ? $"'{member.Name}' is a readonly member"
                : null;
    }

    // The variable itself does change. That is enough for a loop that hands it on, or that runs a trial from each of some values.
    private static string? OfLoopVariable(ILocalReferenceOperation variable)
    {
        var loop = variable.Ancestors().OfType<IForEachLoopOperation>().FirstOrDefault(each => each.Locals.Any(variable.Local.Is));
        if (loop is null)
        {
            return null;
        }

        var collection = loop.Collection.Unconverted();
        bool isTrial = collection is not IMemberReferenceOperation && variable.Ancestors().OfType<ILoopOperation>().First() != loop;
        bool isHandedOn = loop.Body.Descendants().Any(use =>
            use.Named().Is(variable.Local) && use.Syntax.SpanStart > variable.Syntax.SpanStart
            && use.Parent is not (IMemberReferenceOperation or IInvocationOperation));
        return collection.Named() is null || isTrial || isHandedOn
            ? null
            : $"the foreach variable '{variable.Local.Name}' is a copy. Index an array, or use 'foreach (ref var ...)' over a span";
    }

    private static bool MakesNewValue(IPropertySymbol property, OperationAnalysisContext context)
    {
        var results = context.Compilation.CodeOf(property, context.CancellationToken).OfType<IReturnOperation>().ToList();
        return results.Count > 0 && results.TrueForAll(result => result.ReturnedValue?.Unconverted()
            is IObjectCreationOperation or IDefaultValueOperation or IWithOperation or IInvocationOperation { Instance: null });
    }

    // A readonly field is a variable while its type's constructors, initialisers and init accessors run.
    private static bool IsInitialising(INamedTypeSymbol type, bool isStatic, IOperation place, OperationAnalysisContext context) =>
        context.ContainingSymbol is var member
        && member.ContainingType.Is(type)
        && member.IsStatic == isStatic
        && member is IFieldSymbol or IPropertySymbol
            or IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor } or IMethodSymbol { IsInitOnly: true }
        && !place.Ancestors().Any(outer => outer is IAnonymousFunctionOperation or ILocalFunctionOperation);
}
