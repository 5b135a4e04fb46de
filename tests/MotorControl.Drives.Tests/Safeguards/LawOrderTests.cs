using MotorControl.Hal;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Safeguards;

/// <summary>Whatever a law orders, the drive keeps the bridge safe. The ideal chip throws on shoot-through and on a bad duty.</summary>
public class LawOrderTests
{
    [Fact]
    public void A_new_drive_turns_off_the_gates_that_it_finds_on() =>
        new ScriptedDrive(beforeDrive: board => board.SetLegs(LegMode.High, LegMode.Low, LegMode.Low)).AssertStaysOpen();

    [Fact]
    public void No_gate_comes_on_before_its_duty_has_been_written()
    {
        var rig = new ScriptedDrive();
        float written = float.NaN;
        List<float> inForce = [];
        rig.AfterDuty = duty => written = duty;
        rig.BeforeLegs = () => inForce.Add(written);

        rig.Running();

        Assert.Equal([0.1f, 0.5f], inForce);
    }

    [Fact]
    public void A_start_waits_for_its_law_with_the_gates_off_until_the_time_out()
    {
        ScriptedDrive rig = new ScriptedDrive().With(settings => settings with { StartUp = new() { StartTimeout = 0.2f } });
        rig.EachSpeedPeriod = context => context.HoldStart(mustWait: true);

        rig.Drive.Start();

        rig.AssertStaysOpen(0.2);
        Assert.Equal(Faults.Timeout, rig.RunToFault(0.035));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_law_that_trips_has_no_more_say_over_the_gates(bool aboveBaseSpeed)
    {
        ScriptedDrive rig = aboveBaseSpeed ? new ScriptedDrive().AboveBaseSpeed() : new ScriptedDrive().Running();
        rig.Control = context =>
        {
            context.Trip(default);
            return aboveBaseSpeed ? BridgeOrder.Finish : BridgeOrder.Commutate(new(LegMode.Low, LegMode.Low, LegMode.Floating), 0f);
        };

        Assert.Equal(Faults.Application, rig.RunToFault(0.0001));

        rig.Simulator.Run(0.001);
        Assert.Equal(aboveBaseSpeed, rig.Plant.Gates.AnyOn);
    }

    [Fact]
    public void A_trip_with_no_kind_in_the_speed_interrupt_is_named_too()
    {
        ScriptedDrive rig = new ScriptedDrive().Running();

        rig.EachSpeedPeriod = context => context.Trip(default);

        Assert.Equal(Faults.Application, rig.RunToFault(0.001));
    }

    [Fact]
    public void An_order_to_open_the_bridge_acts_in_the_same_period()
    {
        ScriptedDrive rig = new ScriptedDrive().Running();

        rig.Control = _ => default;

        rig.AssertStaysOpen();
        Assert.Equal(DriveState.Run, rig.Drive.State);
    }

    [Fact]
    public void A_leg_floats_for_a_period_before_it_swaps_sides()
    {
        static BridgeOrder LegU(LegMode mode) => BridgeOrder.Commutate(new(mode, LegMode.Floating, LegMode.Floating), 1f);
        ScriptedDrive rig = new ScriptedDrive { Control = _ => LegU(LegMode.High) }.Running();
        List<(double High, double Low)> leg = [];

        rig.Control = _ => LegU(LegMode.Low);
        for (int period = 0; period < 3; period++)
        {
            rig.Run(rig.Plant.CarrierPeriod);
            leg.Add((rig.Plant.Gates.U.High.Width, rig.Plant.Gates.U.Low.Width));
        }

        Assert.Equal([(1, 0), (0, 0), (0, 1)], leg);
    }

    [Theory]
    [InlineData(float.NaN, 0)]
    [InlineData(-1f, 0)]
    [InlineData(float.PositiveInfinity, 1)]
    public void Duties_are_limited(float duty, double highSide)
    {
        ScriptedDrive rig = new ScriptedDrive { Control = _ => BridgeOrder.Modulate(new(duty, duty, duty)) }.Running();

        Assert.Equal(highSide, rig.Plant.Gates.U.High.Width, 0.05);
    }
}
