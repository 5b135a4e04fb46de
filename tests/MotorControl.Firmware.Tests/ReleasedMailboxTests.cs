using System.Text.Json.Nodes;
using MotorControl.Drives;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Firmware.Tests;

/// <summary>A debugger script written for 1.0.0 knows only numbers. Those here are from that release's guide, and never change.</summary>
public sealed class ReleasedMailboxTests
{
    private const uint Request = 56, Refused = 60, Position = 64, Value = 72, Problem = 76, Relay = 96, Status = 100;
    private const uint Start = 2, Stop = 3, Reset = 4, FollowSpeed = 16, FollowTorque = 17, FollowPosition = 18;

    [Fact]
    public void Every_request_keeps_its_number() => Assert.Equal(
        ["Configure", "Start", "Stop", "Reset", "ApplySettings", "SetSpeed", "SetTorque", "SetPosition", "SetCurrent", "SetVoltage"],
        new uint[] { 1, 2, 3, 4, 5, 16, 17, 18, 19, 20 }.Select(number => ((BareMetal.MailboxRequest)number).ToString()));

    [FirmwareFact]
    public void The_header_and_a_refusal_are_where_they_were()
    {
        using var bench = new Bench("encoder-position");
        bench.Run(1);
        var spec = (EncoderFocSpec)bench.Drive;
        var refusal =
            Assert.Throws<SettingException>(() => bench.Firmware.Apply(spec with { Settings = spec.Settings with { Acceleration = -5f } }));

        Assert.Equal("MCMB"u8, bench.Cpu.Bytes(AddressOf(bench, 0), 4));
        Assert.Equal(BareMetal.MailboxLayout.CurrentVersion, At<uint>(bench, 4));
        Assert.Equal("encoder-foc\0\0\0\0\0\0\0\0\0\0\0\0\0"u8, bench.Cpu.Bytes(AddressOf(bench, 8), 24));
        Assert.Equal(SizeOf<Hal.Renesas.Ra6t2Settings>(), At<int>(bench, 36));
        Assert.Equal(SizeOf<EncoderFocSettings>(), At<int>(bench, 44));
        Assert.Equal(SizeOf<RelaySettings>(), At<int>(bench, 52));
        Assert.Equal(-5f, bench.Cpu.At<EncoderFocSettings>(At<uint>(bench, 40)).Acceleration);
        Assert.Equal(1u, At<uint>(bench, Refused));
        Assert.Equal("Acceleration", bench.Cpu.Image.TextAt(At<uint>(bench, Problem)));
        Assert.Equal(
            (-5f, refusal.Problem.Min, refusal.Problem.Max),
            (At<float>(bench, Problem + 4), At<float>(bench, Problem + 8), At<float>(bench, Problem + 12)));
        Assert.Equal(RelayState.Ready, At<RelayState>(bench, Relay));
    }

    [FirmwareFact]
    public void A_script_starts_commands_watches_and_stops_the_motor()
    {
        using var bench = new Bench("encoder-position");
        bench.Run(1);

        Ask(bench, Start);
        At<float>(bench, Value) = 50f;
        Ask(bench, FollowSpeed);
        bench.RunUntil(() => bench.Plant.Speed > 49);
        bench.Run(400);
        bench.Cpu.RunMain();

        // The status: the state, the phase, a fault of three words, all faults, the limits, and then floats.
        Assert.Equal([1, 3, 0, 0, 0, 0], Enumerable.Range(0, 6).Select(word => At<int>(bench, Status + (4 * (uint)word))));
        Assert.Equal(50f, At<float>(bench, Status + 28), 0.01f);
        Assert.Equal(bench.Plant.Speed, At<float>(bench, Status + 32), 3.0);
        Assert.Equal(24f, At<float>(bench, Status + 40), 0.5f);
        DriveStatus status = At<DriveStatus>(bench, Status);
        Assert.Equal(
            [status.CurrentReference.D, status.CurrentReference.Q, status.Current.D, status.Current.Q, status.Voltage.D, status.Voltage.Q],
            Enumerable.Range(0, 6).Select(word => At<float>(bench, Status + 44 + (4 * (uint)word))));

        At<long>(bench, Position) = -10L << 32;
        Ask(bench, FollowPosition);
        bench.RunUntil(() => bench.Plant.Speed < -10);
        At<float>(bench, Value) = 0.01f;
        Ask(bench, FollowTorque);
        bench.RunUntil(() => bench.Plant.Speed > 10);

        Ask(bench, Stop);
        bench.RunUntil(() => bench.Firmware.Status.State == DriveState.Stop);
        Assert.Equal(0, At<int>(bench, Status));
        Ask(bench, Reset);
    }

    [FirmwareFact]
    public void A_run_on_firmware_reports_each_handler_as_it_did()
    {
        string folder = Directory.CreateTempSubdirectory("released-").FullName;
        using var output = new StringWriter();
        string scenario = Repository.PathOf("tests/compatibility/1.0.0/examples/discontinuous-pwm.toml");

        int code = Cli.Tool.Run(["run", "--firmware", scenario, "--out", folder], new Cli.Terminal(output, output));

        Assert.True(code == 0, output.ToString());
        JsonNode interrupts = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))["interrupts"];
        Directory.Delete(folder, recursive: true);
        foreach (string handler in new[] { "current", "speed", "relay", "over-current" })
        {
            Assert.Empty(((string[])["calls", "max_instructions", "max_cycles_estimate"])
                .Except(interrupts[handler].AsObject().Select(field => field.Key)));
        }
    }

    private static int SizeOf<T>() => System.Runtime.CompilerServices.Unsafe.SizeOf<T>();

    private static uint AddressOf(Bench bench, uint offset) => bench.Cpu.Image.AddressOf("MotorControlMailbox") + offset;

    private static ref T At<T>(Bench bench, uint offset)
        where T : struct => ref bench.Cpu.At<T>(AddressOf(bench, offset));

    private static void Ask(Bench bench, uint request)
    {
        At<uint>(bench, Request) = request;
        bench.RunUntil(() =>
        {
            bench.Cpu.RunMain();
            return At<uint>(bench, Request) == 0;
        });
        Assert.Equal(0u, At<uint>(bench, Refused));
    }
}
