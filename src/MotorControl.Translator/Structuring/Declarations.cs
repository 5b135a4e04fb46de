using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Structuring;

/// <summary>Declares each variable in the innermost scope that it can live in, with its first value where it has one.</summary>
/// <remarks>
/// C# assigns a variable before it reads it, so only what its rules overlook is zeroed: fixed buffers, empty structs, and a variable
/// that is read through a pointer.
/// </remarks>
internal sealed class Declarations
{
    private readonly Dictionary<Statement, HashSet<Variable>> _mentions = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Variable> _escaping = [];

    public static void Place(Function function)
    {
        var pass = new Declarations();
        Expression[] expressions = [.. Statement.All(function.Body).SelectMany(statement => statement.Expressions)];
        Array.ForEach(expressions, expression => pass.FindEscapes(expression, isLent: false));
        foreach (Variable variable in expressions.SelectMany(each => each.Tree()).OfType<Variable>().Distinct()
            .Where(each => each.Kind is VariableKind.Local or VariableKind.Temporary))
        {
            bool startsAsZero = variable.Kind == VariableKind.Local && NeedsZeroing(variable);
            if (function.IsTangled || (startsAsZero && !pass.StartsWithStore(function.Body, variable)))
            {
                function.Body.Insert(0, Bare(variable));
            }
            else
            {
                pass.TryPlace(function.Body, variable, isInLoop: false);
            }
        }

        MoveCountersIntoLoops(function.Body, pass);
    }

    private static bool NeedsZeroing(Variable variable) => variable.Length is null
        && (variable.IsPinned
            || !Layout.Contains(variable.Type, part => !part.IsStruct)
            || Layout.Contains(variable.Type, part => part is NamedType { IsStruct: true, Fields: [{ Name: "FixedElementField" }] }));

    private static Declare Bare(Variable variable) => new(variable, NeedsZeroing(variable) ? Places.Zero(variable.Type) : null);

    private static bool HoldsPointers(CliType type) => Layout.Contains(type, part => part is PointerType);

    private static void MoveCountersIntoLoops(List<Statement> statements, Declarations pass)
    {
        for (int i = statements.Count - 1; i >= 0; i--)
        {
            foreach (List<Statement> body in statements[i].Bodies)
            {
                MoveCountersIntoLoops(body, pass);
            }

            if (i > 0 && statements[i] is Loop { Step.Target: Variable counter } loop
                && statements[i - 1] is Declare { Value: not null } start
                && start.Variable == counter && !pass._escaping.Contains(counter)
                && !statements.Skip(i + 1).Any(each => pass.MentionsOf(each).Contains(counter)))
            {
                statements[i - 1] = loop with { Start = start };
                statements.RemoveAt(i--);
            }
        }
    }

    // An address that is only lent to a call does not outlive it, unless the call has somewhere to leave a pointer.
    private void FindEscapes(Expression expression, bool isLent)
    {
        if (expression is AddressOf && Places.RootOf(expression.Operand) is { } variable && (!isLent || variable.IsPinned))
        {
            _escaping.Add(variable);
        }

        bool lends = expression is Call or VolatileAccess && !HoldsPointers(expression.Type)
            && !expression.Operands.Any(each => each.Type is PointerType pointer && HoldsPointers(pointer.Element));
        Array.ForEach(expression.Operands, operand => FindEscapes(operand, lends));
    }

    private bool StartsWithStore(List<Statement> statements, Variable variable) =>
        statements.First(each => MentionsOf(each).Contains(variable)).Defines(variable);

    private bool TryPlace(List<Statement> statements, Variable variable, bool isInLoop)
    {
        int first = statements.FindIndex(each => MentionsOf(each).Contains(variable));
        int last = statements.FindLastIndex(each => MentionsOf(each).Contains(variable));
        Statement user = statements[first];
        if (first == last && !_escaping.Contains(variable) && !user.Mentions(variable)
            && user.Bodies.Where(body => body.Any(each => MentionsOf(each).Contains(variable))).ToList() is [var only]
            && TryPlace(only, variable, isInLoop || user is Loop))
        {
            return true;
        }

        // In a loop, a declaration forgets the value from the round before.
        bool isFresh = user.Defines(variable) && !statements[first..last].Any(each => each is Label);
        if (isInLoop && !isFresh && variable.Kind != VariableKind.Temporary)
        {
            return false;
        }

        if (user.Defines(variable))
        {
            statements[first] = new Declare(variable, ((Assign)user).Value) { Source = user.Source };
        }
        else
        {
            // A loop's label is jumped to from inside the loop.
            statements.Insert(first > 0 && user is Loop && statements[first - 1] is Label ? first - 1 : first, Bare(variable));
        }

        return true;
    }

    private HashSet<Variable> MentionsOf(Statement statement) => _mentions.TryGetValue(statement, out HashSet<Variable>? known)
        ? known
        : _mentions[statement] =
        [
            .. statement.Expressions.SelectMany(each => each.Tree()).OfType<Variable>(),
            .. statement.Bodies.SelectMany(body => body).SelectMany(MentionsOf),
        ];
}
