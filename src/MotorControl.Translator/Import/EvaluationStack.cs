using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Import;

/// <summary>IL's evaluation stack, as expressions that have yet to be evaluated, and the block that statements go to.</summary>
/// <remarks>
/// Whatever a statement could change is first saved in a temporary, so that IL's order is kept. Substitution puts back those that it can.
/// </remarks>
internal sealed class EvaluationStack(Block block, IEnumerable<Expression> values, EffectFinder effects)
{
    private readonly List<Expression> _values = [.. values];

    public Block Block => block;

    public SourceLine? Source { get; set; }

    public void Push(Expression value)
    {
        Importer.Require(value.Type);
        _values.Add(value);
    }

    public Expression Pop() => Pop(1)[0];

    /// <returns>The top values, deepest first.</returns>
    public Expression[] Pop(int count)
    {
        Expression[] top = [.. _values[^count..]];
        _values.RemoveRange(_values.Count - count, count);
        return top;
    }

    public void Store(Expression? target, Expression value)
    {
        Variable? changed = target is null ? null : Places.RootOf(target);
        SaveAll(each => effects.Of(each) != Effects.None
            || (changed is not null && each is not AddressOf { Operand: Variable } && each.Mentions(changed)));
        block.Statements.Add(new(target, target is null ? value : value.To(target.Type)) { Source = Source });
    }

    /// <summary>Evaluates something with side effects now, and pushes its value if it has one.</summary>
    public void Run(Expression value)
    {
        Variable? result = value.Type == Primitive.Void ? null : new(value.Type, VariableKind.Temporary);
        Store(result, value);
        if (result is not null)
        {
            Push(result);
        }
    }

    /// <summary>Lets go of a value, which must still be evaluated if that can halt.</summary>
    public void Discard(Expression value)
    {
        if (effects.Of(value) > Effects.Reads)
        {
            Store(null, value is Box ? value.Operand : value);
        }
    }

    /// <returns>The same value in a form that is cheap to use twice.</returns>
    public Expression Share(Expression value) =>
        effects.Of(value) == Effects.None && value.Tree().All(part => part is not (Binary or Unary or Helper or StructValue))
            ? value
            : Save(value);

    /// <returns>A new variable that holds a value.</returns>
    public Variable Copy(Expression value)
    {
        var copy = new Variable(value.Type, VariableKind.Temporary);
        block.Statements.Add(new(copy, value.To(value.Type)) { Source = Source });
        return copy;
    }

    /// <returns>The values that the next block starts with.</returns>
    public Expression[] Leave()
    {
        SaveAll(value => effects.Of(value) != Effects.None);
        return [.. _values];
    }

    private Expression Save(Expression value) => value is Box ? value with { Operands = [Copy(value.Operand)] } : Copy(value);

    private void SaveAll(Func<Expression, bool> isAtRisk)
    {
        for (int i = 0; i < _values.Count; i++)
        {
            _values[i] = isAtRisk(_values[i]) ? Save(_values[i]) : _values[i];
        }
    }
}
