using Mono.Cecil;
using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;
using PointerType = MotorControl.Translator.Metadata.PointerType;

namespace MotorControl.Translator.Import;

// The members of the runtime that C# cannot express. All its others are translated like any code.
internal sealed partial class Importer
{
    private static Helper Pure(CliType type, string name, Expression operand) => new(type, name, Effects.None, operand);

    private static Expression BitsOf(Expression value, CliType type) => Pure(Primitive.UInt32, "mc_bits", value).To(type);

    private static Helper FromBits(Expression bits) => Pure(Primitive.Single, "mc_from_bits", bits.To(Primitive.UInt32));

    private static CliType Named(Expression token) => (token as Token)?.Subject as CliType ?? throw UnsupportedException.Reflection();

    private bool TryImportIntrinsic(MethodReference method)
    {
        TypeReference owner = method.DeclaringType.GetElementType();
        if (!owner.Namespace.StartsWith("System", StringComparison.Ordinal) && owner.Namespace != "Internal.Runtime.CompilerHelpers")
        {
            return false;
        }

        IGenericInstance? instance = method as IGenericInstance ?? method.DeclaringType as IGenericInstance;
        CliType[] generic = _types.ResolveAll(instance?.GenericArguments ?? [], _method.Generics);
        Expression[] arguments = _stack.Pop(method.Parameters.Count + (method.HasThis ? 1 : 0));
        if (owner.Name == "Volatile" && arguments.Length > 0)
        {
            AccessVolatile(
                arguments, generic is [var named] ? named : _types.Resolve(method.Parameters[0].ParameterType.GetElementType(), default));
            return true;
        }

        if (TryImportAction(owner.Name, method.Name, generic, arguments))
        {
            return true;
        }

        Expression? value = owner.Name == "Unsafe"
            ? UnsafeValue(method.Name, generic, arguments)
            : ValueOf(owner.Name, method.Name, generic, arguments);
        Array.ForEach(value is null ? arguments : [value], _stack.Push);
        return value is not null;
    }

    private void AccessVolatile(Expression[] arguments, CliType type)
    {
        _isVolatile = true;
        if (arguments is [var address, var value])
        {
            Store(Places.At(address, type), value);
        }
        else
        {
            Load(Places.At(arguments[0], type));
        }
    }

    private bool TryImportAction(string owner, string name, CliType[] generic, Expression[] arguments)
    {
        switch (owner, name, arguments)
        {
            case ("Volatile", "ReadBarrier" or "WriteBarrier", _):
                _stack.Run(new Helper(Primitive.Void, "MC_BARRIER", Effects.All));
                break;
            case ("Unsafe", "SkipInit", _):
                break;
            case ("Unsafe", "WriteUnaligned", [var address, var value]):
                _stack.Run(Move(address, Places.Address(_stack.Copy(value.To(generic[0]))), Places.Size(generic[0])));
                break;
            case ("SpanHelpers", "Memmove", [var to, var from, var bytes]):
                _stack.Run(Move(to, from, bytes));
                break;
            case ("RuntimeHelpers", "InitializeArray", [var array, Token { Subject: byte[] data }]):
                _stack.Run(Move(ItemsOf(array), TableOf(((PointerType)ItemsOf(array).Type).Element, data), Fold.Number(data.Length)));
                break;
            case ("Activator", "CreateInstance", []) when generic is [var type]:
                ConstructDefault(type);
                break;
            case ("ThrowHelpers", _, _):
                Halt(name switch
                {
                    "ThrowIndexOutOfRangeException" or "ThrowArgumentOutOfRangeException" => Halts.IndexOutOfRange,
                    "ThrowOverflowException" or "ThrowDivideByZeroException" => Halts.Arithmetic,
                    _ => Halts.InvalidOperation,
                });
                break;
            default:
                return false;
        }

        return true;
    }

    private Expression? ValueOf(string owner, string name, CliType[] generic, Expression[] arguments) => (owner, name, arguments) switch
    {
        ("Math" or "MathF" or "Single", "Abs", [var x]) when x.Type == Primitive.Single => Pure(x.Type, "mc_abs", x),
        ("MathF" or "Single", "Sqrt", [var x]) => Pure(x.Type, "mc_sqrt", x),
        ("Single", "ConvertToIntegerNative", [var x]) => x.ToInteger(generic[0].Scalar!),
        ("BitConverter", "SingleToInt32Bits", [var x]) => BitsOf(x, Primitive.Int32),
        ("BitConverter", "SingleToUInt32Bits", [var x]) => BitsOf(x, Primitive.UInt32),
        ("BitConverter", "Int32BitsToSingle" or "UInt32BitsToSingle", [var bits]) => FromBits(bits),
        ("MemoryMarshal", "GetArrayDataReference", [var array]) => ItemsOf(array),
        ("RuntimeHelpers", "CreateSpan", [Token { Subject: byte[] data }]) => SpanOver(generic[0], data),
        ("RuntimeHelpers", "IsReferenceOrContainsReferences", _) => Fold.Truth(Layout.Contains(generic[0], part => part.IsReference)),
        ("String", "get_Chars", [var text, var index]) =>
            new Helper(Primitive.Char, "mc_char_at", Effects.Halts, text.To(_types.String), index.To(Primitive.Int32)),
        ("EqualityComparer`1", "get_Default", _) => Places.Zero(_types.Object),
        ("EqualityComparer`1", "Equals", [_, var x, var y]) => AreEqual(_stack.Copy(x.To(generic[0])), _stack.Copy(y.To(generic[0]))),
        ("Enum", "HasFlag", [Box value, Box flag]) when _stack.Share(flag.Operand) is var bits =>
            Fold.Compare("==", Arithmetic.Combine("&", value.Operand, bits), bits),
        ("Type", "GetTypeFromHandle", [var token]) => token,
        ("Type", "op_Equality", [var left, var right]) => Fold.Truth(Named(left) == Named(right)),
        ("Type", "op_Inequality", [var left, var right]) => Fold.Truth(Named(left) != Named(right)),
        ("Type", "get_IsValueType", [var token]) => Fold.Truth(!Named(token).IsReference),
        _ => null,
    };

