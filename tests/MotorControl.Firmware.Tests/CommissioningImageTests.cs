using MotorControl.Commissioning;
using MotorControl.Emulation;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Firmware.Tests;

public class CommissioningImageTests
{
    [FirmwareFact]
    public void The_image_measures_the_same_bits_as_the_hosted_drive()
    {
        var loaded = LoadedScenario.Load(
            Repository.PathOf("benchmarks/scenarios/commissioning/whole.toml"), KeyOverride.Parse("inverter.board=ra6t2"));
        CommissioningResult? hosted = null;
        loaded.Run(loaded.Options with { Until = simulator => (hosted = CommissioningSpec.OutcomeOf(simulator).Result) is not null });

        using var session = FirmwareSession.Open(null, loaded.Scenario);
        loaded.Run(session.Options);
        var cpu = session.Controller.Cpu;
        uint address = cpu.Image.AddressOf("Measured_Result");

        Assert.NotNull(hosted?.Halls);
        Assert.Equal(hosted, cpu.At<CommissioningResult>(address));
    }
}
