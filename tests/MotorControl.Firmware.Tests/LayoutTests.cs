using MotorControl.BareMetal.Builder;
using MotorControl.Emulation;

namespace MotorControl.Firmware.Tests;

/// <summary>Wherever a memory map or a linker script puts the program, it either runs correctly or is refused.</summary>
public sealed class LayoutTests : IDisposable
{
    private const string AtZero = "FlashOrigin=0";
    private const string Vectors = ".vectors : { KEEP(*(.vectors)) } > FLASH", Text = ".text : { *(.text) } > FLASH";
    private const string Data = ".data : ALIGN(4) { *(.data) } > RAM AT > FLASH", Bss = "} > RAM AT > RAM";

    private readonly Relinker _probe = new("probe");

    public void Dispose() => _probe.Dispose();

    // The probe is small enough for every shortcut at origin 0.
    [FirmwareFact(Needs.Qemu)]
    public void At_origin_0_the_shortened_code_computes_what_the_desktop_computes()
    {
        _probe.Link(AtZero);
        byte[] flash = FirmwareImage.Load(_probe.Elf).Flash;
        string bytes = Path.ChangeExtension(_probe.Elf, ".bin");
        File.WriteAllBytes(bytes, flash);

        Assert.InRange(flash.Length, 1, FirmwareImage.Load(TestImages.Elf("probe")).Flash.Length - 1);
        Assert.Equal(RuntimeTests.Desktop, RuntimeTests.RunUnicorn(0, _probe.Elf).Output);
        Assert.Equal(RuntimeTests.Desktop, RuntimeTests.RunQemu(0, bytes));
        Assert.Equal("irq\noff\n", RuntimeTests.RunQemu(7, bytes));
        Assert.Empty(_probe.Warnings);
    }

    [FirmwareTheory]
    [InlineData(".text :", ".text 0x10000 :")]
    [InlineData(".text :", ".text 0xF000 :")]
    [InlineData(".rodata :", ".rodata 0xFF00 :")]
    [InlineData(".vectors :", ".vectors 0x20000 :")]
    [InlineData(Text, ".text : { . += 0x10000; *(.text) } > FLASH")]
    [InlineData("*(.rodata)", "", "*(.data)", "*(.rodata) *(.data)")]
    public void A_script_that_moves_code_or_constants_past_64_kB_gives_an_image_that_runs(params string[] edits)
    {
        _probe.Edit(edits);
        _probe.Link(AtZero);

        Assert.Equal(RuntimeTests.Desktop, RuntimeTests.RunUnicorn(0, _probe.Elf).Output);
    }

    [FirmwareFact]
    public void A_script_with_a_flash_of_its_own_gives_the_image_that_the_property_gives()
    {
        _probe.Edit("> FLASH", "> OWN", "SECTIONS", "MEMORY { OWN (rx) : ORIGIN = 0x10000000, LENGTH = 512K }\nSECTIONS");
        _probe.Link(AtZero);

        Assert.Equal(FirmwareImage.Load(TestImages.Elf("probe")).Flash, FirmwareImage.Load(_probe.Elf).Flash);
    }

    [FirmwareTheory]
    [InlineData("not a multiple of 512", ".vectors :", ".vectors 0x100 :")]
    [InlineData("before the vector table", Vectors, "", Text, Text + "\n.vectors : ALIGN(512) { *(.vectors) } > FLASH")]
    [InlineData(".text at 0x38000000 is not stored", Text, ".text : { *(.text) } > RAM AT > FLASH")]
    [InlineData(".text at 0x000001C0 is not stored", ".text :", ".text (NOLOAD) :")]
    [InlineData("does not start on a word", Text, ".text : SUBALIGN(2) { . += 2; *(.text) } > FLASH")]
    [InlineData("__memory_map are not stored", "__memory_map = .;", "__memory_map = 0x70000;")]
    [InlineData("lost at power-off", "> RAM AT > FLASH", "> RAM")]
    [InlineData("would not fill .data", "LONG(LOADADDR(.data))", "LONG(LOADADDR(.text))")]
    [InlineData("would not clear .bss", "*(.bss)", "", "__heap_start = .;", "__heap_start = .; *(.bss)")]
    [InlineData("do not follow each other", Data, ".data : ALIGN(4) { *(.data) } > FLASH")]
    [InlineData("do not follow each other", Data, "", Bss, Bss + "\n" + Data)]
    [InlineData("among the static fields", "__stack_top = .;", "__stack_top = . + 64;")]
    [InlineData("not aligned to 8 bytes", ". += __stack_size;", ". += 1028;")]
    [InlineData("lie in flash", "__stack_top = .;\n    } > RAM", "__stack_top = .;\n    } > FLASH")]
    public void A_layout_that_cannot_run_is_refused_with_its_cause_and_leaves_no_image(string cause, params string[] edits)
    {
        _probe.Edit(edits);

        BuildError error = Assert.Throws<BuildException>(() => _probe.Link(AtZero)).Errors[0];

        Assert.True(error.Code == "MCFW010" && error.Message.Contains(cause, StringComparison.Ordinal), error.ToString());
        Assert.False(_probe.HasOutput);
    }

    [FirmwareTheory]
    [InlineData(null, ".rodata :", ".rodata 0xFF00 :")]
    [InlineData(null, "*(.rodata)", "", "*(.data)", "*(.rodata) *(.data)")]
    [InlineData("not a multiple of 512", ".vectors :", ".vectors 0x100 :")]
    [InlineData(".text at 0x38000000 is not stored", Text, ".text : { *(.text) } > RAM AT > FLASH")]
    [InlineData("would not clear .bss", "*(.bss)", "", "__heap_start = .;", "__heap_start = .; *(.bss)")]
    [InlineData("among the static fields", "__stack_top = .;", "__stack_top = . + 64;")]
    public void Through_C_the_same_scripts_run_or_are_refused(string? cause, params string[] edits)
    {
        using var probe = new Relinker("probe", "c");
        probe.Edit(edits);

        var error = Record.Exception(() => probe.Link(AtZero));

        Assert.Contains(cause ?? RuntimeTests.Desktop, error?.Message ?? RuntimeTests.RunUnicorn(0, probe.Elf).Output);
    }

    [FirmwareFact]
    public void A_stack_that_objects_could_overwrite_is_a_warning()
    {
        _probe.Edit("__stack_limit = .;", "__stack_limit = 0x3800E000;", "__stack_top = .;", "__stack_top = 0x3800F000;");
        _probe.Link();

        Assert.Contains("The stack at 0x3800E000", _probe.Warnings["MCFW012"]);
    }

    [FirmwareTheory]
    [InlineData("0x0100A100=0xFFFFFF05", "0xFFFFBF05")]
    [InlineData("16818432=4294967045", "0xFFFFBF05")]
    [InlineData("0x100a100=0xffffff0d", "0xFFFFBF0D")]
    [InlineData("0x0100A100=0xFFFFBF05", null)]
    [InlineData("0x0100A100=0xFFFFFFFF", null)]
    [InlineData("0x0100A200=0xFFFFFF05", null)]
    public void An_option_word_that_stops_a_running_watchdog_in_sleep_is_a_warning_that_gives_the_right_word(string word, string? right)
    {
        using var image = new Relinker("unsupported");
        image.Link($"Word={word}");

        Assert.True(image.HasOutput);
        Assert.Equal(right is null ? [] : ["MCFW011"], image.Warnings.Keys);
        Assert.All(image.Warnings.Values, text => Assert.EndsWith($"<FirmwareWord Include=\"0x0100A100\" Value=\"{right}\" />.", text));
    }
}
