using MotorControl.BareMetal.Builder.Objects;

namespace MotorControl.BareMetal.Builder.Thumb;

/// <summary>The savings that are right only at some addresses, which the linker has yet to choose.</summary>
[Flags]
internal enum Shortcuts
{
    None = 0,

    /// <summary>Code and constants lie in the first 64 kB, if they would fit there.</summary>
    LowAddresses = 1,

    /// <summary>Address 0 is flash, so that reading through null cannot fault.</summary>
    NoNullChecks = 2,
}

/// <summary>
/// The savings that depend on the whole image. None changes any arithmetic, or the order of accesses to variables or registers.
/// </summary>
internal static class Tightening
{
    private const int FramePointer = 11;

    public static void Apply(PieceSet program, List<Piece> pieces, uint flashOrigin, Shortcuts shortcuts)
    {
        var liveness = new Liveness(program);
        var methods = pieces.Where(piece => piece.IsCompiled).Select(method => (method, liveness.After(method))).ToList();
        foreach ((Piece method, int[] liveAfter) in methods)
        {
            HashSet<int> labels = program.LabelsIn(method);
            RemoveUnusedAddresses(method, liveAfter);
            if (shortcuts.HasFlag(Shortcuts.NoNullChecks))
            {
                RemoveNullChecks(method, liveAfter);
            }

            OffsetFolding.Apply(method, liveAfter, labels);
            MergeBranches(method.Instructions, labels);
            MergeComparisonsWithZero(method, labels, liveAfter);
            FloatLiterals.Rewrite(method, liveAfter, labels);
        }

        if (shortcuts.HasFlag(Shortcuts.LowAddresses))
        {
            ShortenAddresses(program, pieces, flashOrigin);
        }
    }

    // Where all the flash lies in the first 64 kB, the upper half of an address in it is zero.
    private static void ShortenAddresses(PieceSet program, List<Piece> pieces, uint flashOrigin)
    {
        const int Padding = 4, LinkerTables = 64;
        long end = (long)flashOrigin + LinkerTables
            + pieces.Sum(piece => Padding + piece.Data.Length + new CodeLayout(piece.Instructions).Size);
        foreach (List<Instruction> code in pieces.Where(_ => end <= 0x1_0000).Select(piece => piece.Instructions))
        {
            for (int i = 0; i < code.Count; i++)
            {
                if (code[i].Form == Form.LoadAddress && program.Find(code[i].Target.Symbol)?.Kind is PieceKind.Code or PieceKind.Constant)
                {
                    code[i] = code[i] with { Form = Form.LoadLowAddress };
                }
            }
        }
    }

    // Mostly frame pointers, which only a garbage collector would have followed.
    private static void RemoveUnusedAddresses(Piece method, int[] liveAfter)
    {
        List<Instruction> code = method.Instructions;
        bool[] isConditional = method.FindConditional();
        for (int i = 0; i < code.Count; i++)
        {
            Instruction each = code[i];
            int? register = each.Form == Form.LoadAddress ? (int)each.Bits
                : each.Is(0xFFFF_F800, 0xA800) ? (int)(each.Bits >> 8) & 7 // add rX, sp, #n
                : each.Is(~0u, 0x46EB) ? FramePointer // mov r11, sp
                : each.Is(0xFBFF_8F00, 0xF10D_0B00) || each.Is(0xFBFF_8F00, 0xF20D_0B00) ? FramePointer // add or addw r11, sp, #n
                : null;
            if (register is not null && (liveAfter[i] & (1 << register.Value)) == 0 && !isConditional[i])
            {
                code[i] = new(Form.Removed) { Origin = each.Origin };
            }
        }
    }

    // A load whose result is unused is there to fault on null. Where address 0 is flash, it would not. Volatile loads stay.
    private static void RemoveNullChecks(Piece method, int[] liveAfter)
    {
        List<Instruction> code = method.Instructions;
        bool[] isConditional = method.FindConditional();
        for (int i = 0; i + 1 < code.Count; i++)
        {
            // ldr, ldr.w or ldrsb.w, with no offset.
            bool isCheck = code[i].Is(0xFFFF_FFC0, 0x6800) || code[i].Is(0xFFF0_0FFF, 0xF8D0_0000) || code[i].Is(0xFFF0_0FFF, 0xF990_0000);
            if (isCheck && !code[i + 1].WasBarrier && !isConditional[i]
                && RegisterUse.Of(code[i].Bits).Writes is > 0 and < RegisterUse.Pc and int result
                && (result & (liveAfter[i] | RegisterUse.Sp)) == 0)
            {
                code[i] = new(Form.Removed) { Origin = code[i].Origin };
            }
        }
    }

    // cbz and cbnz leave the flags alone, and reach 126 bytes forward. Some of that is kept in hand, since a branch may yet widen.
    private static void MergeComparisonsWithZero(Piece method, HashSet<int> labels, int[] liveAfter)
    {
        const int Reach = 110;
        const uint Equal = 0, NotEqual = 1, BranchIfZero = 0xB100;
        List<Instruction> code = method.Instructions;
        bool[] isConditional = method.FindConditional();
        for (int i = 0; i + 1 < code.Count; i++)
        {
            Instruction branch = code[i + 1];
            if (code[i].Is(0xFFFF_F8FF, 0x2800) && !isConditional[i] && branch is { Form: Form.Branch, Bits: Equal or NotEqual }
                && !labels.Contains(branch.Origin) && branch.Label - branch.Origin is > 0 and <= Reach
                && (liveAfter[i + 1] & RegisterUse.Flags) == 0)
            {
                code[i + 1] =
                    branch with { Form = Form.CompareAndBranch, Bits = BranchIfZero | (branch.Bits << 11) | ((code[i].Bits >> 8) & 7) };
                code[i] = new(Form.Removed) { Origin = code[i].Origin };
            }
        }
    }

    // A conditional branch over an unconditional one is the opposite condition's branch.
    private static void MergeBranches(List<Instruction> code, HashSet<int> labels)
    {
        for (int i = 0; i + 2 < code.Count; i++)
        {
            if (code[i] is { Form: Form.Branch, Bits: < Instruction.Always } && code[i].Label == code[i + 2].Origin
                && code[i + 1] is { Form: Form.Branch, Bits: Instruction.Always } && !labels.Contains(code[i + 1].Origin))
            {
                code[i] = code[i] with { Bits = code[i].Bits ^ 1, Label = code[i + 1].Label };
                code[i + 1] = new(Form.Removed) { Origin = code[i + 1].Origin };
            }
        }
    }
}
