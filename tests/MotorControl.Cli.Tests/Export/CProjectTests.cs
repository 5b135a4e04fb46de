using System.Text.RegularExpressions;
using MotorControl.Supervision;

namespace MotorControl.Cli.Tests.Export;

/// <summary>The sample C project, built and run as its README says.</summary>
public class CProjectTests : CWorkspace
{
    [Fact]
    public void The_exported_servo_runs_on_a_hand_written_board_under_qemu()
    {
        const double TorqueConstant = 1.5 * 4 * 0.0085, Friction = 1e-4;
        foreach (string file in Directory.GetFiles(Repository.PathOf("samples/CProject")))
        {
            Save(Path.GetFileName(file), File.ReadAllText(file));
        }

        Motorctl("export", PathOf("servo.toml"), "--to", "c", "--name", "servo").Exits(0);
        Execute("cmake -S .. -B build").Exits(0);
        Execute("cmake --build build").Exits(0);

        string output = Execute(
            "timeout 300 qemu-system-arm -M mps2-an386 -kernel build/firmware.elf -icount shift=5 -display none -monitor none -nic none "
            + "-serial file:/dev/stdout -no-reboot").Exits(0).Output;

        Assert.EndsWith("\nend\n", output);
        Turns("started", 1500, 0);
        Turns("loaded", 1500, 0.05);
        Turns("reversed", -1000, 0);
        Assert.Contains($"tripped: state={DriveState.Error:D} faults={Faults.OverCurrentHardware:D} gates=0 ", output);
        Turns("restarted", 500, 0);

        // At a steady speed the motor's torque is that of the friction and the load.
        void Turns(string title, double rpm, double load)
        {
            var line =
                Regex.Match(output, $@"^{title}: state={DriveState.Run:D} faults=0 gates=7 rpm=(\S+) iq_ma=(\S+)$", RegexOptions.Multiline);
            Assert.True(line.Success, output);
            Assert.Equal(rpm, Number(line.Groups[1].Value), 3.0);
            Assert.Equal(1000 * ((Friction * rpm * Math.Tau / 60) + load) / TorqueConstant, Number(line.Groups[2].Value), 5.0);
        }
    }
}
