using System.Globalization;
using System.Reflection;
using Mono.Cecil;
using Mono.Cecil.Cil;
using MotorControl.Simulation.Scenarios;
using MotorControl.Translator;
using MethodBody = Mono.Cecil.Cil.MethodBody;

namespace MotorControl.Cli.Export;

/// <summary>Makes a spec's <c>Create</c> fit for a chip, so that the export builds a drive by the code that simulates it.</summary>
/// <remarks>The readout is dropped, and the spec's own properties become constants. Its settings stay free.</remarks>
/// <param name="spec">The spec.</param>
/// <param name="names">The C name of each setting, so that a refusal names the member of the exported struct.</param>
internal sealed class SpecRewriter(DriveSpec spec, IReadOnlyDictionary<string, string> names)
{
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly Dictionary<string, Type> _ownTypes = OwnTypesOf(spec).ToDictionary(
        type => (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName!.Replace('+', '/'));

    /// <summary>Gives the spec's class and its bases, down to but without <see cref="DriveSpec{TSettings}"/>.</summary>
    public static IEnumerable<Type> OwnTypesOf(DriveSpec spec)
    {
        for (Type type = spec.GetType(); type.BaseType != typeof(DriveSpec); type = type.BaseType!)
        {
            yield return type;
        }
    }

    public void Rewrite(MethodBody body)
    {
        bool isOfSpec = _ownTypes.ContainsKey(body.Method.DeclaringType.FullName);
        foreach (Instruction instruction in body.Instructions.ToArray())
        {
            switch (instruction.Operand)
            {
                case string text when names.TryGetValue(text, out string? name):
                    instruction.Operand = name;
                    break;
                case MethodReference { HasThis: true, DeclaringType.Name: nameof(DriveReadout) } readout:
                    Replace(body, instruction, readout.Parameters.Count + 1, null);
                    break;
                case MethodReference when isOfSpec && instruction.OpCode == OpCodes.Ldftn && instruction.Next.OpCode == OpCodes.Newobj:
                    // A lambda is for the readout. Its closure stands in for it, and calling it is still refused.
                    Replace(body, instruction.Next, 0, null);
                    Replace(body, instruction, 0, null);
                    break;
                case MemberReference member
                    when _ownTypes.TryGetValue(member.DeclaringType?.GetElementType().FullName ?? "", out Type? owner):
                    RewriteUse(body, instruction, member, owner);
                    break;
            }
        }
    }

    private static void Replace(MethodBody body, Instruction instruction, int pops, Instruction? value)
    {
        // The first stays in its place, since a branch may lead to it.
        (instruction.OpCode, instruction.Operand) = (OpCodes.Nop, null);
        var lastFirst = Enumerable.Range(0, pops).Select(_ => Instruction.Create(OpCodes.Pop)).Prepend(value);
        foreach (Instruction next in lastFirst.OfType<Instruction>())
        {
            next.Offset = instruction.Offset;
            body.GetILProcessor().InsertAfter(instruction, next);
        }
    }

    private static UnsupportedException Refusal(string what) =>
        new(RefusalKind.Unsupported, $"{what}, but an export keeps only the spec's settings, flags, whole numbers and floats.");

    private void RewriteUse(MethodBody body, Instruction instruction, MemberReference member, Type owner)
    {
        if (member is MethodReference method && instruction.OpCode == OpCodes.Callvirt
            && method.Resolve() is { IsVirtual: true, IsFinal: false } && !body.Method.DeclaringType.IsSealed)
        {
            throw Refusal($"calls the virtual {member.Name} of its spec");
        }

        string name = member.Name.StartsWith("get_", StringComparison.Ordinal) ? $"<{member.Name[4..]}>k__BackingField" : member.Name;
        if (owner.GetField(name, Own) is not { } field)
        {
            return;
        }

        bool isRead = instruction.OpCode.Code is Code.Ldfld or Code.Call or Code.Callvirt;
        Replace(body, instruction, 1, (isRead && Nullable.GetUnderlyingType(field.FieldType) is null ? field.GetValue(spec) : null) switch
        {
            float real => Instruction.Create(OpCodes.Ldc_R4, real),
            (bool or int or Enum) and var whole => Instruction.Create(OpCodes.Ldc_I4, Convert.ToInt32(whole, CultureInfo.InvariantCulture)),
            _ => throw Refusal($"uses {member.Name.Replace("get_", "", StringComparison.Ordinal)} of its spec"),
        });
    }
}
