using MotorControl.Emulation.Processor;

namespace MotorControl.Bounds.Thumb;

/// <summary>Decodes an image's code on demand, so that data among the instructions is never taken for them.</summary>
internal sealed class Decoder(CodeImage image)
{
    private readonly Dictionary<uint, Instruction[]> _steps = [];

    /// <returns>The instruction at an address; or an IT, and the instructions that it makes conditional.</returns>
    public Instruction[] StepAt(uint address)
    {
        if (_steps.TryGetValue(address, out Instruction[]? known))
        {
            return known;
        }

        List<Instruction> step = [Decode(address, isConditional: false)];
        uint it = step[0].Bits;
        for (int i = 0; i < InstructionTable.ConditionalCount(it); i++)
        {
            step.Add(Decode(step[^1].Next, isConditional: true) with { Condition = ((it >> 4) & 14) | ((it >> (4 - i)) & 1) });
        }

        return _steps[address] = [.. step];
    }

    private Instruction Decode(uint address, bool isConditional)
    {
        uint? bits = image.InstructionAt(address);
        Instruction decoded = bits switch
        {
            null => new Refused("is not in the image's code. Code in a boot ROM cannot be bounded"),
            > 0xFFFF => WideDecoder.Decode(new(bits.Value, address)),
            _ => NarrowDecoder.Decode(new(bits.Value, address), setsFlags: !isConditional),
        };
        return decoded with { Address = address, Bits = bits ?? 0 };
    }
}
