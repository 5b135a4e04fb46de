using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MotorControl.Generators.Usage;

/// <summary>The questions about symbols and operations that both usage rules ask.</summary>
internal static class Operations
{
    /// <summary>Finds one of the library's attributes.</summary>
    public static AttributeData? Mark(this ISymbol? symbol, string name) => symbol?.OriginalDefinition.GetAttributes().FirstOrDefault(
        mark => mark.AttributeClass is { ContainingNamespace.Name: "MotorControl" } type && type.Name == name);

    public static bool Is(this ISymbol? symbol, ISymbol? other) =>
        SymbolEqualityComparer.Default.Equals(symbol?.OriginalDefinition, other?.OriginalDefinition);

    public static bool IsAutomatic(this IPropertySymbol property) =>
        property.ContainingType.GetMembers().Any(member => member is IFieldSymbol field && field.AssociatedSymbol.Is(property));

    /// <summary>Returns the variable or member that an operation names.</summary>
    public static ISymbol? Named(this IOperation? operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IMemberReferenceOperation member => member.Member,
        _ => null,
    };

    public static IOperation Unconverted(this IOperation operation) =>
        operation is IConversionOperation { OperatorMethod: null } conversion ? conversion.Operand.Unconverted() : operation;

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var parent = operation.Parent; parent is not null; parent = parent.Parent)
        {
            yield return parent;
        }
    }

    /// <summary>Returns the assignment or increment that writes to an operation, if there is one.</summary>
    public static IOperation? Writer(this IOperation target) => target.Parent switch
    {
        IAssignmentOperation assignment when assignment.Target == target => assignment,
        IIncrementOrDecrementOperation increment => increment,
        ITupleOperation tuple => tuple.Writer(),
        _ => null,
    };

    /// <summary>Returns the code of a symbol's declarations. It is empty for a symbol of another project.</summary>
    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1030", Justification = "Only for the rare symbol that is under suspicion.")]
    public static IEnumerable<IOperation> CodeOf(this Compilation compilation, ISymbol symbol, CancellationToken cancellation)
    {
        foreach (var declaration in symbol.OriginalDefinition.DeclaringSyntaxReferences)
        {
            if (!compilation.ContainsSyntaxTree(declaration.SyntaxTree))
            {
                continue;
            }

            var model = compilation.GetSemanticModel(declaration.SyntaxTree);
            var roots = new List<IOperation>();
            Collect(declaration.GetSyntax(cancellation));
            foreach (var operation in roots.SelectMany(root => root.DescendantsAndSelf()))
            {
                yield return operation;
            }

            void Collect(SyntaxNode node)
            {
                if (model.GetOperation(node, cancellation) is { } root)
                {
                    roots.Add(root);
                    return;
                }

                foreach (var child in node.ChildNodes())
                {
                    Collect(child);
                }
            }
        }
    }
}
