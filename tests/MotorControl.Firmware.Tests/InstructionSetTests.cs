using MotorControl.BareMetal.Builder;
using MotorControl.Emulation;

namespace MotorControl.Firmware.Tests;

/// <summary>LLVM's disassembler, told that the processor is a Cortex-M33 with a single-precision FPU, is the judge.</summary>
public sealed class InstructionSetTests : IDisposable
{
    private readonly string _file = Path.GetTempFileName();

    public void Dispose() => File.Delete(_file);

    [FirmwareFact(Needs.Llvm)]
    public void No_image_holds_an_instruction_that_the_processor_lacks()
    {
        string[] images =
            [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "firmware")), TestImages.Elf("probe"),
                TestImages.Elf("probe", "c")];

        Assert.Contains(images, path => Path.GetFileName(path) == "encoder-foc.elf");
        Assert.All(images, path => Assert.Empty(Unknown(File.ReadAllBytes(path))));
    }

    [FirmwareTheory(Needs.Llvm)]
    [InlineData(0xEE30_0B01)] // vadd.f64 d0, d0, d1
    [InlineData(0xEEB7_0AC0)] // vcvt.f64.f32 d0, s0
    [InlineData(0xEEB0_0B41)] // vmov.f64 d0, d1
    [InlineData(0xEDD0_0B00)] // vldr d16, [r0]
    public void The_judge_does_find_one(uint instruction)
    {
        FirmwareImage image = SampleImages.Load("encoder-foc");
        byte[] file = File.ReadAllBytes(image.Path);
        int first = file.AsSpan().IndexOf(image.Flash.AsSpan((int)image.AddressOf("__reset"), 16));
        BitConverter.TryWriteBytes(file.AsSpan(first), uint.RotateLeft(instruction, 16));

        Assert.NotEmpty(Unknown(file));
    }

    private string[] Unknown(byte[] elf)
    {
        // The file's own attributes would add to what the disassembler accepts.
        File.WriteAllBytes(_file, elf);
        Assert.True(Tool.Run("llvm-objcopy", ["--remove-section=.ARM.attributes", _file]).Succeeded);
        (bool succeeded, string[] lines) = Tool.Run("llvm-objdump", ["-d", "--triple=thumbv8m.main", "--mcpu=cortex-m33", _file]);
        Assert.True(succeeded);
        Assert.Contains(lines, line => line.Contains("vmul.f32", StringComparison.Ordinal));
        return Array.FindAll(lines, line => line.Contains("<unknown>", StringComparison.Ordinal));
    }
}
