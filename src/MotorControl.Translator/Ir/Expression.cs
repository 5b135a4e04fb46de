using System.Runtime.CompilerServices;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Ir;

/// <summary>
/// A typed tree that means what the same C means. Build one with <see cref="Fold"/>, <see cref="Places"/> or <see cref="Conversions"/>.
/// </summary>
/// <remarks>As in C, operands are evaluated in no given order, but for those of &amp;&amp;, || and ?:.</remarks>
internal abstract record Expression(CliType Type, params Expression[] Operands)
{
    public Expression Operand => Operands[0];

    public Expression Left => Operands[0];

    public Expression Right => Operands[1];

    /// <returns>Itself and everything in it.</returns>
    public List<Expression> Tree()
    {
        List<Expression> all = [this];
        for (int i = 0; i < all.Count; i++)
        {
            all.AddRange(all[i].Operands);
        }

        return all;
    }

    public bool Mentions(Variable variable)
    {
        foreach (Expression operand in Operands)
        {
            if (operand.Mentions(variable))
            {
                return true;
            }
        }

        return ReferenceEquals(this, variable);
    }

    public sealed override string ToString() => $"{GetType().Name}({string.Join<Expression>(", ", Operands)})";
}

internal enum VariableKind
{
    Parameter,
    Local,

    /// <summary>Holds a value from IL's evaluation stack, and so never keeps one from one round of a loop to the next.</summary>
    Temporary,
    Static,
}

internal sealed record Variable(CliType Type, VariableKind Kind, string? Name = null) : Expression(Type)
{
    /// <summary>Gets the type that declares a static variable.</summary>
    public NamedType? Owner { get; init; }

    /// <summary>Gets the number of elements, for the buffer of a stackalloc.</summary>
    public int? Length { get; init; }

    /// <summary>Gets or sets whether its address has become an unmanaged pointer, which can be kept anywhere.</summary>
    public bool IsPinned { get; set; }

    public bool Equals(Variable? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);
}

/// <summary>An integer, or with a value of 0 a null address.</summary>
internal sealed record Constant(CliType Type, Int128 Value) : Expression(Type);

internal sealed record FloatConstant(float Value) : Expression(Primitive.Single);

/// <summary>A constant that a C header defines.</summary>
internal sealed record Macro(CliType Type, string Name) : Expression(Type);

internal sealed record Text(CliType Type, string Value) : Expression(Type);

/// <summary>The address of constant data, which stays in flash.</summary>
internal sealed record Table(CliType Element, byte[] Data, string Name) : Expression(Element.Pointer);

internal sealed record SizeOf(CliType Subject) : Expression(Primitive.Int32);

internal sealed record FunctionAddress(Function Function) : Expression(Primitive.Function);

/// <summary>A struct made of a value for each of some fields. The others are zero.</summary>
internal sealed record StructValue(CliType Type, Field[] Fields, Expression[] Operands) : Expression(Type, Operands);

internal sealed record Dereference(CliType Type, Expression[] Operands) : Expression(Type, Operands);

/// <summary>A field of a struct, or of the object that a reference leads to. Of a buffer, it is the first element.</summary>
internal sealed record Member(Field Field, Expression[] Operands) : Expression(Field.Type, Operands);

internal sealed record AddressOf(CliType Type, Expression[] Operands) : Expression(Type, Operands);

/// <summary>The address of an array's first element.</summary>
internal sealed record Items(CliType Type, Expression[] Operands) : Expression(Type, Operands);

/// <summary>A pointer plus a number of elements.</summary>
internal sealed record Offset(CliType Type, Expression[] Operands) : Expression(Type, Operands);

internal sealed record Cast(CliType Type, Expression[] Operands) : Expression(Type, Operands);

internal sealed record Unary(CliType Type, string Operator, Expression[] Operands) : Expression(Type, Operands);

/// <summary>One of C's binary operators, except that signed arithmetic wraps.</summary>
internal sealed record Binary(CliType Type, string Operator, Expression[] Operands) : Expression(Type, Operands)
{
    public bool IsComparison => Operator is "==" or "!=" or "<" or "<=" or ">" or ">=";

    public bool IsLogical => Operator is "&&" or "||";
}

internal sealed record Conditional(CliType Type, Expression[] Operands) : Expression(Type, Operands);

internal sealed record Call(Function Function, Expression[] Operands) : Expression(Function.ReturnType, Operands);

/// <summary>A call through the function pointer that is its first operand.</summary>
internal sealed record IndirectCall(CliType Type, Expression[] Operands) : Expression(Type, Operands);

/// <summary>A call of something in mc_runtime.h or mc_port.h.</summary>
internal sealed record Helper(CliType Type, string Name, Effects Effects, params Expression[] Operands) : Expression(Type, Operands)
{
    public bool NeverReturns { get; init; }
}

/// <summary>A volatile read through a pointer or, with a second operand, a write. It orders plain accesses too.</summary>
internal sealed record VolatileAccess(CliType Type, Expression[] Operands) : Expression(Type, Operands);

/// <summary>A zeroed object or, with a length as its operand, an array.</summary>
/// <param name="Type">Its type.</param>
/// <param name="IsThrown">Whether it is thrown at once. Nothing runs after that, so all such objects share one place.</param>
/// <param name="Operands">The length, if any.</param>
internal sealed record Allocation(CliType Type, bool IsThrown, params Expression[] Operands) : Expression(Type, Operands);

/// <summary>Whether an object's class is exactly the one given.</summary>
internal sealed record HasClass(NamedType Class, Expression[] Operands) : Expression(Primitive.Boolean, Operands);

/// <summary>A boxed value. It has no C: it must fold away, as it does in <c>default(T) is IRole</c>.</summary>
internal sealed record Box(CliType Type, Expression[] Operands) : Expression(Type, Operands);

/// <summary>A type or a field's data, as ldtoken names it. It has no C: it must fold away, as in <c>typeof(T) == typeof(int)</c>.</summary>
internal sealed record Token(CliType Type, object Subject) : Expression(Type);
