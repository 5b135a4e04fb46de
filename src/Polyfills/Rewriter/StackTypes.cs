using System.Collections.Immutable;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace MotorControl.Rewriter;

/// <summary>What the rewriter needs to know of a value on the evaluation stack.</summary>
internal enum Slot
{
    Other,
    Single,
    Double,
}

/// <summary>Follows the evaluation stack through a method. ECMA-335 (III.1.7.5) promises that one pass forwards is enough.</summary>
internal static class StackTypes
{
    /// <summary>Gives each instruction with what is on top of the stack before it. The method's macros must have been expanded.</summary>
    public static IEnumerable<(Instruction Instruction, Slot Top)> Of(MethodBody body)
    {
        var entries = new Dictionary<Instruction, ImmutableStack<Slot>>();
        foreach (var handler in body.ExceptionHandlers.Where(each => each.CatchType is not null || each.FilterStart is not null))
        {
            entries[handler.HandlerStart] = entries[handler.FilterStart ?? handler.HandlerStart] = [Slot.Other];
        }

        ImmutableStack<Slot> stack = [];
        foreach (var instruction in body.Instructions)
        {
            stack = entries.GetValueOrDefault(instruction, stack);
            var top = stack.IsEmpty ? Slot.Other : stack.Peek();
            yield return (instruction, top);

            stack = After(instruction, stack, top, body.Method);
            foreach (var target in instruction.Operand as Instruction[] ?? (instruction.Operand is Instruction one ? [one] : []))
            {
                entries[target] = stack;
            }

            if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw)
            {
                stack = [];
            }
        }
    }

    public static bool IsArithmetic(Instruction instruction) =>
        instruction.OpCode.Code is Code.Add or Code.Sub or Code.Mul or Code.Div or Code.Rem;

    private static ImmutableStack<Slot> After(Instruction instruction, ImmutableStack<Slot> stack, Slot top, MethodDefinition method)
    {
        var opCode = instruction.OpCode;
        if (opCode.Code == Code.Dup)
        {
            return stack.Push(top);
        }

        if (opCode.StackBehaviourPop == StackBehaviour.PopAll)
        {
            return [];
        }

        for (int left = Pops(instruction, method); left > 0; left--)
        {
            stack = stack.Pop(out var operand);
            if (IsArithmetic(instruction) && operand != top)
            {
                throw Lost(instruction, method);
            }
        }

        // These two checks hold for all that the compiler emits, so a slip in following the stack stops the build.
        if (opCode.Code == Code.Ret && (!stack.IsEmpty || top != SlotOf(method.ReturnType)))
        {
            throw Lost(instruction, method);
        }

        bool returnsNothing = opCode.Code is Code.Call or Code.Callvirt && IsVoid(((MethodReference)instruction.Operand).ReturnType);
        return opCode.StackBehaviourPush == StackBehaviour.Push0 || returnsNothing ? stack : stack.Push(Pushed(instruction, top));
    }

    private static int Pops(Instruction instruction, MethodDefinition method) => instruction.OpCode switch
    {
        { Code: Code.Ret } => IsVoid(method.ReturnType) ? 0 : 1,
        { Code: Code.Call or Code.Callvirt or Code.Newobj } when instruction.Operand is MethodReference called =>
            called.Parameters.Count + (called.HasThis && instruction.OpCode.Code != Code.Newobj ? 1 : 0),
        { StackBehaviourPop: StackBehaviour.Pop0 } => 0,
        { StackBehaviourPop: StackBehaviour.Varpop } => throw Lost(instruction, method),

        // The names list their operands: Popref_popi_popr4.
        var other => other.StackBehaviourPop.ToString().Split('_').Length,
    };

    private static Slot Pushed(Instruction instruction, Slot top) => (instruction.OpCode, instruction.Operand) switch
    {
        ({ StackBehaviourPush: StackBehaviour.Pushr4 }, _) => Slot.Single,
        ({ StackBehaviourPush: StackBehaviour.Pushr8 }, _) => Slot.Double,
        ({ Code: Code.Neg }, _) => top,
        ({ Code: Code.Ldloc }, VariableReference variable) => SlotOf(variable.VariableType),
        ({ Code: Code.Ldarg }, ParameterReference parameter) => SlotOf(parameter.ParameterType),
        ({ Code: Code.Ldfld or Code.Ldsfld }, FieldReference field) => SlotOf(field.FieldType, field),
        ({ Code: Code.Call or Code.Callvirt }, MethodReference called) => SlotOf(called.ReturnType, called),
        ({ Code: Code.Ldobj or Code.Ldelem_Any or Code.Unbox_Any }, TypeReference type) => SlotOf(type),
        _ => IsArithmetic(instruction) ? top : Slot.Other,
    };

    private static Slot SlotOf(TypeReference type, MemberReference? owner = null) => type switch
    {
        IModifierType modified => SlotOf(modified.ElementType, owner),
        GenericParameter { Type: GenericParameterType.Method } open when owner is IGenericInstance call =>
            SlotOf(call.GenericArguments[open.Position]),
        GenericParameter { Type: GenericParameterType.Type } open when owner?.DeclaringType is IGenericInstance holder =>
            SlotOf(holder.GenericArguments[open.Position]),
        { MetadataType: MetadataType.Single } => Slot.Single,
        { MetadataType: MetadataType.Double } => Slot.Double,
        _ => Slot.Other,
    };

    private static bool IsVoid(TypeReference type) =>
        type is IModifierType modified ? IsVoid(modified.ElementType) : type.MetadataType == MetadataType.Void;

    private static InvalidOperationException Lost(Instruction instruction, MethodDefinition method) =>
        new($"The stack cannot be followed at {instruction} in {method.FullName}.");
}
