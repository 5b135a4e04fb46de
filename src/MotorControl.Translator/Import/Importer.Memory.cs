using Mono.Cecil;
using Mono.Cecil.Cil;
using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;
using ArrayType = MotorControl.Translator.Metadata.ArrayType;
using PointerType = MotorControl.Translator.Metadata.PointerType;

namespace MotorControl.Translator.Import;

// Loads and stores: of variables, fields, elements and whatever a pointer leads to.
internal sealed partial class Importer
{
    private readonly Dictionary<Variable, Constant> _constants = [];
    private bool _isVolatile;

    private static Helper Move(Expression to, Expression from, Expression bytes) =>
        new(Primitive.Void, "mc_move", Effects.All, AsBytes(to), AsBytes(from), bytes.To(Primitive.UIntPtr));

    private static Helper Fill(Expression to, Expression value, Expression bytes) =>
        new(Primitive.Void, "mc_fill", Effects.All, AsBytes(to), value.To(Primitive.Byte), bytes.To(Primitive.UIntPtr));

    private static Expression AsBytes(Expression address) => address.To(Primitive.Void.Pointer);

    private static Expression CheckedIndex(Expression index, Expression length) =>
        new Helper(Primitive.IntPtr, "mc_index", Effects.Halts, index.Signed(true), length);

    private bool TryImportMemory(Instruction instruction)
    {
        string[] parts = instruction.OpCode.Name.Split('.');
        switch (parts[0])
        {
            case "ldarg" or "ldloc" or "ldfld" or "ldsfld" or "ldelem" or "ldind" or "ldobj":
                Load(PlaceOf(instruction, parts));
                break;
            case "ldarga" or "ldloca" or "ldflda" or "ldsflda" or "ldelema":
                _stack.Push(Places.Address(PlaceOf(instruction, parts)));
                break;
            case "starg" or "stloc" or "stfld" or "stsfld" or "stelem" or "stind" or "stobj":
                StoreTop(instruction, parts);
                break;
            case "initobj":
                _stack.Store(PlaceOf(instruction, parts), Places.Zero(TypeOf(instruction)));
                break;
            case "volatile":
                _isVolatile = true;
                break;
            case "readonly":
            case "unaligned" when instruction.Next.OpCode.Code is Code.Cpblk or Code.Initblk:
                break;
            case "dup":
                Expression shared = _stack.Share(_stack.Pop());
                _stack.Push(shared);
                _stack.Push(shared);
                break;
            case "pop":
                _stack.Discard(_stack.Pop());
                break;
            case "sizeof":
                _stack.Push(Places.Size(TypeOf(instruction)));
                break;
            case "ldlen":
                _stack.Push(LengthOf(_stack.Pop()));
                break;
            case "localloc":
                AllocateOnStack(_stack.Pop());
                break;
            case "cpblk" or "initblk":
                Expression[] block = _stack.Pop(3);
                _stack.Run(parts[0] == "cpblk" ? Move(block[0], block[1], block[2]) : Fill(block[0], block[1], block[2]));
                break;
            default:
                return false;
        }

        return true;
    }

    private Expression PlaceOf(Instruction instruction, string[] parts) => instruction.Operand switch
    {
        ParameterDefinition => Parameter(instruction),
        VariableDefinition => Local(instruction),
        FieldReference when parts[0] is "ldsfld" or "ldsflda" or "stsfld" => StaticPlace(FieldOf(instruction)),
        FieldReference => MemberOf(_stack.Pop(), FieldOf(instruction)),
        _ when parts[0] is "ldelem" or "ldelema" or "stelem" => ElementOf(_stack.Pop(2)),
        TypeReference => Places.At(_stack.Pop(), TypeOf(instruction)),
        _ => Pointee(_stack.Pop(), parts[1], isStore: parts[0] == "stind"),
    };

    private void StoreTop(Instruction instruction, string[] parts)
    {
        // A static constructor may run first, and the value must be saved from that while it is still on the stack.
        Expression? place = parts[0] == "stsfld" ? PlaceOf(instruction, parts) : null;
        Expression value = _stack.Pop();
        Store(place ??= PlaceOf(instruction, parts), value);

        // A switch keeps its value in a local, and on a constant only one arm must count.
        if (parts[0] == "stloc" && place is Variable local && value.To(local.Type) is Constant constant && !_exposed.Contains(local)
            && _body.Instructions.Count(each => each.OpCode.Code == Code.Stloc && each.Operand == instruction.Operand) == 1)
        {
            _constants[local] = constant;
        }
    }

