using Mono.Cecil;
using Mono.Cecil.Cil;
using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;
using ArrayType = MotorControl.Translator.Metadata.ArrayType;

namespace MotorControl.Translator.Import;

// Calls, new objects and casts.
internal sealed partial class Importer
{
    private CliType? _constraint;

    private static Expression[] Pass(Expression[] arguments, Function callee) =>
    [
        // The runtime's exceptions keep nothing, so a value that is boxed only for their message is left out.
        .. arguments.Zip(callee.Parameters, (argument, parameter) =>
            argument is Box && callee.Owner.IsOfCore && callee.Owner.Lineage.Any(type => type.Is("System.Exception"))
                ? Places.Zero(parameter.Type)
                : argument.To(parameter.Type)),
    ];

    private bool TryImportObjects(Instruction instruction)
    {
        switch (instruction.OpCode.Code)
        {
            case Code.Ldnull:
                _stack.Push(Places.Zero(_types.Object));
                break;
            case Code.Ldstr:
                _stack.Push(TextOf((string)instruction.Operand));
                break;
            case Code.Ldtoken:
                _stack.Push(new Token(_types.Object, instruction.Operand is FieldDefinition data ? data.InitialValue
                    : instruction.Operand is TypeReference ? TypeOf(instruction) : throw UnsupportedException.Reflection()));
                break;
            case Code.Constrained:
                _constraint = TypeOf(instruction);
                break;
            case Code.Call or Code.Callvirt:
                (CliType? constraint, _constraint) = (_constraint, null);
                if (!TryImportIntrinsic((MethodReference)instruction.Operand))
                {
                    CallMethod(MethodOf(instruction), instruction.OpCode.Code == Code.Callvirt, constraint);
                }

                break;
            case Code.Ldftn or Code.Ldvirtftn:
                bool isDelegate =
                    instruction.Next.Operand is MethodReference { Name: ".ctor", Parameters: [{ ParameterType.Name: "Object" }, _] };
                _stack.Push(isDelegate || _constraint is not null
                    ? throw UnsupportedException.Delegate()
                    : new FunctionAddress(_program.FunctionFor(MethodOf(instruction), _function)));
                break;
            case Code.Calli:
                CallIndirectly((CallSite)instruction.Operand);
                break;
            case Code.Newobj when _program.IsLeftOut(MethodOf(instruction).Owner):
                ThrowNull();
                break;
            case Code.Newobj:
                Construct(MethodOf(instruction), isThrown: instruction.Next.OpCode.Code == Code.Throw);
                break;
            case Code.Newarr:
                Require(TypeOf(instruction));
                _program.MarkAsMade(_types.Array);
                _stack.Run(new Allocation(new ArrayType(TypeOf(instruction)), IsThrown: false, _stack.Pop().Signed(true)));
                break;
            case Code.Box:
                _stack.Push(BoxOf(_stack.Pop(), TypeOf(instruction)));
                break;
            case Code.Isinst or Code.Castclass or Code.Unbox_Any or Code.Unbox:
                Cast(_stack.Pop(), TypeOf(instruction), instruction.OpCode.Code);
                break;
            default:
                return false;
        }

        return true;
    }

    private void CallMethod(Method method, bool isVirtual, CliType? constraint)
    {
        Expression[] arguments = _stack.Pop(method.Parameters.Length + (method.This is null ? 0 : 1));
        if (constraint is { IsReference: true } && method.This is not null)
        {
            arguments[0] = Places.At(arguments[0], constraint);
        }
        else if (constraint is NamedType given && method.Owner.IsInterface && !given.IsAssignableTo(method.Owner))
        {
            // A request can give a type argument that lacks a role, such as a chip's board for a drive that seldom uses it.
            ThrowNull();
            return;
        }
        else if (constraint is not null)
        {
            (method, isVirtual) = (ImplementationOn(_types.DeclarationOf(constraint), method), false);
        }

        if (isVirtual && method.Definition is { IsVirtual: true, IsFinal: false })
        {
            if (arguments[0].Type is not NamedType { Definition.IsSealed: true } exact)
            {
                Function dispatcher = _program.DispatcherFor(
                    method.Owner == _types.Object && method.Definition.Name == "ToString"
                        ? throw UnsupportedException.Text()
                        : method, _function);
                _stack.Run(new Call(dispatcher, Pass(arguments, dispatcher)));
                return;
            }

            method = _types.FindImplementation(exact, method);
        }

        CallDirectly(method, arguments);
    }

