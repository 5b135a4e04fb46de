using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MotorControl.Generators.Usage;

/// <summary>Finds the expressions that can only ever give a struct's default value.</summary>
/// <remarks>A variable counts if all the code that could write to it is in sight, and none of it stores anything else.</remarks>
internal sealed class CertainDefaults(Compilation compilation)
{
    private readonly ConcurrentDictionary<ISymbol, bool> _members = new(SymbolEqualityComparer.Default);

    public bool Includes(IOperation value, CancellationToken cancellation) => value.Unconverted() switch
    {
        IArrayElementReferenceOperation { ArrayReference: var array } => IsNeverFilled(array, cancellation),
        var other => IsBlank(other) || IsNeverFilled(other, cancellation),
    };

    private static bool IsBlank(IOperation value) => value.Unconverted() is IDefaultValueOperation
        or IObjectCreationOperation { Initializer: null, Constructor: { IsImplicitlyDeclared: true, Parameters.IsEmpty: true } }
        or IArrayCreationOperation { Initializer: null };

    private bool IsNeverFilled(IOperation variable, CancellationToken cancellation) => variable.Named() switch
    {
        ILocalSymbol { IsRef: false, IsForEach: false } local when variable.Ancestors().Last().Descendants().ToList() is var code =>
            code.Exists(each => each is IVariableDeclaratorOperation declared && declared.Symbol.Is(local)) && IsNeverFilled(local, code),
        { } member when IsOnlyWrittenByItsType(member) => _members.GetOrAdd(
            member.OriginalDefinition, _ => IsNeverFilled(member, compilation.CodeOf(member.ContainingType, cancellation))),
        _ => false,
    };

    // An attribute may mean that a serialiser, or an overlapping field, fills it.
    private bool IsOnlyWrittenByItsType(ISymbol member) =>
        member.ContainingAssembly.Is(compilation.Assembly)
        && member.GetAttributes().IsEmpty
        && member.ContainingType?.GetAttributes().IsEmpty == true
        && member switch
        {
            IFieldSymbol { RefKind: RefKind.None, ContainingType.IsTupleType: false } field =>
                field.DeclaredAccessibility == Accessibility.Private || field is { IsReadOnly: true, Type.IsValueType: true },
            IPropertySymbol { IsVirtual: false, IsOverride: false, Type.IsValueType: true } property =>
                property.SetMethod is null or { DeclaredAccessibility: Accessibility.Private } && property.IsAutomatic(),
            _ => false,
        };

    private static bool IsNeverFilled(ISymbol variable, IEnumerable<IOperation> code) => code.All(operation => operation switch
    {
        IVariableDeclaratorOperation declared when declared.Symbol.Is(variable) =>
            declared.Initializer is null || IsBlank(declared.Initializer.Value),
        IFieldInitializerOperation start when start.InitializedFields.Any(variable.Is) => IsBlank(start.Value),
        IPropertyInitializerOperation start when start.InitializedProperties.Any(variable.Is) => IsBlank(start.Value),
        _ => !operation.Named().Is(variable) || LeavesBlank(operation),
    });

    private static bool LeavesBlank(IOperation use)
    {
        if (use.Writer() is { } write)
        {
            return write is ISimpleAssignmentOperation { IsRef: false, Parent: IExpressionStatementOperation } plain
                && IsBlank(plain.Value);
        }

        if (use.Type is IArrayTypeSymbol)
        {
            // Whoever else is given the array can fill it.
            return use.Parent is IArrayElementReferenceOperation { Type.IsValueType: true } element
                ? LeavesBlank(element)
                : use.Parent is IPropertyReferenceOperation { Property.Name: nameof(Array.Length) };
        }

        return use.Syntax.Parent is not RefExpressionSyntax && use.Parent switch
        {
            IArgumentOperation argument => argument.Parameter is { RefKind: RefKind.None }
                || (argument.Parameter is { RefKind: RefKind.In } parameter && parameter.OriginalDefinition.Type.Is(use.Type)),
            IInvocationOperation { TargetMethod: var method } => method.IsReadOnly || method.DeclaredAccessibility == Accessibility.Public,
            IMemberReferenceOperation part => part.Type is not { IsValueType: true } ? part.Writer() is null : LeavesBlank(part),
            IAddressOfOperation or IMemberInitializerOperation => false,
            _ => true,
        };
    }
}
