using MotorControl.Drives.Tests.AllDrives;
using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Safeguards;

/// <summary>Which state the bridge goes to above base speed, where an open bridge lets the motor charge the bus.</summary>
public class SafeStateTests
{
    [Theory]
    [InlineData(Faults.OverTemperature, false)]
    [InlineData(Faults.OverTemperature, true)]
    [InlineData(Faults.OverCurrent, false)]
    [InlineData(Faults.OverCurrent, true)]
    [InlineData(Faults.OverCurrentHardware, false)]
    [InlineData(Faults.OverCurrentHardware, true)]
    [InlineData(Faults.Adc, false)]
    [InlineData(Faults.Adc, true)]
    [InlineData(Faults.Encoder, false)]
    [InlineData(Faults.LostLock, false)]
    public void A_fault_that_spoils_the_bridge_or_its_sensors_leaves_every_gate_off(Faults fault, bool alreadyShorted)
    {
        ScriptedDrive rig = new ScriptedDrive().AboveBaseSpeed();
        rig = alreadyShorted ? rig.Shorted() : rig;

        // Each cause goes at once, so that a second trip cannot make up for the first.
        switch (fault)
        {
            case Faults.OverTemperature:
                rig.Plant.Inject(HardwareFaults.OverTemperature);
                break;
            case Faults.OverCurrent:
                rig.PhaseCodes = new(rig.CodeOf(8), rig.CodeOf(-4), rig.CodeOf(-4));
                break;
            case Faults.OverCurrentHardware:
                rig.Drive.OnOverCurrentInterrupt();
                break;
            case Faults.Adc:
                rig.BusCode = -1;
                break;
            default:
                rig.EachSpeedPeriod = context => context.Trip(new(fault));
                break;
        }

        Assert.True(rig.Simulator.RunUntil(() => rig.Drive.Status.Faults.HasFlag(fault), 0.001));
        (rig.PhaseCodes, rig.BusCode, rig.EachSpeedPeriod) = (null, null, null);
        rig.Plant.Release(rig.Plant.Faults);

        rig.AssertStaysOpen();
        Assert.Equal(DrivePhase.Idle, rig.Phase);
    }

    [Theory]
    [MemberData(nameof(Variants.Weakening), MemberType = typeof(Variants))]
    public void A_vector_drive_does_not_short_the_windings_through_a_hot_stage(string name)
    {
        TappedDrive rig = new TappedDrive(name).AboveBaseSpeed();

        rig.Plant.Inject(HardwareFaults.OverTemperature);

        Assert.Equal(Faults.OverTemperature, rig.RunToFault(0.001).Kind);
        Assert.False(rig.Simulator.RunUntil(() => rig.Plant.Gates.AnyOn, 0.01));
    }

    [Theory]
    [InlineData(Faults.Stall)]
    [InlineData(Faults.OverSpeed)]
    public void Any_other_fault_shorts_the_windings_after_two_periods_with_every_gate_off(Faults fault)
    {
        ScriptedDrive rig = new ScriptedDrive().AboveBaseSpeed();
        rig.EachSpeedPeriod = context => context.Trip(new(fault));
        rig.RunToFault(0.001);

        rig.Simulator.Run(rig.Plant.CarrierPeriod);
        Assert.False(rig.Plant.Gates.AnyOn);
        rig.Simulator.Run(0.03);

        // Far above R / L, the shorted current is nearly the flux over the inductance.
        Assert.Equal(-0.0085 / 2.4e-3, rig.Plant.CurrentD, 0.1);
        Assert.Equal(0, rig.Plant.LinkCurrent, 1e-6);
    }

    [Theory]
    [InlineData(ScriptedDrive.Phases, false)]
    [InlineData(ScriptedDrive.Link, true)]
    [InlineData(ScriptedDrive.Shunt, true)]
    public void The_windings_are_not_shorted_against_the_settings_or_out_of_the_sensors_sight(string sensing, bool isAskedFor)
    {
        ScriptedDrive rig = new ScriptedDrive(sensing)
            .With(settings => settings with { Vector = new() { ShortCircuitOnFault = isAskedFor } });
        rig.Running().ReportedSpeed = 530;

        rig.Run(0.001).Drive.RaiseFault(1);

        rig.AssertStaysOpen();
    }

    [Fact]
    public void A_fault_during_a_start_does_not_short_the_windings()
    {
        var rig = new ScriptedDrive { ReportedSpeed = 530 };
        rig.Drive.Start();

        rig.Run(0.005).Drive.RaiseFault(1);

        rig.AssertStaysOpen();
    }

    [Fact]
    public void A_collapsed_bus_does_not_short_a_motor_whose_back_emf_is_under_the_lower_trip()
    {
        ScriptedDrive rig = new ScriptedDrive().Running();
        rig.Plant.HoldSpeed(200); // 11.8 V between two lines.

        rig.Run(0.01).BusCode = 10;

        Assert.Equal(Faults.UnderVoltage, rig.RunToFault(0.0001));
        rig.AssertStaysOpen();
    }

    [Theory]
    [InlineData(30.5)]
    [InlineData(10)]
    public void A_short_circuit_outlasts_a_bus_fault_and_a_reset(double bus)
    {
        ScriptedDrive rig = new ScriptedDrive().AboveBaseSpeed().Shorted();

        rig.Plant.SetSupply(bus);
        Assert.False(rig.Simulator.RunUntil(() => !rig.Plant.Gates.AnyOn, 0.005));
        rig.Plant.SetSupply(24);
        rig.Drive.Reset();

        Assert.False(rig.Simulator.RunUntil(() => !rig.Plant.Gates.AnyOn || rig.Drive.State != DriveState.Error, 0.005));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_gates_go_off_at_base_speed_and_no_sooner(bool afterFault)
    {
        ScriptedDrive rig = new ScriptedDrive().AboveBaseSpeed();
        (afterFault ? () => rig.Shorted() : (Action)rig.Weakening().Drive.Stop)();

        rig.Plant.HoldSpeed(415);
        Assert.False(rig.Simulator.RunUntil(() => !rig.Plant.Gates.AnyOn, 0.15));
        rig.Plant.HoldSpeed(400);
        rig.Simulator.Run(0.001);

        rig.AssertStaysOpen();
    }

    [Fact]
    public void While_stopping_the_law_is_asked_for_zero_torque()
    {
        ScriptedDrive rig = new ScriptedDrive().AboveBaseSpeed();
        HashSet<(ControlMode, float)> references = [];
        rig.EachSpeedPeriod = context => references.Add((context.ReadReference(out float value), value));

        rig.Drive.Stop();
        rig.Drive.TrySetSpeed(100);
        rig.Run(0.005);

        Assert.Equal((ControlMode.Torque, 0f), Assert.Single(references));
    }

    [Fact]
    public void A_stop_is_final_if_the_law_has_the_gates_off()
    {
        ScriptedDrive rig = new ScriptedDrive().AboveBaseSpeed();
        rig.Control = _ => default;

        rig.Run(0.001).Drive.Stop();
        rig.Control = _ => ScriptedDrive.ZeroVoltage;

        rig.AssertStaysOpen();
    }
}
