using MotorControl.BareMetal.Builder;
using MotorControl.Bounds;
using MotorControl.Emulation;
using MotorControl.Emulation.Processor;

namespace MotorControl.Firmware.Tests;

/// <summary>A few handlers in assembly or C, built by GCC. Their one input is the register at <see cref="Input"/>.</summary>
internal sealed class SmallImage : IPeripherals, IDisposable
{
    public const string Input = "0x40000000", M33 = "-mcpu=cortex-m33 -mfloat-abi=hard -mfpu=fpv5-sp-d16";

    private readonly string _folder = Directory.CreateTempSubdirectory("bounds-").FullName;
    private uint _input;

    private SmallImage(string file, string source, string options)
    {
        File.WriteAllText(Path.Combine(_folder, file), source);
        (bool succeeded, string[] lines) = Tool.Run("arm-none-eabi-gcc",
        [
            .. options.Split(' '), "-mthumb", "-ffreestanding", "-nostdlib", "-e", "__reset", Path.Combine(_folder, file), "-lgcc",
            "-T", Repository.PathOf("benchmarks/standard-step/baseline.ld"), "-o", Elf,
        ]);
        Assert.True(succeeded, string.Join('\n', lines));
    }

    public string Elf => Path.Combine(_folder, "small.elf");

    /// <summary>Assembles handlers h0, h1 and so on for the first lines. In each, "function NAME" starts a further function.</summary>
    public static SmallImage Assemble(params string[] handlers) => AssembleWithMain("1: wfi; b 1b", handlers);

    public static SmallImage AssembleWithMain(string main, params string[] handlers) => new("small.s", $"""
        .syntax unified
        .macro function name; .thumb_func; .global \name; \name: ; .endm
        .section .vectors, "a"
        __vectors: .word __stack_top, __reset; .space 56; .word {string.Join(", ", handlers.Select((_, line) => $"h{line}"))}
        .text
        function __reset; {main}; .ltorg
        {string.Join('\n', handlers.Select((code, line) => $"function h{line}; {code}; .ltorg"))}

        """, M33);

    /// <summary>Compiles a function named handler for line 0.</summary>
    public static SmallImage Compile(string options, string source) => new("small.c", $$"""
        #include <stdint.h>
        #define INPUT (*(volatile uint32_t *){{Input}})
        #define APART __attribute__((noipa))
        volatile uint32_t sink;
        {{source}}
        extern char __stack_top[];
        void __reset(void) { for (;;) __asm__("wfi"); }
        __attribute__((section(".vectors"))) const void *const __vectors[17] = { __stack_top, __reset, [16] = handler };
        """, options);

    public ImageBounds Prove(Assumptions assumptions = null) => ImageBounds.Prove(Elf, assumptions ?? new());

    /// <returns>For each line, the worst that the emulator counts over the inputs from 0 up.</returns>
    public Cost[] Measure(int lines = 1, int inputs = 1)
    {
        using var cpu = new CortexM33(FirmwareImage.Load(Elf), this);
        cpu.RunMain();
        return [.. Enumerable.Range(0, lines).Select(line => Enumerable.Range(0, inputs).Select(input =>
        {
            _input = (uint)input;
            return cpu.Interrupt(line);
        }).Aggregate(Cost.Max))];
    }

    public static Cost CostOf(HandlerBound bound) => new((int)bound.Longest.Instructions, (int)bound.Longest.Cycles, bound.Stack.Value);

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    uint IPeripherals.Read(uint address, int size) => _input;

    void IPeripherals.Write(uint address, int size, uint value) => _input = value;
}
