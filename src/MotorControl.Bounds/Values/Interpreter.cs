using MotorControl.Bounds.Thumb;
using static MotorControl.Bounds.Thumb.Instruction;

namespace MotorControl.Bounds.Values;

/// <summary>Carries out instructions on sets of values. Whatever is read from a variable or a peripheral is unknown.</summary>
internal sealed class Interpreter(CodeImage image)
{
    private const int FirstSavedRegister = 4;

    private uint _names;

    public ClassFamilies Classes { get; } = new(image);

    public static Value Read(State state, Operand operand)
    {
        if (operand.Register == None)
        {
            return Value.Of(operand.Number);
        }

        Value value = operand.Register == Pc ? Value.Unknown : state[operand.Register];
        return operand.Shift == Operation.Move ? value : Apply(state, operand.Shift, value, Value.Of(operand.Number));
    }

    /// <returns>What an instruction gives the stack pointer and the program counter, which the caller must see to.</returns>
    public (Value? Sp, Value? Pc) Run(Instruction instruction, State state)
    {
        (Value? Sp, Value? Pc) written = default;
        void Write(int register, Value value)
        {
            switch (register)
            {
                case Sp: written.Sp = value; break;
                case Pc: written.Pc = value; break;
                case not None: state[register] = value; break;
            }
        }

        switch (instruction)
        {
            case Compute compute:
                Value left = ReadNamed(state, compute.Left), right = ReadNamed(state, compute.Right);
                Write(compute.Result, compute.Result == None ? default : Apply(state, compute.Operation, left, right));
                state.Flags = compute.SetsFlags ? Flags.After(compute, left, right) : state.Flags;
                break;
            case Transfer transfer:
                Value start = ReadNamed(state, transfer.Base), address = Apply(state, Operation.Add, start, Read(state, transfer.Offset));
                foreach (int register in transfer.Registers)
                {
                    if (transfer.IsLoad)
                    {
                        Write(register, Load(state, address, transfer.Size, transfer.IsSigned, isFollowed: register != None));
                    }
                    else
                    {
                        Store(state, address, transfer, register);
                    }

                    address = Value.Apply(Operation.Add, address, Value.Of(4));
                }

                Write(
                    transfer.WriteBack == 0 ? None : transfer.Base.Register,
                    Value.Apply(Operation.Add, start, Value.Of((uint)transfer.WriteBack)));
                break;
            case TableBranch table:
                Value entry = Load(state, Apply(state, Operation.Add, Read(state, table.Table), Read(state, table.Index)), table.Size);
                written.Pc = Value.Apply(Operation.Add, Value.Apply(Operation.Multiply, entry, Value.Of(2)), Value.Of(table.Next));
                break;
            case Opaque opaque:
                for (int register = 0; (opaque.Reads | opaque.Writes) >> register != 0; register++)
                {
                    state.Stack.Lose(((opaque.Reads >> register) & 1) != 0 ? state[register] : default);
                    Write(((opaque.Writes >> register) & 1) != 0 ? register : None, Value.Unknown);
                }

                state.Flags = opaque.SetsFlags ? Flags.Unknown : state.Flags;
                break;
        }

        return written;
    }

    private static Value Apply(State state, Operation operation, Value left, Value right)
    {
        Value result = Value.Apply(operation, left, right);
        if (result.Origin != Origin.Stack)
        {
            state.Stack.Lose(left);
            state.Stack.Lose(right);
        }

        return result;
    }

    // An uncertain value gets a name when it is first used, so that what is worked out from it can be compared with it.
    private Value ReadNamed(State state, Operand operand)
    {
        if (operand.Plain is not (None or Pc) && state[operand.Plain] is { Anchor: null } value
            && (value.Offsets.Length != 1 || value.Origin == Origin.Object))
        {
            state[operand.Plain] = value with { Anchor = (++_names, 0) };
        }

        return Read(state, operand);
    }

    private Value Load(State state, Value address, int size, bool isSigned = false, bool isFollowed = true)
    {
        Value value = address.Origin == Origin.Stack ? state.Stack.Load(address.Offsets, size, isFollowed)
            : !isFollowed ? Value.Unknown
            : address.IsNumber && Array.ConvertAll(address.Offsets, each => image.Read(each, size)) is var words && !words.Contains(null)
                ? Value.Of(words.Select(word => word!.Value))
            : size == 4 ? Classes.Load(address)
            : Value.Unknown;
        return size == 4 ? value
            : isSigned ? Value.Apply(Operation.SignExtend, value, Value.Of(8 * (uint)size))
            : Value.Apply(Operation.And, value, Value.Of((1u << (8 * size)) - 1));
    }

    private void Store(State state, Value address, Transfer store, int register)
    {
        bool isSavedRegister = store is { Base.Register: Sp, WriteBack: < 0 } && register >= FirstSavedRegister;
        if (address.Origin == Origin.Stack)
        {
            Value value = register == None ? Value.Unknown : isSavedRegister ? Read(state, new(register)) : ReadNamed(state, new(register));
            state.Stack.Store(address.Offsets, store.Size, value, isSavedRegister);
        }
        else if (register != None)
        {
            state.Stack.Lose(Read(state, new(register)));
            Classes.Store(address, Read(state, new(register)) with { Anchor = null });
        }
    }
}
