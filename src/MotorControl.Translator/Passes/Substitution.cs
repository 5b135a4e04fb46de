using MotorControl.Translator.Ir;

namespace MotorControl.Translator.Passes;

/// <summary>
/// Puts the value of a nameless variable where it is used, if that is once and the order of effects is kept. Drops unused ones.
/// </summary>
internal sealed class Substitution
{
    private readonly Dictionary<Variable, (int Stores, int Uses)> _counts = [];
    private readonly HashSet<Variable> _exposed = [];
    private readonly EffectFinder _effects;

    private Substitution(Function function)
    {
        _effects = new(_exposed);
        foreach (Block block in function.Blocks)
        {
            foreach (Expression part in block.Expressions.SelectMany(expression => expression.Tree()))
            {
                Count(part as Variable, 0, 1);
                if (part is AddressOf && Places.RootOf(part.Operand) is { } root)
                {
                    _exposed.Add(root);
                }
            }

            foreach (Expression target in block.Statements.Select(statement => statement.Target).OfType<Expression>())
            {
                Count(Places.RootOf(target), 1, -1);
            }
        }
    }

    /// <returns>Whether anything changed.</returns>
    public static bool Run(Function function)
    {
        var pass = new Substitution(function);
        bool hasChanged = false;
        foreach (Block block in function.Blocks)
        {
            for (int i = block.Statements.Count - 1; i >= 0; i--)
            {
                hasChanged |= pass.TryDrop(block, i) || pass.TryMove(block, i);
            }
        }

        return hasChanged;
    }

    private void Count(Variable? variable, int stores, int uses)
    {
        if (variable is not null)
        {
            (int Stores, int Uses) before = _counts.GetValueOrDefault(variable);
            _counts[variable] = (before.Stores + stores, before.Uses + uses);
        }
    }

    private bool TryDrop(Block block, int index)
    {
        Assign statement = block.Statements[index];
        bool isUnread =
            statement.Target is { } target && Places.RootOf(target) is { } root && !_effects.IsMemory(root) && _counts[root].Uses == 0;
        if ((isUnread || statement.Target is null) && _effects.Of(statement.Value) <= Effects.Reads)
        {
            block.Statements.RemoveAt(index);
            return true;
        }

        block.Statements[index] = isUnread ? statement with { Target = null } : statement;
        return isUnread;
    }

    private bool TryMove(Block block, int index)
    {
        (Expression? stored, Expression value) = block.Statements[index];
        if (stored is not Variable { Name: null, Kind: VariableKind.Local or VariableKind.Temporary } variable
            || _counts[variable] != (1, 1) || _exposed.Contains(variable))
        {
            return false;
        }

        Effects effects = _effects.Of(value);
        for (int i = index + 1; i < block.Statements.Count; i++)
        {
            Assign next = block.Statements[i];
            if (next.Mentions(variable))
            {
                bool isInValue = next.Value.Mentions(variable);
                Effects beside = !isInValue ? _effects.Of(next.Value) : next.Target is null
                    ? Effects.None
                    : _effects.OfLocating(next.Target);
                if (EffectFinder.Conflict(effects, beside) || !CanEnter(isInValue ? next.Value : next.Target!, variable, effects))
                {
                    return false;
                }

                block.Statements[i] = isInValue
                    ? next with { Value = Fold.Replace(next.Value, variable, value) }
                    : next with { Target = Fold.Replace(next.Target!, variable, value) };
                block.Statements.RemoveAt(index);
                return true;
            }

            if (EffectFinder.Conflict(effects, _effects.Of(next))
                || (next.Target is { } target && Places.RootOf(target) is { } changed && value.Mentions(changed)))
            {
                return false;
            }
        }

        if (block.Exit.Value is not { } last || !last.Mentions(variable) || !CanEnter(last, variable, effects))
        {
            return false;
        }

        block.Exit = block.Exit with { Value = Fold.Replace(last, variable, value) };
        block.Statements.RemoveAt(index);
        return true;
    }

    // C may evaluate a sibling before or after, and may skip an arm.
    private bool CanEnter(Expression within, Variable variable, Effects effects)
    {
        if (effects == Effects.None || ReferenceEquals(within, variable))
        {
            return true;
        }

        int way = Array.FindIndex(within.Operands, operand => operand.Mentions(variable));
        bool isOrdered = within is Conditional or Binary { IsLogical: true };
        if (isOrdered && way > 0 && effects > Effects.Reads)
        {
            return false;
        }

        return !within.Operands.Where((_, i) => i != way && (!isOrdered || i < way))
            .Any(sibling => EffectFinder.Conflict(effects, _effects.Of(sibling)))
            && CanEnter(within.Operands[way], variable, effects);
    }
}
