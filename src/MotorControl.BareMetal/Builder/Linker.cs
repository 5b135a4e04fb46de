using MotorControl.BareMetal.Builder.ThroughC;
using MotorControl.Bounds;

namespace MotorControl.BareMetal.Builder;

/// <summary>Describes the chip's memory to lld, or to the C compiler's linker, and runs it.</summary>
internal static class Linker
{
    // What an exception entry pushes with the FPU's registers, and enough again to turn the outputs off.
    private const uint SmallestStack = 256;

    // No chip has memory at this address, so code that reads such a string faults. Nothing unwinds the stack.
    private const string SectionsOfC = ".host_text 0x9F000000 (INFO) : { *(.host_text) }\n/DISCARD/ : { *(.ARM.exidx* .ARM.extab*) }";

    /// <returns>The path of the linked file.</returns>
    public static string Run(string linker, BuildRequest request, string objectFile) =>
        Run(linker, request, objectFile, request.StackSize ?? ProveStack(Run(linker, request, objectFile, SmallestStack), request));

    // The size of the stack moves the variables, but changes no path through the code.
    private static uint ProveStack(string image, BuildRequest request)
    {
        try
        {
            var bounds = ImageBounds.ProveStack(image, new() { Priorities = request.Priorities });
            return bounds.Stack is { } bytes
                ? Math.Max(((uint)bytes + 7) & ~7u, SmallestStack)
                : throw new BuildException([.. bounds.Problems.Select(Advice.UnprovenStack)]);
        }
        catch (BoundException problem)
        {
            throw new BuildException(Advice.UnprovenStack(problem.Message));
        }
    }

    private static string Run(string linker, BuildRequest request, string objectFile, uint stackSize)
    {
        if (stackSize < SmallestStack || stackSize >= request.RamSize || stackSize % 8 != 0)
        {
            throw new BuildException(Advice.BadProperty(
                $"FirmwareStackSize is {stackSize}, but it must be a multiple of 8, at least {SmallestStack} "
                + $"and less than FirmwareRamSize ({request.RamSize})."));
        }

        var words = request.Words.OrderBy(word => word.Address).ToList();
        File.WriteAllText(request.WorkFile("memory.ld"), $$"""
            MEMORY
            {
                FLASH (rx) : ORIGIN = 0x{{request.FlashOrigin:X}}, LENGTH = {{request.FlashSize}}
                RAM (rw) : ORIGIN = 0x{{request.RamOrigin:X}}, LENGTH = {{request.RamSize}}
                {{string.Concat(words.Select(word => $"WORD_{word.Address:X} (r) : ORIGIN = 0x{word.Address:X}, LENGTH = 4\n"))}}
            }
            __stack_size = {{stackSize}};
            """);
        File.WriteAllText(request.WorkFile("words.ld"), $$"""
            SECTIONS
            {
                {{string.Concat(words.Select(word => $".word_{word.Address:X} : {{ LONG(0x{word.Value:X}) }} > WORD_{word.Address:X}\n"))}}
                {{(request.IsThroughC ? SectionsOfC : "")}}
            }
            """);

        string output = request.WorkFile("image.elf");
        string[] options =
        [
            "--nmagic", "--Map", request.WorkFile("image.map"),
            "-T", request.WorkFile("memory.ld"), "-T", request.LinkerScript, "-T", request.WorkFile("words.ld"),
        ];
        string[] arguments = request.IsThroughC ? CRoute.LinkArguments(request.Processor, objectFile, options) : [objectFile, .. options];
        (bool succeeded, string[] lines) = Tool.Run(linker, [.. arguments, "-o", output]);
        if (succeeded)
        {
            return output;
        }

        string? overflow = lines.LastOrDefault(line => line.Contains("will not fit in region", StringComparison.Ordinal));
        throw new BuildException(overflow is null
            ? Advice.ToolFailed("The linker", lines)
            : Advice.TooLarge(overflow[overflow.IndexOf("section", StringComparison.Ordinal)..], request.WorkFile("image.map")));
    }
}