    private void ThrowNull() => Halt(Halts.Throw(Places.Zero(_types.Object)));

    private Method ImplementationOn(NamedType type, Method declared)
    {
        Method found = _types.FindImplementation(type, declared);
        return found.Definition.IsAbstract ? throw UnsupportedException.Missing($"{type}.{declared.Definition.Name}")
            : found.Owner == type || found.This is null ? found
            : found.Owner.IsInterface ? throw UnsupportedException.DefaultInterfaceMethod(declared.ToString(), type.Name)
            : throw (declared.Definition.Name == "ToString" ? UnsupportedException.Text() : UnsupportedException.Boxing());
    }

    private void CallDirectly(Method method, Expression[] arguments)
    {
        if (!TryImportRoutine(method, arguments) && !TryImportAccessor(method, arguments))
        {
            Function callee = _program.FunctionFor(method, _function);
            _stack.Run(new Call(callee, Pass(arguments, callee)));
        }
    }

    private void CallIndirectly(CallSite site)
    {
        Expression pointer = _stack.Pop().To(Primitive.Function);
        CliType[] parameters = _types.ResolveAll(site.Parameters.Select(parameter => parameter.ParameterType), _method.Generics);
        Expression[] arguments = [.. _stack.Pop(parameters.Length).Zip(parameters, Conversions.To)];
        _stack.Run(new IndirectCall(_types.Resolve(site.ReturnType, _method.Generics), [pointer, .. arguments]));
    }

    private void Construct(Method constructor, bool isThrown)
    {
        Expression[] arguments = _stack.Pop(constructor.Parameters.Length);
        NamedType type = constructor.Owner;
        if (!type.IsReference && StructValueOf(constructor, arguments) is { } value)
        {
            _stack.Push(value);
            return;
        }

        var made = new Variable(type.AsValue, VariableKind.Temporary);
        if (type.IsReference)
        {
            _program.MarkAsMade(type);
            _stack.Store(made, new Allocation(type, isThrown));
        }

        CallDirectly(constructor, [type.IsReference ? made : Places.Address(made), .. arguments]);
        _stack.Push(made);
    }

    private Expression BoxOf(Expression value, CliType type) => type switch
    {
        { IsReference: true } => value,
        NamedType named when named.Is("System.Nullable`1") => throw UnsupportedException.Boxing(),
        _ => new Box(_types.Object, [value.To(type)]),
    };

    private void Cast(Expression value, CliType type, Code code)
    {
        bool halts = code != Code.Isinst;
        if (value is Box)
        {
            NamedType boxed = _types.DeclarationOf(value.Operand.Type);
            bool matches = boxed.AsValue == type || boxed.IsAssignableTo(type);
            _stack.Push(!halts ? (matches ? value : Places.Zero(_types.Object))
                : matches && code == Code.Unbox_Any && !type.IsReference ? value.Operand
                : throw UnsupportedException.Boxing());
        }
        else if (!type.IsReference)
        {
            // Nothing is ever boxed, so no object is a value.
            _stack.Push(halts ? throw UnsupportedException.Boxing() : Places.Zero(_types.Object));
        }
        else if (value is Constant || value.Type == type || type == _types.Object
            || (value.Type as NamedType)?.IsAssignableTo(type) == true)
        {
            _stack.Push(value.To(type));
        }
        else
        {
            _stack.Run(new Call(
                _program.CastTo(type as NamedType ?? throw UnsupportedException.Variance(type.Name), halts), [value.To(_types.Object)]));
        }
    }

    private Text TextOf(string value)
    {
        _program.MarkAsMade(_types.String);
        return new(_types.String, value);
    }

    private Method MethodOf(Instruction instruction) => _types.Resolve((MethodReference)instruction.Operand, _method.Generics);
}