    private void Load(Expression place)
    {
        if (TakeVolatile(place))
        {
            _stack.Run(new VolatileAccess(place.Type, [Places.Address(place)]));
        }
        else
        {
            _stack.Push(place is Variable local && _constants.TryGetValue(local, out Constant? known) ? known : place);
        }
    }

    private void Store(Expression place, Expression value)
    {
        if (TakeVolatile(place))
        {
            _stack.Run(new VolatileAccess(Primitive.Void, [Places.Address(place), value.To(place.Type)]));
        }
        else
        {
            _stack.Store(place, value);
        }
    }

    private bool TakeVolatile(Expression place)
    {
        (bool wasVolatile, _isVolatile) = (_isVolatile, false);
        return wasVolatile && (place.Type.Scalar?.Size == 8 ? throw UnsupportedException.WideVolatile() : true);
    }

    private static Expression MemberOf(Expression holder, Field field)
    {
        Layout.OfInstance(field.Owner, 4);
        return Places.MemberOf(holder, field);
    }

    private Expression StaticPlace(Field field)
    {
        if (field.Definition.InitialValue is { Length: > 0 } data)
        {
            return Places.At(TableOf(Primitive.Byte, data), Primitive.Byte);
        }

        if (field.Owner == _types.String)
        {
            return TextOf("");
        }

        // The compiler keeps each lambda in a static field of a class of its own.
        if (field.Owner.Definition.Name is "<>c" or "<>O")
        {
            throw UnsupportedException.Delegate();
        }

        Require(field.Type);
        Prepare(field.Definition.FindAttribute("ThreadStaticAttribute") is null ? field.Owner : throw UnsupportedException.Threads());
        return _program.StaticFor(field);
    }

    private void Prepare(NamedType type)
    {
        bool isInConstructor = _method.Owner == type && _method.Definition is { IsConstructor: true, IsStatic: true };
        if (!isInConstructor && _program.InitializerFor(type, _function) is { } initializer)
        {
            _stack.Run(new Call(initializer, []));
        }
    }

    private Table TableOf(CliType element, byte[] data) =>
        new(element, data, $"{_method.Owner.PlainName}_{_method.Definition.Name.Replace("get_", "", StringComparison.Ordinal)}");

    // An instruction says only how wide the access is. The pointer's own type is kept where it agrees.
    private Expression Pointee(Expression address, string part, bool isStore)
    {
        CliType? own = (address.Type as PointerType)?.Element;
        if (part == "ref")
        {
            return Places.At(address, own is { IsReference: true } ? own : _types.Object);
        }

        Primitive named = PrimitiveNamed(part);
        bool agrees = own switch
        {
            { Scalar: { IsInteger: true } scalar } =>
                named.IsInteger && scalar.Size == named.Size
                    && (isStore || scalar.IsSigned == named.IsSigned || scalar.Size is not (1 or 2)),
            _ => named == Primitive.IntPtr && own is { IsAddress: true },
        };
        return Places.At(address, agrees ? own! : named);
    }

    private Expression ElementOf(Expression[] arrayAndIndex)
    {
        Expression array = _stack.Share(arrayAndIndex[0]);
        Expression first = ItemsOf(array);
        return Places.At(Places.AddElements(first, CheckedIndex(arrayAndIndex[1], LengthOf(array))), ((PointerType)first.Type).Element);
    }

    private static Items ItemsOf(Expression array) =>
        new(array.Type is ArrayType type ? type.Element.Pointer : throw UnsupportedException.Variance("an array"), [array]);

    private Expression LengthOf(Expression array) => Places.MemberOf(array, _types.Array.Fields[0]);

    private void AllocateOnStack(Expression bytes)
    {
        int size = bytes is Constant constant ? (int)constant.Value : throw UnsupportedException.VariableStackalloc();
        var buffer = new Variable(Primitive.UInt64, VariableKind.Local, "buffer") { Length = Math.Max((size + 7) / 8, 1), IsPinned = true };
        _exposed.Add(buffer);
        _stack.Run(Fill(Places.Address(buffer), Fold.Number(0), bytes));
        _stack.Push(Places.Address(buffer).To(Primitive.Byte.Pointer));
    }

    private Field FieldOf(Instruction instruction) => _types.Resolve((FieldReference)instruction.Operand, _method.Generics);

    private CliType TypeOf(Instruction instruction) => _types.Resolve((TypeReference)instruction.Operand, _method.Generics) switch
    {
        MissingType missing => throw UnsupportedException.Missing(missing.FullName),
        var type => type,
    };
}
