using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.EncoderFoc;

public class ProtectionTests
{
    [Theory]
    [InlineData(HardwareFaults.OverCurrent, Faults.OverCurrentHardware, 100e-6)]
    [InlineData(HardwareFaults.OverTemperature, Faults.OverTemperature, 600e-6)]
    [InlineData(HardwareFaults.AdcNotReady, Faults.Adc, 50e-6)]
    [InlineData(HardwareFaults.CurrentSensorGarbage, Faults.OverCurrent, 200e-6)]
    [InlineData(HardwareFaults.EncoderLost, Faults.Hall, 0.1)]
    public void A_fault_turns_the_gates_off_until_a_reset_and_a_new_start(HardwareFaults injected, Faults expected, double within)
    {
        ServoRig rig = Spinning();
        rig.Plant.Inject(injected);
        Assert.Equal(expected, rig.RunToFault(within).Kind);

        rig.Plant.Release(injected);
        rig.Drive.Stop();
        rig.Drive.Start();
        rig.Simulator.Run(0.05, () => Assert.False(rig.Plant.Gates.AnyOn || rig.Drive.State != DriveState.Error));
        rig.Drive.Reset();
        Assert.DoesNotContain(1, rig.Record(0.05, () => rig.Plant.Gates.AnyOn ? 1 : 0));
        Assert.Equal((DriveState.Stop, Faults.None), (rig.Drive.State, rig.Drive.Status.Faults));

        // The old reference is forgotten, and the new one is followed.
        rig.Started().Run(0.3);
        Assert.Equal(0, rig.Plant.Speed, 1.0);
        rig.Drive.TrySetSpeed(-100f);
        rig.Run(0.3);
        Assert.Equal(-100, rig.Plant.Speed, 1.0);
    }

    [Theory]
    [InlineData(31, "over-voltage: the bus was at 31 V, above the limit of 30 V.")]
    [InlineData(12, "under-voltage: the bus was at 12 V, below the limit of 14.4 V.")]
    public void A_bus_fault_trips_in_one_period_and_says_why(double bus, string words)
    {
        ServoRig rig = Spinning();
        rig.Plant.SetSupply(bus);
        FaultReport fault = rig.RunToFault(100e-6);

        Assert.Equal(bus, fault.Value, 0.03);
        Assert.Equal(words, (fault with { Value = (float)bus }).ToString());
        Assert.False(rig.Plant.Gates.AnyOn);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_load_that_overhauls_the_motor_trips_over_speed(int sign)
    {
        ServoRig rig = Spinning();
        rig.Plant.SetLoad(sign * -0.25);
        FaultReport fault = rig.RunToFault(1);

        Assert.Equal(Faults.OverSpeed, fault.Kind);
        Assert.InRange(sign * rig.Plant.Speed, fault.Limit, 1.02 * fault.Limit);
    }

    [Theory]
    [InlineData(HardwareFaults.OverCurrent)]
    [InlineData(HardwareFaults.OverTemperature)]
    public void A_reset_is_refused_while_the_fault_line_is_active(HardwareFaults line)
    {
        ServoRig rig = Spinning();
        rig.Plant.Inject(line);
        rig.RunToFault(0.01);
        rig.Drive.Reset();
        rig.Drive.Start();
        rig.Simulator.Run(0.05, () => Assert.Equal(DriveState.Error, rig.Drive.State));
    }

    [Fact]
    public void Non_finite_references_are_refused()
    {
        ServoRig rig = Spinning();
        foreach (float value in (float[])[float.NaN, float.PositiveInfinity, float.NegativeInfinity])
        {
            Assert.False(rig.Drive.TrySetSpeed(value) || rig.Drive.TrySetTorque(value));
        }

        Assert.False(rig.Drive.TrySetVoltage(1f));
        Band.HoldsAround(rig.Record(0.05, () => rig.Plant.Speed), 100, 1.0);
    }

    [Fact]
    public void Calibration_waits_for_the_converter_but_not_for_ever()
    {
        ServoRig late = new(Plants.Servo.WithHalls()), dead = new(Plants.Servo.WithHalls());
        foreach (ServoRig rig in (ServoRig[])[late, dead])
        {
            rig.Plant.Inject(HardwareFaults.AdcNotReady);
            rig.Drive.Start();
            Assert.DoesNotContain(1, rig.Record(0.2, () => rig.Plant.Gates.AnyOn ? 1 : 0));
        }

        late.Plant.Release(HardwareFaults.AdcNotReady);
        late.Run(0.1);

        Assert.Equal(DrivePhase.Drive, late.Drive.Status.Phase);
        Assert.Equal(Faults.Adc, dead.RunToFault(0.5).Kind);
    }

    [Fact]
    public void Calibration_refuses_an_implausible_offset_and_a_generating_motor()
    {
        ServoRig offset = new(Plants.Servo);
        ServoRig generating = new(Plants.Servo, settings => settings with { Protection = new() { OverSpeed = 800 } });
        offset.Plant.Inject(HardwareFaults.CurrentSensorOffset);
        generating.Plant.HoldSpeed(520);
        foreach (ServoRig rig in (ServoRig[])[offset, generating])
        {
            rig.Drive.Start();
            Assert.Equal(Faults.CurrentOffset, rig.RunToFault(0.1).Kind);
        }
    }

    [Fact]
    public void A_start_measures_offsets_for_512_periods_and_then_charges_the_bootstrap_for_144()
    {
        var rig = new ServoRig(Plants.Servo.WithHalls());
        rig.Drive.Start();

        double[] gates = rig.Record(0.04, () => rig.Plant.Gates.AnyOn ? 1 : 0);

        Assert.InRange(Array.IndexOf(gates, 1), 512, 520);
        Assert.InRange(gates.SkipWhile(on => on == 0).TakeWhile(on => on == 1).Count(), 143, 144);
    }

    private static ServoRig Spinning()
    {
        ServoRig rig = new ServoRig(Plants.Servo.WithHalls()).Started();
        rig.Drive.TrySetSpeed(100f);
        rig.Run(0.15);
        return rig;
    }
}