    private Expression? UnsafeValue(string name, CliType[] generic, Expression[] arguments)
    {
        if (generic is not [.., var type])
        {
            return null;
        }

        if (name == "AsPointer")
        {
            Pin(arguments[0]);
        }

        return (name, arguments) switch
        {
            ("SizeOf", _) => Places.Size(type),
            ("NullRef", _) => Places.Zero(type.Pointer),
            ("As", [var value]) when generic.Length == 1 => value.To(type),
            ("As" or "AsRef" or "AsPointer", [var address]) => address.To(type.Pointer),
            ("Add", [var address, var count]) => Places.AddElements(address.To(type.Pointer), count.Signed(true)),
            ("Subtract", [var address, var count]) => Places.AddElements(address.To(type.Pointer), Arithmetic.Negate(count.Signed(true))),
            ("AddByteOffset", [var address, var bytes]) => Places.AddBytes(address.To(type.Pointer), bytes).To(type.Pointer),
            ("ByteOffset", [var origin, var target]) => Arithmetic.Combine("-", target, origin).To(Primitive.IntPtr),
            ("AreSame", [var left, var right]) => Fold.Compare("==", left, right),
            ("IsNullRef", [var address]) => Fold.Not(Fold.IsTrue(address)),
            ("ReadUnaligned", [var address]) => ReadBytes(address, type),
            ("BitCast", [var value]) => (generic[0] == Primitive.Single, type == Primitive.Single) switch
            {
                (true, false) when type.IsInteger => BitsOf(value, type),
                (false, true) when generic[0].IsInteger => FromBits(value),
                _ => ReadBytes(Places.Address(_stack.Copy(value.To(generic[0]))), type),
            },
            _ => null,
        };
    }

    /// <summary>Imports a method that the SDK's compiler would bind to a routine in machine code.</summary>
    private bool TryImportRoutine(Method method, Expression[] arguments)
    {
        if (method.Definition.HasBody || _program.IsExtern(method)
            || method.Definition.FindAttribute("RuntimeImportAttribute") is not { } import)
        {
            return false;
        }

        string name = import.ConstructorArguments[1].Value switch
        {
            "__wfi" => "mc_wait_for_interrupt",
            "__dsb" => "mc_fence",
            "__mask_interrupts" => "mc_mask_interrupts",
            "__restore_interrupts" => "mc_restore_interrupts",
            "__unsupported_text" => throw UnsupportedException.Text(),
            "__unsupported_boxing" => throw UnsupportedException.Boxing(),
            _ => throw UnsupportedException.NoBody(method.ToString()),
        };
        _stack.Run(new Helper(method.ReturnType, name, Effects.All, [.. arguments.Zip(method.Parameters, Conversions.To)]));
        return true;
    }

    private void ConstructDefault(CliType type)
    {
        NamedType declaration = _types.DeclarationOf(type);
        if (declaration.Definition.Methods.FirstOrDefault(
            each => each is { IsConstructor: true, IsStatic: false, HasParameters: false }) is { } constructor)
        {
            Construct(_types.Instantiate(declaration, constructor), isThrown: false);
        }
        else
        {
            _stack.Push(type.IsReference ? throw UnsupportedException.Reflection() : Places.Zero(type));
        }
    }

    private Variable ReadBytes(Expression address, CliType type)
    {
        var value = new Variable(type, VariableKind.Temporary);
        _stack.Run(Move(Places.Address(value), address, Places.Size(type)));
        return value;
    }

    private StructValue SpanOver(CliType element, byte[] data)
    {
        NamedType span = _types.CoreType("System.ReadOnlySpan`1", element);
        Require(element);
        return new(span, span.Fields, [TableOf(element, data), Fold.Number(data.Length / element.Scalar!.Size!.Value)]);
    }

    /// <summary>Compares two places as the == of a record does.</summary>
    private Expression AreEqual(Expression x, Expression y)
    {
        if (x.Type.IsInteger || x.Type == _types.String)
        {
            return Fold.Compare("==", x, y);
        }

        NamedType type = _types.DeclarationOf(x.Type);
        if (type.Is("System.Nullable`1"))
        {
            (Field hasValue, Field value) = (type.FieldNamed("hasValue"), type.FieldNamed("value"));
            Expression isSet = Places.MemberOf(x, hasValue);
            return Fold.And(
                Fold.Compare("==", isSet, Places.MemberOf(y, hasValue)),
                Fold.Or(Fold.Not(isSet), AreEqual(Places.MemberOf(x, value), Places.MemberOf(y, value))));
        }

        NamedType equatable = _types.CoreType("System.IEquatable`1", x.Type);
        if (type.IsReference || !type.IsAssignableTo(equatable))
        {
            throw UnsupportedException.Boxing();
        }

        CallDirectly(ImplementationOn(type, _types.Instantiate(equatable, equatable.Definition.Methods[0])), [Places.Address(x), y]);
        return _stack.Pop();
    }
}
