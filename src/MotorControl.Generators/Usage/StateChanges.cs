using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MotorControl.Generators.Usage;

/// <summary>Decides whether a struct's method changes state that a later call depends on.</summary>
/// <remarks>
/// The rule sees all of a user's code, so in doubt the answer is no. A cache, a scratch field and a method that returns the changed copy
/// all write to the struct, and all work on a copy.
/// </remarks>
internal sealed class StateChanges(Compilation compilation)
{
    private const string Stateful = "StatefulAttribute";

    private readonly ConcurrentDictionary<ISymbol, bool> _known = new(SymbolEqualityComparer.Default);

    public bool Advances(IMethodSymbol method, CancellationToken cancellation) => _known.GetOrAdd(
        method.OriginalDefinition, _ => Advances(method, isOnlyEffect: true, new(SymbolEqualityComparer.Default), cancellation));

    // isOnlyEffect: the callers so far have no result of their own, so any write at all is what they were called for.
    private bool Advances(IMethodSymbol method, bool isOnlyEffect, HashSet<ISymbol> callers, CancellationToken cancellation)
    {
        if (method.IsReadOnly || method.IsStatic || !callers.Add(method.OriginalDefinition))
        {
            return false;
        }

        if (method.Mark(Stateful) is not null || method.ContainingType.Mark(Stateful) is not null)
        {
            return !method.IsOverride;
        }

        if (method.Name == nameof(IDisposable.Dispose) || method.ReturnType.Is(method.ContainingType))
        {
            return false;
        }

        var code = compilation.CodeOf(method.PartialImplementationPart ?? method, cancellation).ToList();
        isOnlyEffect &= method.ReturnsVoid && !code.Exists(HasOtherEffect);
        return code.Exists(operation => operation is IInvocationOperation { Instance: { Type.IsValueType: true } part } call
            ? IsPartOfThis(part) && Advances(call.TargetMethod, isOnlyEffect, callers, cancellation)
            : IsPartOfThis(operation) && operation.Writer() is { } write && (isOnlyEffect || Accumulates(operation, write, code)));
    }

    private static bool IsPartOfThis(IOperation? operation) => operation switch
    {
        IInstanceReferenceOperation self => self.ReferenceKind == InstanceReferenceKind.ContainingTypeInstance,
        IFieldReferenceOperation { Field: { IsReadOnly: false, RefKind: RefKind.None }, Instance: { Type.IsValueType: true } holder } =>
            IsPartOfThis(holder),
        IPropertyReferenceOperation { Instance: { Type.IsValueType: true } holder } property =>
            property.Parent is not (IMemberReferenceOperation or IInvocationOperation)
            && IsPartOfThis(holder)
            && (property.Property.IsAutomatic() || holder.Type.Mark(Stateful) is not null),
        IInlineArrayAccessOperation element => IsPartOfThis(element.Instance),
        IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } => true,
        _ => false,
    };

    private static bool HasOtherEffect(IOperation operation) => operation switch
    {
        IInvocationOperation { Parent: IExpressionStatementOperation or IConditionalAccessOperation } call =>
            call.Instance is not { Type.IsValueType: true } || !IsPartOfThis(call.Instance),
        ITupleOperation or IDiscardOperation or IDeclarationExpressionOperation or ILocalReferenceOperation { Local.IsRef: false } => false,
        IParameterReferenceOperation { Parameter.RefKind: RefKind.None } => false,
        _ => operation.Writer() is not null && !IsPartOfThis(operation),
    };

    // The old value matters: it goes into the new one, or it is read and then replaced on every call.
    private static bool Accumulates(IOperation target, IOperation write, List<IOperation> code)
    {
        var state = target.Named();
        if (state is null || write is ICoalesceAssignmentOperation)
        {
            return false;
        }

        // A scratch field starts afresh in each call.
        var first = code.Where(use => use.Named().Is(state)).OrderBy(use => use.Writer()?.Syntax.Span.End ?? use.Syntax.SpanStart).First();
        if (first.Writer() is ISimpleAssignmentOperation or IDeconstructionAssignmentOperation)
        {
            return false;
        }

        if (write is ICompoundAssignmentOperation or IIncrementOrDecrementOperation)
        {
            return true;
        }

        bool isAlways = !write.Ancestors().Any(outer => outer is IConditionalOperation or ISwitchOperation or ISwitchExpressionOperation
                or ILoopOperation or ICoalesceOperation or IBinaryOperation)
            && !code.Exists(exit => exit is IReturnOperation && exit.Syntax.Span.End < write.Syntax.SpanStart);
        var value = ((IAssignmentOperation)write).Value;
        bool mayKeep = value.Unconverted() is IConditionalOperation or ICoalesceOperation;
        return !mayKeep && (isAlways || DependsOn(value, state, code));
    }

    private static bool DependsOn(IOperation value, ISymbol state, List<IOperation> code) => value.DescendantsAndSelf().Any(part =>
        part.Named().Is(state)
        || (part is ILocalReferenceOperation { Local: var local }
            && !code.Exists(use => use.Named().Is(local) && use.Writer() is ISimpleAssignmentOperation)
            && code.OfType<IVariableDeclaratorOperation>().FirstOrDefault(each => each.Symbol.Is(local))?.Initializer is { } start
            && start.Syntax.Span.End <= part.Syntax.SpanStart
            && DependsOn(start.Value, state, code)));
}
