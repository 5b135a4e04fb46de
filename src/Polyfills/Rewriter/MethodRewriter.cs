using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace MotorControl.Rewriter;

/// <summary>Spells out what ECMA-335 leaves to the runtime: the precision of float arithmetic, and casts that are out of range.</summary>
/// <remarks>
/// Some runtimes keep floats in double precision until an explicit conv.r4. With one after each operation they give the correctly rounded
/// float, since a double has more than twice its digits. No polyfill could do this, because C# has no way to replace an operator or a cast.
/// </remarks>
internal sealed class MethodRewriter(TypeDefinition arithmetic)
{
    public void Rewrite(MethodBody body)
    {
        // Short branches become long ones, since the code between their ends may grow.
        body.SimplifyMacros();
        var code = body.GetILProcessor();
        foreach (var (instruction, top) in StackTypes.Of(body).ToList())
        {
            if (instruction.OpCode == OpCodes.Call && StandInFor((MethodReference)instruction.Operand) is { } standIn)
            {
                instruction.Operand = standIn;
            }
            else if (top == Slot.Single && StackTypes.IsArithmetic(instruction))
            {
                code.InsertAfter(instruction, Instruction.Create(OpCodes.Conv_R4));
            }
            else if (top != Slot.Other && CastFor(instruction.OpCode.Code) is { } cast)
            {
                // The instruction stays in place, since it may be a branch's target. Its own conversion then narrows the integer.
                var call = Instruction.Create(OpCodes.Call, arithmetic.Methods.Single(method => method.Name == cast));
                code.InsertAfter(instruction, Instruction.Create(instruction.OpCode));
                code.InsertAfter(instruction, call);
                instruction.OpCode = OpCodes.Conv_R8;
            }
        }

        body.OptimizeMacros();
    }

    // .NET 10 reaches the small integers by way of a saturated int.
    private static string? CastFor(Code code) => code switch
    {
        Code.Conv_I4 or Code.Conv_I2 or Code.Conv_U2 or Code.Conv_I1 or Code.Conv_U1 => "ToInt32",
        Code.Conv_U4 => "ToUInt32",
        Code.Conv_I8 or Code.Conv_I => "ToInt64",
        Code.Conv_U8 or Code.Conv_U => "ToUInt64",
        _ => null,
    };

    // A static method stands in for a struct's own by taking the struct by reference.
    private static IEnumerable<string> Signature(MethodReference method) =>
    [
        method.Name,
        .. method.HasThis ? [$"{method.DeclaringType.FullName}&"] : Array.Empty<string>(),
        .. method.Parameters.Select(parameter => parameter.ParameterType.FullName),
    ];

    private MethodDefinition? StandInFor(MethodReference called) => called.DeclaringType.FullName is "System.Math" or "System.Single"
        ? arithmetic.Methods.FirstOrDefault(method => method.IsPublic && Signature(method).SequenceEqual(Signature(called)))
        : null;
}
