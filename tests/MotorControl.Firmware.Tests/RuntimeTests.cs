using System.Diagnostics;
using System.Text;
using MotorControl.Emulation;
using MotorControl.Emulation.Processor;
using MotorControl.Firmware.Tests.Images;
using MotorControl.Simulation;

namespace MotorControl.Firmware.Tests;

/// <summary>The runtime under two emulators. Only QEMU has a real interrupt controller, and starts with the FPU off.</summary>
/// <param name="route">How the image is built.</param>
/// <param name="program">What the symbol of each of Program's methods starts with.</param>
public abstract class RuntimeTests(string route, string program)
{
    private const uint TaskWord = 0x3800_FFFC;

    private string Probe => TestImages.Elf("probe", route);

    internal static string Desktop =>
        string.Concat(Enumerable.Range(0, Workload.Operations).Select(i => $"{Workload.Checksum(i):X8}\n")) + "end\noff\n";

    [FirmwareFact(Needs.Qemu)]
    public void Under_QEMU_it_boots_and_computes_what_the_desktop_computes() => Assert.Equal(Desktop, RunQemu(0, Probe));

    [FirmwareFact(Needs.Qemu)]
    public void Under_QEMU_a_handler_is_reached_through_the_vector_table_and_a_line_without_one_turns_the_outputs_off() =>
        Assert.Equal("irq\noff\n", RunQemu(7, Probe));

    [FirmwareTheory(Needs.Qemu)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Under_QEMU_a_throw_a_bus_fault_and_a_full_stack_turn_the_outputs_off(int task) =>
        Assert.Equal("off\n", RunQemu(task, Probe));

    [FirmwareFact]
    public void Under_Unicorn_it_computes_what_the_desktop_computes()
    {
        (string output, string halt) = RunUnicorn(0, Probe);

        Assert.Equal(Desktop, output);
        Assert.Contains("Main returned", halt);
    }

    [FirmwareTheory]
    [InlineData(1, "Program.Run threw InvalidOperationException")]
    [InlineData(2, "faulted in Program.Run")]
    [InlineData(3, "faulted in Program.Recurse")]
    [InlineData(4, "divided by zero")]
    [InlineData(5, "index was out of range")]
    [InlineData(6, "ran out of RAM")]
    public void Every_failure_turns_the_outputs_off_and_is_named(int task, string cause)
    {
        (string output, string halt) = RunUnicorn(task, Probe);

        Assert.Equal("off\n", output);
        Assert.Contains(cause.Replace("Program.", program, StringComparison.Ordinal), halt);
    }

    internal static (string Output, string Halt) RunUnicorn(int task, string elf)
    {
        var port = new SerialPort();
        using var cpu = new CortexM33(FirmwareImage.Load(elf), port);
        cpu.At<int>(TaskWord) = task;
        var halt = Assert.Throws<SimulationException>(() =>
        {
            for (long run = 0; run < 100_000_000;)
            {
                run += cpu.RunMain();
            }
        });
        return (port.Text.ToString(), halt.Message);
    }

    // The board shows one memory at 0 and at 0x10000000, and boots from the second. So an image for 0 is loaded there, as bare bytes.
    internal static string RunQemu(int task, string file)
    {
        string[] image = Path.GetExtension(file) == ".elf" ? ["-kernel", file] : ["-device", $"loader,file={file},addr=0x10000000"];
        string[] arguments =
        [
            "-M", "mps2-an505", .. image, "-device", $"loader,addr=0x{TaskWord:X},data={task},data-len=4",
            "-display", "none", "-monitor", "none", "-nic", "none", "-serial", "stdio", "-no-reboot",
        ];
        var start = new ProcessStartInfo(Needs.Qemu, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var qemu = Process.Start(start);
        if (!qemu.WaitForExit(TimeSpan.FromMinutes(1)))
        {
            qemu.Kill();
        }

        return qemu.StandardOutput.ReadToEnd() + (qemu.ExitCode == 0 ? "" : qemu.StandardError.ReadToEnd());
    }

    private sealed class SerialPort : IPeripherals
    {
        public StringBuilder Text { get; } = new();

        public uint Read(uint address, int size) => 0;

        public void Write(uint address, int size, uint value) => Text.Append((char)value, address == 0x5020_0000 ? 1 : 0);
    }
}

public class RuntimeThroughCTests() : RuntimeTests("c", "Program_");

public class RuntimeBySdkTests() : RuntimeTests("sdk", "probe_MotorControl_Firmware_Tests_Images_Program__");
