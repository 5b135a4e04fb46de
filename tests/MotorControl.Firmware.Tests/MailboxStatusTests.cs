using MotorControl.Drives;
using MotorControl.Simulation;
using MotorControl.Simulation.Renesas;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Firmware.Tests;

/// <summary>The whole status crosses the mailbox, with its currents, duties, offsets and position.</summary>
public class MailboxStatusTests
{
    [FirmwareTheory]
    [MemberData(nameof(Bench.Drives), MemberType = typeof(Bench))]
    public void The_status_in_the_mailbox_is_that_of_the_hosted_drive(string example)
    {
        using var bench = new Bench(example);
        var hosted = new Simulator(new VirtualRa6t2(new Plant(bench.Plant.Spec)), bench.Drive);
        bench.Energise();
        hosted.Run(hosted.Plant.CarrierPeriod);
        hosted.Controller.Post(DriveCommand.Start);
        hosted.Drive.TrySetSpeed(100);
        hosted.Run(bench.Plant.Time - hosted.Plant.Time);

        // Backwards, so that the position's two words are both in use.
        bench.Plant.HoldSpeed(-20);
        hosted.Plant.HoldSpeed(-20);
        bench.Run(100);
        hosted.Run(100 * hosted.Plant.CarrierPeriod);

        DriveStatus status = bench.Firmware.Status;
        Assert.Equal(hosted.Drive.Status, status);
        Assert.NotEqual(default, status.Duties);
        Assert.Equal(example is "hall-sine" or "sensorless-six-step", status.PhaseCurrents == default);
        Assert.Equal(example is "sensorless-six-step", status.CurrentOffsets == default);
        Assert.Equal(example is "encoder-position" ? bench.Plant.Position : 0, status.Position.Radians, 0.012);
    }
}
