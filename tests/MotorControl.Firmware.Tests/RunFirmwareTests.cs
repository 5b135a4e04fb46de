using System.Text.Json.Nodes;
using MotorControl.Emulation;

namespace MotorControl.Firmware.Tests;

/// <summary>motorctl run --firmware, as a user runs it.</summary>
public sealed class RunFirmwareTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("run-firmware-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [FirmwareTheory]
    [InlineData("examples/encoder-speed.toml")]
    [InlineData("examples/encoder-position.toml")]
    [InlineData("examples/induction-vf.toml")]
    [InlineData("examples/sensorless-foc.toml")]
    [InlineData("examples/hall-sine.toml")]
    [InlineData("examples/sensorless-six-step.toml")]
    [InlineData("examples/encoder-position.toml", "encoder-foc-by-sdk")]
    public void Machine_code_gives_the_hosted_trace_byte_for_byte(string scenario, string image = null)
    {
        Assert.Equal((0, ""), Run(scenario, "hosted", "--set", "inverter.board=ra6t2"));
        Assert.Equal((0, ""), Run(scenario, "emulated", image is null ? ["--firmware"] : ["--firmware", SampleImages.Load(image).Path]));

        Assert.Equal(File.ReadAllBytes(Path.Combine(_folder, "hosted", "trace.csv")),
            File.ReadAllBytes(Path.Combine(_folder, "emulated", "trace.csv")));
        JsonNode hosted = Summary("hosted"), emulated = Summary("emulated");
        Assert.Equal(hosted["gains"].ToJsonString(), emulated["gains"].ToJsonString());
        Assert.Equal(hosted["faults"].ToJsonString(), emulated["faults"].ToJsonString());
        Assert.Null(hosted["interrupts"]);
        Assert.Equal(["current", "speed", "relay", "over-current"], emulated["interrupts"].AsObject().Select(handler => handler.Key));
        JsonNode current = emulated["interrupts"]["current"];
        Assert.Equal((long)emulated["control_steps"], (long)current["calls"]);
        Assert.InRange((int)current["max_instructions"], 100, (int)current["max_cycles_estimate"]);
    }

    [FirmwareFact]
    public void An_image_of_another_drive_is_refused() =>
        AssertRefused(
            SampleImages.Load("sensorless-foc").Path, "is an image of the sensorless-foc drive, but the scenario's drive is encoder-foc");

    [FirmwareFact]
    public void An_image_without_a_mailbox_is_refused() => AssertRefused(TestImages.Elf("probe"), "has no mailbox");

    [FirmwareFact]
    public void An_image_with_another_mailbox_version_is_refused()
    {
        FirmwareImage image = SampleImages.Load("encoder-foc");
        using var bench = new Bench("encoder-speed");
        bench.Cpu.At<BareMetal.MailboxLayout>(image.AddressOf("MotorControlMailbox")).Version = 99;

        var refusal = Assert.Throws<Simulation.SimulationException>(() => new MailboxClient(bench.Cpu, "encoder-foc"));

        Assert.Contains("has mailbox version 99, but this tool speaks version 2", refusal.Message);
    }

    [Fact]
    public void A_file_that_is_missing_or_is_no_image_is_refused()
    {
        AssertRefused(Path.Combine(_folder, "none.elf"), "is not an existing file");
        AssertRefused(_folder, "is not an existing file");
        AssertRefused(Repository.PathOf("LICENSE"), "is not an ELF file for a 32-bit Arm processor");
    }

    [FirmwareTheory]
    [InlineData(40)]
    [InlineData(5000)]
    public void An_image_that_was_cut_short_is_refused(int length)
    {
        string path = Path.Combine(_folder, "short.elf");
        File.WriteAllBytes(path, File.ReadAllBytes(SampleImages.Load("encoder-foc").Path)[..length]);

        AssertRefused(path, "short.elf is ");
    }

    [Fact]
    public void Another_chip_is_refused()
    {
        (int code, string errors) = Run("examples/encoder-speed.toml", "out", "--set", "inverter.board=rx26t", "--firmware");

        Assert.Equal(2, code);
        Assert.Contains("--firmware runs only on ra6t2", errors);
    }

    private void AssertRefused(string image, string message)
    {
        (int code, string errors) = Run("examples/encoder-speed.toml", "out", "--firmware", image);

        Assert.Equal(2, code);
        Assert.Contains(message, errors);
        Assert.False(File.Exists(Path.Combine(_folder, "out", "trace.csv")));
    }

    private JsonNode Summary(string name) => JsonNode.Parse(File.ReadAllText(Path.Combine(_folder, name, "summary.json")));

    private (int Code, string Errors) Run(string scenario, string name, params string[] options)
    {
        using StringWriter output = new(), errors = new();
        int code = Cli.Tool.Run(
            ["run", Repository.PathOf(scenario), "--out", Path.Combine(_folder, name), .. options], new Cli.Terminal(output, errors));
        return (code, errors.ToString());
    }
}
