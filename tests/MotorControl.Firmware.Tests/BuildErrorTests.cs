using MotorControl.BareMetal.Builder;

namespace MotorControl.Firmware.Tests;

public sealed class BuildErrorTests : IDisposable
{
    private const int Nothing = 0x5E1E_C7ED;

    private readonly string _folder = Directory.CreateTempSubdirectory("firmware-").FullName;

    private string Elf => Path.Combine(_folder, "out.elf");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [FirmwareTheory]
    [InlineData(0, "MultiplyDoubles", "Use float")]
    [InlineData(1, "TakeSine", "MathF.Sin")]
    [InlineData(2, "CallInterface", "struct type argument")]
    [InlineData(3, "CallLambda", "delegate or lambda")]
    [InlineData(4, "Unbox", "boxed value")]
    [InlineData(5, "Format", "DefaultInterpolatedStringHandler")]
    [InlineData(6, "UseList", "Generic.List")]
    [InlineData(7, "TakeRemainder", "% operator")]
    [InlineData(8, "Catch", "catches an exception")]
    [InlineData(9, "Lock", "one writer")]
    [InlineData(10, "ToString", "cannot format text")]
    [InlineData(11, "CastToInterface", "cast to an interface")]
    [InlineData(12, "UseTypeOf", "typeof")]
    [InlineData(13, "StoreInArray", "array of class references")]
    public void An_unsupported_construct_is_an_error_that_names_the_method_and_says_what_to_do(int construct, string method, string advice)
    {
        BuildError error = Assert.Throws<BuildException>(() => Build(construct)).Errors[0];

        Assert.Contains(method, error.Message);
        Assert.True(error.Message.Contains(advice, StringComparison.Ordinal), error.Message);
    }

    [FirmwareTheory]
    [InlineData(0, "MCFW007", "Program.MultiplyDoubles (Program.cs, line")]
    [InlineData(1, "MCFW005", "MathF.Sin")]
    [InlineData(3, "MCFW006", "delegate or lambda")]
    public void Through_C_the_translator_refuses_it_under_the_same_code(int construct, string code, string advice)
    {
        File.Copy(Path.ChangeExtension(TestImages.Elf("unsupported"), ".pdb"), Path.Combine(_folder, "unsupported.pdb"));
        BuildError error = Assert.Single(Assert.Throws<BuildException>(() => Build(construct, "Route=c")).Errors);

        Assert.Equal(code, error.Code);
        Assert.Contains(advice, error.Message);
    }

    [FirmwareFact(Needs.Llvm)]
    public void Through_C_the_image_needs_neither_lld_nor_the_SDKs_compiler_and_has_the_lines_of_the_CSharp()
    {
        File.Copy(Path.ChangeExtension(TestImages.Elf("unsupported"), ".pdb"), Path.Combine(_folder, "unsupported.pdb"));
        Build(2, "Route=c", "Linker=no-such-linker", "Compiler=");

        Assert.Contains(Tool.Run("llvm-objdump", ["-d", "-l", Elf]).Lines, line => line.Contains("Program.cs:", StringComparison.Ordinal));
    }

    [FirmwareTheory]
    [InlineData("Route=rust", "MCFW003", "must be c or sdk")]
    [InlineData("Route=c CCompiler=no-such-compiler", "MCFW001", "apt install gcc-arm-none-eabi")]
    [InlineData("Route=c CFlags=-ffast-math", "MCFW009", "without -ffast-math")]
    [InlineData("Route=c FlashSize=512", "MCFW008", "too large")]
    [InlineData("FlashSize=512", "MCFW008", "too large")]
    [InlineData("StackSize=100", "MCFW003", "FirmwareStackSize is 100")]
    [InlineData("RamSize=64k", "MCFW003", "FirmwareRamSize is '64k'")]
    [InlineData("Compiler=", "MCFW002", "PublishAot")]
    [InlineData("Compiler=ld.lld", "MCFW002", "works only with 10.0")]
    [InlineData("Linker=no-such-linker", "MCFW001", "apt install lld")]
    public void A_wrong_setting_or_a_missing_tool_is_named(string setting, string code, string advice)
    {
        BuildError error = Assert.Single(Assert.Throws<BuildException>(() => Build(Nothing, setting.Split(' '))).Errors);

        Assert.Equal(code, error.Code);
        Assert.Contains(advice, error.Message);
    }

