using System.Numerics;
using MotorControl.BareMetal.Builder.Objects;

namespace MotorControl.BareMetal.Builder;

/// <summary>Finds what a linker script or a memory map gets past the linker, and the start-up code cannot run.</summary>
internal static class LayoutCheck
{
    private const string FollowTheScript = "Lay out the RAM and __memory_map as the package's cortex-m33.ld does.";

    public static IEnumerable<BuildError> FindProblems(LinkedImage image, BuildRequest request) => image.MemoryMap is { } map
        ? [.. InVectors(image, request), .. InFlash(image, map), .. InRam(image, map, request)]
        : [Advice.BadLayout("the five words at __memory_map are not stored there", FollowTheScript)];

    private static IEnumerable<BuildError> InVectors(LinkedImage image, BuildRequest request)
    {
        // The processor does not add a vector's offset to the table's address: it puts the two side by side.
        Extent vectors = image.Vectors;
        uint alignment = Math.Max(128, BitOperations.RoundUpToPowerOf2((uint)vectors.Length));
        if (vectors.Start % alignment != 0)
        {
            yield return Advice.BadLayout(
                $"the vector table is at 0x{vectors.Start:X8}, which is not a multiple of {alignment}",
                "Move it with FirmwareFlashOrigin or in the linker script, or shorten it with FirmwareInterruptCount.");
        }

        var below = new Extent(request.FlashOrigin, Math.Min(vectors.Start, request.Flash.End));
        if (new[] { PieceKind.Code, PieceKind.Constant }.Any(kind => image.ExtentOf(kind)?.Overlaps(below) == true))
        {
            yield return Advice.BadLayout(
                $"code or constants come before the vector table at 0x{vectors.Start:X8}", "Put .vectors first in the linker script.");
        }
    }

    private static IEnumerable<BuildError> InFlash(LinkedImage image, MemoryMap map)
    {
        foreach (PieceKind kind in new[] { PieceKind.Vectors, PieceKind.Code, PieceKind.Constant })
        {
            if (image.ExtentOf(kind) is not { } extent)
            {
                continue;
            }

            if (extent.Start % 4 != 0)
            {
                yield return Advice.BadLayout(
                    $"{Describe(kind, extent)} does not start on a word", "Remove SUBALIGN from the linker script.");
            }

            // Constants may travel with .data. The code that does the copying cannot.
            if (image.StoredAt(extent) != extent.Start && !(kind == PieceKind.Constant && IsCopied(image, map, extent)))
            {
                yield return Advice.BadLayout(
                    $"{Describe(kind, extent)} is not stored at that address, and only .data is copied at start-up",
                    "In the linker script, put it in FLASH, with no AT or NOLOAD.");
            }
        }
    }

    private static IEnumerable<BuildError> InRam(LinkedImage image, MemoryMap map, BuildRequest request)
    {
        // Start-up writes every byte from .data to the end of .bss, so the two cannot be in different banks.
        Extent? variables = image.ExtentOf(PieceKind.Variable), zeroed = image.ExtentOf(PieceKind.Zeroed);
        var written = new Extent(map.Copied.Start, map.Zeroed.End);
        if (map.Copied.Length < 0 || map.Zeroed.Length < 0 || map.Heap.Length < 0
            || written.Length - (variables?.Length ?? 0) - (zeroed?.Length ?? 0) > request.RamSize)
        {
            yield return Advice.BadLayout(".data, .bss and the heap do not follow each other in one RAM", FollowTheScript);
            yield break;
        }

        if (variables is { } data && !IsCopied(image, map, data))
        {
            yield return Advice.BadLayout($"start-up would not fill {Describe(PieceKind.Variable, data)}", FollowTheScript);
        }
        else if (variables is not null && request.Ram.Overlaps(Extent.Of(map.Source, 1)) && !request.Ram.Holds(image.Vectors))
        {
            yield return Advice.BadLayout(
                "the first values of .data are stored in RAM, and so are lost at power-off", "End its entry with > RAM AT > FLASH.");
        }

        if (zeroed is { } bss && !map.Zeroed.Holds(bss))
        {
            yield return Advice.BadLayout($"start-up would not clear {Describe(PieceKind.Zeroed, bss)}", FollowTheScript);
        }

        Extent stack = image.Stack;
        if (stack.Length <= 0 || stack.End % 8 != 0 || stack.Overlaps(written))
        {
            yield return Advice.BadLayout(
                $"the stack from 0x{stack.Start:X8} to 0x{stack.End:X8} is empty, is not aligned to 8 bytes, "
                + "or lies among the static fields",
                FollowTheScript);
        }

        if (new[] { written, stack }.Any(extent => request.Flash.Overlaps(extent) && !request.Ram.Holds(extent)))
        {
            yield return Advice.BadLayout("static fields or the stack lie in flash", FollowTheScript);
        }
    }

    private static bool IsCopied(LinkedImage image, MemoryMap map, Extent extent) =>
        map.Copied.Holds(extent) && image.StoredAt(extent) == map.Source + (extent.Start - map.Copied.Start);

    private static string Describe(PieceKind kind, Extent extent) => $"{ObjectWriter.SectionName(kind)} at 0x{extent.Start:X8}";
}
