using Mono.Cecil.Cil;
using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Import;

// Constants, operators and conversions. An instruction's name is its operation, and then parts such as "ovf", "i4" and "un".
internal sealed partial class Importer
{
    private static Primitive PrimitiveNamed(string part) => part switch
    {
        "i1" => Primitive.SByte,
        "u1" => Primitive.Byte,
        "i2" => Primitive.Int16,
        "u2" => Primitive.UInt16,
        "i4" => Primitive.Int32,
        "u4" => Primitive.UInt32,
        "i8" => Primitive.Int64,
        "u8" => Primitive.UInt64,
        "i" => Primitive.IntPtr,
        "u" => Primitive.UIntPtr,
        "r4" or "r" => Primitive.Single,
        _ => throw UnsupportedException.DoublePrecision(),
    };

    private static Expression Convert(Expression value, Primitive type, bool isUnsigned)
    {
        if (value.Type == Primitive.Single)
        {
            return type == Primitive.Single ? value : value.ToInteger(type);
        }

        if (value.Type is PointerType && type.Size is null)
        {
            Pin(value);
            return value;
        }

        // Widening extends the sign as the result's type says, whatever the source's was.
        return value.Signed(type == Primitive.Single ? !isUnsigned : type.IsSigned).To(type);
    }

    private static void Pin(Expression address)
    {
        if (address is AddressOf && Places.RootOf(address.Operand) is { } variable)
        {
            variable.IsPinned = true;
        }
    }

    private bool TryImportArithmetic(Instruction instruction)
    {
        string[] parts = instruction.OpCode.Name.Split('.');
        bool isUnsigned = parts[^1] == "un";
        Expression? value = parts switch
        {
            ["ldc", "i4"] => Fold.Number((int)instruction.Operand),
            ["ldc", "i8"] => new Constant(Primitive.Int64, (long)instruction.Operand),
            ["ldc", "r4"] => new FloatConstant((float)instruction.Operand),
            ["ldc", "r8"] => throw UnsupportedException.DoublePrecision(),
            ["neg"] => Arithmetic.Negate(_stack.Pop()),
            ["not"] => Arithmetic.Invert(_stack.Pop()),
            ["conv", "ovf", var type, ..] => Arithmetic.ConvertChecked(_stack.Pop(), PrimitiveNamed(type), !isUnsigned),
            ["conv", var type, ..] => Convert(_stack.Pop(), PrimitiveNamed(type), isUnsigned),
            ["ceq" or "cgt" or "clt", ..] => Compare(instruction.OpCode),
            _ => Operate(parts[0], isChecked: parts is [_, "ovf", ..], isUnsigned),
        };
        if (value is not null)
        {
            _stack.Push(value);
        }

        return value is not null;
    }

    private Expression? Operate(string name, bool isChecked, bool isUnsigned)
    {
        string? symbol = name switch
        {
            "add" => "+",
            "sub" => "-",
            "mul" => "*",
            "div" => "/",
            "rem" => "%",
            "and" => "&",
            "or" => "|",
            "xor" => "^",
            "shl" => "<<",
            "shr" => ">>",
            _ => null,
        };
        if (symbol is null)
        {
            return null;
        }

        Expression right = _stack.Pop(), left = _stack.Pop();
        return symbol switch
        {
            "/" or "%" => Arithmetic.Divide(symbol, left, right, !isUnsigned),
            "<<" => Arithmetic.Shift(symbol, left, right, null),
            ">>" => Arithmetic.Shift(symbol, left, right, !isUnsigned),
            _ => isChecked ? Arithmetic.CombineChecked(symbol, left, right, !isUnsigned) : Arithmetic.Combine(symbol, left, right),
        };
    }

    private Expression Compare(OpCode code)
    {
        Expression right = _stack.Pop(), left = _stack.Pop();
        string symbol = code.Name[1..3] switch { "eq" => "==", "ne" => "!=", "lt" => "<", "le" => "<=", "gt" => ">", _ => ">=" };
        return Fold.Compare(symbol, left, right, code.Name.EndsWith(".un", StringComparison.Ordinal));
    }
}