    [Theory]
    [InlineData("9.0.8-servicing.25365.11+aae90fa", "'9.0.8-servicing.25365.11'")]
    [InlineData("10.1.0", "'10.1.0'")]
    [InlineData("11.0.0-preview.1", "'11.0.0-preview.1'")]
    [InlineData("", "''")]
    public void A_compiler_of_another_release_is_refused(string version, string named)
    {
        BuildError error = Assert.Single(Assert.Throws<BuildException>(() => Compiler.CheckVersion(version)).Errors);

        Assert.Contains(named, error.Message);
        Assert.Contains("Set TargetFramework to net10.0", error.Message);
    }

    [FirmwareTheory]
    [InlineData("Route=c")]
    [InlineData("Route=sdk")]
    public void A_misspelt_entry_point_is_refused_and_so_is_a_program_that_cannot_turn_its_outputs_off(string route)
    {
        var errors = Assert.Throws<BuildException>(() => Build("\nOutputsOff"u8.ToArray(), "\nOutputsOut"u8.ToArray(), route)).Errors;

        Assert.Collection(
            errors,
            error => Assert.Contains("has no OutputsOff", error.Message),
            error => Assert.Contains("Nothing would call the entry point 'OutputsOut'", error.Message));
    }

    [FirmwareFact]
    public void A_failed_build_leaves_no_earlier_image_to_be_flashed()
    {
        Build(Nothing);
        Assert.Equal(2, Directory.GetFiles(_folder, "out.*").Length);

        Assert.Throws<BuildException>(() => Build(0));
        Assert.Empty(Directory.GetFiles(_folder, "out.*"));
    }

    [FirmwareTheory(Needs.Llvm)]
    [InlineData("Route=c")]
    [InlineData("Route=sdk")]
    public void The_hex_file_holds_what_another_tool_finds_in_the_ELF_file(string route)
    {
        Build(Nothing, route, "Word=0x10100=0x11223344", "Word=0x20100=0x55667788", "FlashOrigin=0x2FE00");

        byte[] expected = ToBinary(Elf, "elf32-littlearm");
        Assert.Equal(expected, ToBinary(Path.ChangeExtension(Elf, ".hex"), "ihex"));
        Assert.Equal(0x11223344, BitConverter.ToInt32(expected));
    }

    private static byte[] ToBinary(string file, string format)
    {
        (bool succeeded, string[] errors) = Tool.Run("llvm-objcopy", ["-I", format, "-O", "binary", file, file + ".bin"]);
        Assert.True(succeeded, string.Join('\n', errors));
        return File.ReadAllBytes(file + ".bin");
    }

    private void Build(int construct, params string[] settings) =>
        Build(BitConverter.GetBytes(Nothing), BitConverter.GetBytes(construct), settings);

    // Builds a copy of the assembly in which some bytes are replaced.
    private void Build(byte[] find, byte[] replacement, params string[] settings)
    {
        byte[] bytes = File.ReadAllBytes(Path.ChangeExtension(TestImages.Elf("unsupported"), ".dll"));
        replacement.CopyTo(bytes, bytes.AsSpan().IndexOf(find));
        string assembly = Path.Combine(_folder, "unsupported.dll"), request = Path.Combine(_folder, "request.txt");
        File.WriteAllBytes(assembly, bytes);
        File.WriteAllLines(
            request,
            [.. TestImages.Request("unsupported"), $"Assembly={assembly}", $"WorkFolder={_folder}", $"Elf={Elf}", "Optional=",
                .. settings]);
        ImageBuilder.Build(BuildRequest.Read(request));
    }
}
