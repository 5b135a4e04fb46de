using MotorControl.BareMetal.Builder.Objects;

namespace MotorControl.BareMetal.Builder.Thumb;

/// <summary>Removes the add that forms a nested struct's address, by moving its constant into the loads and stores that follow.</summary>
/// <remarks>It looks only along straight code, and never makes the code longer, so no branch can fall out of reach.</remarks>
internal static class OffsetFolding
{
    public static void Apply(Piece method, int[] liveAfter, HashSet<int> labels)
    {
        List<Instruction> code = method.Instructions;
        bool[] isConditional = method.FindConditional();
        for (int at = 0; at < code.Count; at++)
        {
            if (isConditional[at] || OffsetUse.Of(code[at]) is not { Kind: OffsetUse.Add } add || NeedsFlags(add, liveAfter[at])
                || FindUses(code, at, add, liveAfter, i => isConditional[i] || labels.Contains(code[i].Origin)) is not { } uses
                || uses.Sum(use => Size(use.Bits) - Size(code[use.At].Bits)) > Size(code[at].Bits))
            {
                continue;
            }

            code[at] = new(Form.Removed) { Origin = code[at].Origin };
            foreach ((int use, uint bits) in uses)
            {
                code[use] = code[use] with { Bits = bits };

                // The base register is now read up to here.
                for (int before = at; before < use; before++)
                {
                    liveAfter[before] |= 1 << add.Base;
                }
            }
        }
    }

    private static int Size(uint bits) => bits > 0xFFFF ? 4 : 2;

    private static bool NeedsFlags(OffsetUse use, int liveAfter) => use.SetsFlags && (liveAfter & RegisterUse.Flags) != 0;

    /// <returns>Every reader of the add's result, rewritten; or null if one of them cannot do without it.</returns>
    private static List<(int At, uint Bits)>? FindUses(
        List<Instruction> code, int start, OffsetUse add, int[] liveAfter, Func<int, bool> isOutOfLine)
    {
        var uses = new List<(int, uint)>();
        bool isBaseIntact = true;
        for (int at = start + 1; (liveAfter[at - 1] & (1 << add.Data)) != 0; at++)
        {
            if (at == code.Count || isOutOfLine(at) || code[at].Form is not (Form.Plain or Form.Removed) || code[at].EndsFlow)
            {
                return null;
            }

            if (code[at].Form == Form.Removed)
            {
                continue;
            }

            if (OffsetUse.Of(code[at]) is not { } use)
            {
                RegisterUse other = RegisterUse.Of(code[at].Bits);
                if (other.Touches((uint)add.Data))
                {
                    return null;
                }

                isBaseIntact &= !other.Touches((uint)add.Base);
                continue;
            }

            if (use.Base == add.Data)
            {
                if (!isBaseIntact || NeedsFlags(use, liveAfter[at]) || use.Encode(add.Base, add.Offset + use.Offset) is not { } bits)
                {
                    return null;
                }

                uses.Add((at, bits));
            }

            if (use.Data == add.Data)
            {
                // Storing the address needs it. Overwriting it ends the search.
                return use.WritesData ? uses : null;
            }

            isBaseIntact &= !(use.WritesData && use.Data == add.Base);
        }

        return uses;
    }
}
