using MotorControl.Commissioning;
using MotorControl.Drives.Tests.AllDrives;
using MotorControl.Drives.Tests.Commissioning;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Safeguards;

/// <summary>Trips of single laws, in the cases in which no other check would come first.</summary>
public class LawTripTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Commissioning_trips_when_a_load_overspeeds_the_shaft_during_a_measurement(int direction)
    {
        var rig = new TappedDrive("commissioning", spec => spec.With("Protection", new ProtectionLimits { OverSpeed = 150 }));
        Assert.True(rig.Start().Simulator.RunUntil(() => rig.Phase == DrivePhase.Drive, 5));

        rig.Plant.SetLoad(0.2 * direction);

        Assert.Equal(Faults.OverSpeed, rig.RunToFault(0.1).Kind);
        Assert.InRange(-direction * rig.Plant.Speed, 150, 175);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_blocked_shaft_stalls_the_sensorless_drive_while_injection_keeps_its_loop_closed(int direction)
    {
        var rig = new SensorlessFoc.SensorlessRig(
            SensorlessFoc.Plants.Interior,
            settings => settings with { Injection = new() { Enabled = true }, Protection = new() { StallTime = 0.3f } });
        rig.Drive.Start();
        Assert.True(rig.Simulator.RunUntil(() => rig.Phase == DrivePhase.Drive, 2));

        rig.Plant.HoldSpeed(0);
        rig.SetSpeed(0.2 * direction);

        Assert.Equal("stall", rig.RunToFault(1));
        Assert.False(rig.Plant.Gates.AnyOn);
    }

    [Fact]
    public void Commissioning_ends_its_spin_soon_after_the_shaft_jams()
    {
        var rig = new CommissioningRig(Plants.Servo);
        rig.RunTo(CommissioningStep.Spin);
        Assert.True(rig.Simulator.RunUntil(() => rig.Plant.Speed > 120, 5));

        rig.Plant.HoldSpeed(0);

        Assert.True(rig.Simulator.RunUntil(() => !rig.Plant.Gates.AnyOn, 0.15));
        rig.ExpectFault("blocked-shaft");
    }

    [Fact]
    public void Commissioning_does_not_speed_up_after_a_jam_that_dead_time_has_hidden()
    {
        var rig = new CommissioningRig(Plants.Servo with { Inverter = Plants.Servo.Inverter with { DeadTime = 5e-6 } });
        rig.RunTo(CommissioningStep.Spin);
        rig.Plant.HoldSpeed(0);
        List<float> references = [];

        rig.Simulator.Run(3, () => references.Add(rig.Drive.Status.SpeedReference));

        // It has got no further than the first steady speed.
        rig.ExpectFault("blocked-shaft");
        Assert.Equal(references.Max(), references.CountBy(speed => speed).First(held => held.Key > 0 && held.Value > 1000).Key);
    }

    [Fact]
    public void Commissioning_gives_up_on_a_held_rotor_that_never_comes_to_rest()
    {
        var rig = new CommissioningRig(Plants.Servo, settings => settings with { RestTimeout = 1f });
        rig.RunTo(CommissioningStep.Alignment);
        double began = rig.Plant.Time;

        rig.Plant.HoldSpeed(10);

        Assert.True(rig.Simulator.RunUntil(() => rig.Drive.State == DriveState.Error, 1.5));
        Assert.Equal((Faults.Identification, 1f, false), (rig.Drive.Fault.Kind, rig.Drive.Fault.Limit, rig.Plant.Gates.AnyOn));
        Assert.InRange(rig.Plant.Time - began, 1, 1.5);
    }
}
