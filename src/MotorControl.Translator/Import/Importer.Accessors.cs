using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using MotorControl.Translator.Ir;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Import;

// Methods that only read or write a field. C shows them as the field, and a record's constructor as a compound literal.
internal sealed partial class Importer
{
    private bool TryImportAccessor(Method method, Expression[] arguments)
    {
        if (method.Definition.IsConstructor && method.Owner.AsValue.IsStruct && StructValueOf(method, arguments[1..]) is { } value)
        {
            _stack.Store(Places.At(arguments[0], value.Type), value);
            return true;
        }

        switch (PlainCodeOf(method))
        {
            case [{ OpCode.Code: Code.Ret }]:
                Array.ForEach(arguments, _stack.Discard);
                return true;
            case [{ OpCode.Code: Code.Ldc_I4, Operand: int number }, _] when method.ReturnType.IsInteger:
                Array.ForEach(arguments, _stack.Discard);
                _stack.Push(Fold.Number(number).To(method.ReturnType));
                return true;
            case [var self, { OpCode.Code: Code.Ldfld, Operand: FieldReference field }, _]
                when arguments.Length == 1 && ArgumentOf(self) == 0:
                _stack.Push(MemberOf(arguments[0], _types.Resolve(field, method.Generics)).To(method.ReturnType));
                return true;
            case [var self, var given, { OpCode.Code: Code.Stfld, Operand: FieldReference field }, _]
                when method.This is not null && arguments.Length == 2 && ArgumentOf(self) == 0 && ArgumentOf(given) == 1:
                _stack.Store(MemberOf(arguments[0], _types.Resolve(field, method.Generics)), arguments[1].To(method.Parameters[0]));
                return true;

            // C# implements an interface's method that has an 'in' parameter by a second one, which only passes its arguments on.
            case [.. var loads, { OpCode.Code: Code.Call, Operand: MethodReference target }, _]
                when method.Definition.HasOverrides && target.HasThis && target.Parameters.Count == method.Parameters.Length
                    && target.DeclaringType.Resolve() == method.Owner.Definition
                    && loads.Select(ArgumentOf).SequenceEqual(arguments.Select((_, i) => (int?)i))
                    && _types.Resolve(target, method.Generics) is { Definition.HasOverrides: false } callee
                    && callee.Parameters.SequenceEqual(method.Parameters) && callee.ReturnType == method.ReturnType:
                CallDirectly(callee, arguments);
                return true;
            default:
                return false;
        }
    }

    /// <returns>What a struct's constructor makes, if all that it does is to store each argument in a field of its own.</returns>
    private StructValue? StructValueOf(Method constructor, Expression[] arguments)
    {
        NamedType type = constructor.Owner;
        if (PlainCodeOf(constructor) is not { } code || code.Length != (3 * arguments.Length) + 1
            || type.Fields.Length != arguments.Length || type.Definition.IsExplicitLayout
            || type.Fields.Any(field => field.Length is not null))
        {
            return null;
        }

        var values = new Dictionary<Field, Expression>();
        var unused = Enumerable.Range(1, arguments.Length).ToHashSet();
        foreach (Instruction[] store in code.SkipLast(1).Chunk(3))
        {
            if (store is not [var self, var given, { OpCode.Code: Code.Stfld, Operand: FieldReference reference }]
                || ArgumentOf(self) != 0 || ArgumentOf(given) is not { } number || !unused.Remove(number))
            {
                return null;
            }

            Field field = _types.Resolve(reference, constructor.Generics);
            values[field] = arguments[number - 1].To(constructor.Parameters[number - 1]).To(field.Type);
        }

        return values.Count == arguments.Length ? new(type, type.Fields, [.. type.Fields.Select(field => values[field])]) : null;
    }

    private static int? ArgumentOf(Instruction instruction) =>
        instruction.OpCode.Code == Code.Ldarg ? ((ParameterDefinition)instruction.Operand).Sequence : null;

    /// <returns>A method's instructions, or null if a call of it must stay a call.</returns>
    private Instruction[]? PlainCodeOf(Method method)
    {
        MethodDefinition definition = method.Definition;
        if (!definition.HasBody || definition.NoInlining || _program.IsExtern(method)
            || (!definition.DeclaringType.IsBeforeFieldInit && definition.DeclaringType.GetStaticConstructor() is not null))
        {
            return null;
        }

        definition.Body.SimplifyMacros();
        Instruction[] code = [.. definition.Body.Instructions.Where(instruction => instruction.OpCode.Code != Code.Nop)];
        return code[^1].OpCode.Code == Code.Ret ? code : null;
    }
}
