namespace MotorControl.Translator.Ir;

/// <summary>What evaluating an expression does besides giving a value.</summary>
[Flags]
internal enum Effects
{
    None = 0,
    Reads = 1,

    /// <summary>It may stop the program, so it cannot be dropped.</summary>
    Halts = 2,
    Writes = 4,
    All = Reads | Halts | Writes,
}

/// <summary>Works out the effects of expressions in one function.</summary>
/// <param name="exposed">The variables whose address is taken. They count as memory, as static ones do.</param>
internal sealed class EffectFinder(IReadOnlySet<Variable> exposed)
{
    /// <returns>Whether the order of two evaluations matters.</returns>
    public static bool Conflict(Effects first, Effects second) =>
        first != Effects.None && second != Effects.None && ((first | second) & Effects.Writes) != 0;

    public bool IsMemory(Variable variable) => variable.Kind == VariableKind.Static || exposed.Contains(variable);

    public Effects Of(Expression expression)
    {
        if (expression is AddressOf)
        {
            return OfLocating(expression.Operand);
        }

        Effects effects = expression switch
        {
            Variable variable when IsMemory(variable) => Effects.Reads,
            Dereference or Member { Field.Owner.IsReference: true } => Effects.Reads,
            Call { Function.Writes: false } => Effects.Reads | Effects.Halts,
            Call or IndirectCall or VolatileAccess or Allocation => Effects.All,
            Helper helper => helper.Effects,
            _ => Effects.None,
        };
        foreach (Expression operand in expression.Operands)
        {
            effects |= Of(operand);
        }

        return effects;
    }

    public Effects Of(Assign statement) => Of(statement.Value) | (statement.Target is not { } target
        ? Effects.None
        : OfLocating(target) | (Places.RootOf(target) is { } root && !IsMemory(root) ? Effects.None : Effects.Writes));

    /// <returns>The effects of finding where a place is, without reading it.</returns>
    public Effects OfLocating(Expression place) => place switch
    {
        Variable => Effects.None,
        Member { Field.Owner.IsReference: false } => OfLocating(place.Operand),
        Member or Dereference => Of(place.Operand),
        _ => Of(place),
    };
}
