using MotorControl.Commutation;
using MotorControl.Drives.Tests.AllDrives;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Simulation;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Laws;

/// <summary>No order of a user's law harms the bridge. The ideal board throws on a duty out of range, and on shoot-through.</summary>
public class BadOrderTests
{
    private readonly Script _law = new();

    [Theory]
    [MemberData(nameof(LawRig.EverySensing), MemberType = typeof(LawRig))]
    public void Duties_that_are_huge_or_not_numbers_are_limited(Sensing sensing)
    {
        TappedDrive rig = _law.On(sensing).Running();
        float highest = sensing == Sensing.LowSide ? 1 - ((3 + 2.01f) / 50) : 1;

        _law.Order(BridgeOrder.Modulate(new(float.NaN, 1e30f, float.NegativeInfinity)));
        rig.Simulator.Run(2 * rig.Plant.CarrierPeriod);

        Assert.Equal((0f, 0f), (rig.Drive.Status.Duties.U, rig.Drive.Status.Duties.W));
        Assert.InRange(rig.Drive.Status.Duties.V, highest - (sensing == Sensing.SingleShunt ? 0.1 : 1e-5), highest + 1e-5);
        Assert.True(rig.Plant.Gates.V.High.Width > 0.8 && rig.Plant.Gates.U.Low.Width > 0.8);
    }

    [Theory]
    [MemberData(nameof(LawRig.EverySensing), MemberType = typeof(LawRig))]
    public void An_output_stage_gives_safe_duties_for_any_input_even_if_it_was_never_derived(Sensing sensing)
    {
        TappedDrive rig = _law.On(sensing).Running();
        foreach (float value in SettingsOf.Awkward)
        {
            foreach (bool isDerived in new[] { false, true })
            {
                _law.Control = (in tuning, _) =>
                    (isDerived ? tuning.Output : default).Apply(new Dq(value, 1), default, value, value, new(value, value));
                rig.Simulator.Run(rig.Plant.CarrierPeriod);

                (float u, float v, float w) = rig.Drive.Status.Duties;
                Assert.All([u, v, w], duty => Assert.InRange(duty, 0f, sensing == Sensing.LowSide ? 0.9f : 1f));
            }
        }

        Assert.Equal(DriveState.Run, rig.Drive.State);
    }

    [Theory]
    [InlineData(Sensing.InLine)]
    [InlineData(Sensing.Link)]
    [InlineData(Sensing.None)]
    public void A_leg_that_swaps_sides_floats_for_a_period_and_an_undefined_one_floats_throughout(Sensing sensing)
    {
        _law.Order(default);
        TappedDrive rig = _law.On(sensing).Running();
        var seen = new List<string>();
        rig.Chip.AfterPeriod = () => seen.Add(Side(rig.Plant.Gates.U) + Side(rig.Plant.Gates.V) + Side(rig.Plant.Gates.W));

        LegModes[] steps = [new(LegMode.High, LegMode.Low, (LegMode)6), new(LegMode.Low, LegMode.ChopHigh, (LegMode)(-1))];
        foreach (LegModes legs in steps)
        {
            _law.Order(BridgeOrder.Commutate(legs, float.PositiveInfinity));
            rig.Simulator.Run(3 * rig.Plant.CarrierPeriod);
        }

        Assert.Equal(["---", "HL-", "HL-", "HL-", "---", "LH-"], seen);

        static string Side(LegGates leg) => leg.High.Width > 0 ? "H" : leg.Low.Width > 0 ? "L" : "-";
    }

    [Theory]
    [InlineData(Sensing.InLine)]
    [InlineData(Sensing.LowSide)]
    [InlineData(Sensing.SingleShunt)]
    public void Full_duty_on_every_leg_does_not_hide_a_short_circuit_current_from_the_shunts(Sensing sensing)
    {
        TappedDrive rig = _law.On(sensing, inductance: 0.4e-3).Running();

        _law.Order(BridgeOrder.Modulate(new(1, 1, 1)));
        rig.Plant.HoldSpeed(350);

        Assert.Equal(Faults.OverCurrent, rig.RunToFault(0.01).Kind);
        Assert.InRange(rig.Plant.PeakCurrent, 0.9 * LawRig.Trip, 1.25 * LawRig.Trip);
    }

    [Theory]
    [InlineData(Sensing.LowSide, LegMode.High, LegMode.High)]
    [InlineData(Sensing.LowSide, LegMode.ChopHigh, LegMode.Low)]
    [InlineData(Sensing.SingleShunt, LegMode.ChopHigh, LegMode.Low)]
    public void A_step_whose_current_the_shunts_would_miss_trips_the_drive(Sensing sensing, LegMode u, LegMode v)
    {
        _law.Order(BridgeOrder.Commutate(default, 1f));
        TappedDrive rig = _law.On(sensing).Running();

        _law.Order(BridgeOrder.Commutate(new(u, v, LegMode.Floating), 1f));

        Assert.Equal(
            "adc: the control law ordered a commutation step whose current the shunts cannot see.",
            rig.RunToFault(2 * rig.Plant.CarrierPeriod).ToString());
    }

    [Theory]
    [InlineData(Sensing.InLine, 1f)]
    [InlineData(Sensing.Link, 1f)]
    [InlineData(Sensing.Link, 0.45f)]
    public void A_step_that_is_held_trips_at_the_current_limit(Sensing sensing, float duty)
    {
        _law.Order(BridgeOrder.Commutate(default, duty));
        TappedDrive rig = _law.On(sensing).Running();
        rig.Plant.HoldSpeed(0);
        rig.Simulator.Run(0.15);

        _law.Order(BridgeOrder.Commutate(new(LegMode.ChopHigh, LegMode.Low, LegMode.Floating), duty));

        Assert.Equal(Faults.OverCurrent, rig.RunToFault(0.05).Kind);
        Assert.InRange(rig.Plant.PeakCurrent, 0.9 * LawRig.Trip, 1.15 * LawRig.Trip);
    }

    [Fact]
    public void The_link_trips_on_a_braking_current_of_which_it_carries_only_a_share()
    {
        TappedDrive rig = _law.On(Sensing.Link, inductance: 0.05e-3).Running();
        float shortfall = 0;
        _law.Control = (in tuning, context) =>
        {
            float speed = 4 * (float)rig.Plant.Speed;
            var angle = Angle.FromRadians((float)rig.Plant.ElectricalAngle);
            return tuning.Output.Apply(new Dq(0, (speed * LawRig.Flux) - shortfall), angle, speed, context.BusVoltage, default);
        };
        rig.Plant.HoldSpeed(350);
        rig.Chip.AfterPeriod = () => shortfall += 0.001f;

        Assert.Equal(Faults.OverCurrent, rig.RunToFault(0.5).Kind);
        Assert.InRange(rig.Plant.PeakCurrent, 0.8 * LawRig.Trip, 1.25 * LawRig.Trip);
    }

    [Theory]
    [InlineData(Sensing.InLine)]
    [InlineData(Sensing.LowSide)]
    [InlineData(Sensing.SingleShunt)]
    public void Under_random_orders_the_true_current_never_stays_beyond_the_trip_with_a_gate_on(Sensing sensing)
    {
        TappedDrive rig = new ErraticLaw(seed: 1).Script.On(
            sensing, settings => settings with { StartUp = new() { OffsetSamples = 64, BootstrapPeriods = 10 } }, inductance: 0.8e-3);
        int periodsBeyond = 0, trips = 0;
        rig.Chip.AfterPeriod = () =>
        {
            periodsBeyond = rig.Plant.Gates.AnyOn && rig.Plant.LargestCurrent() > 1.1 * LawRig.Trip ? periodsBeyond + 1 : 0;
            Assert.True(periodsBeyond <= 2, $"{rig.Plant.Currents} with {rig.Plant.Gates}");
        };

        for (int run = 0; run < 150; run++)
        {
            rig.Drive.Reset();
            rig.Plant.HoldSpeed(run % 2 * 350);
            rig.Start().Simulator.Run(0.02);
            trips += rig.Drive.Fault.Kind == Faults.OverCurrent ? 1 : 0;
        }

        Assert.InRange(trips, 10, 150);
    }

    [Theory]
    [MemberData(nameof(LawRig.EverySensing), MemberType = typeof(LawRig))]
    public void No_order_turns_a_gate_on_in_the_period_in_which_the_law_has_tripped(Sensing sensing)
    {
        BridgeOrder step = BridgeOrder.Commutate(new(LegMode.High, LegMode.Low, LegMode.Low), 1), pwm = BridgeOrder.Modulate(new(1, 0, 0));
        foreach (BridgeOrder before in (BridgeOrder[])[default, BridgeOrder.Modulate(default)])
        {
            foreach (BridgeOrder after in (BridgeOrder[])[step, pwm, BridgeOrder.Hold, BridgeOrder.Finish, default])
            {
                _law.Order(before);
                TappedDrive rig = _law.On(sensing).Running();
                _law.Control = (in _, context) =>
                {
                    context.Trip(new(Faults.None, 7));
                    return after;
                };

                Assert.Equal(new(Faults.Application, 7), rig.RunToFault(2 * rig.Plant.CarrierPeriod));
                rig.AssertOpensWithin(0);
                Assert.Equal(DriveState.Error, rig.Drive.State);
            }
        }
    }

    [Theory]
    [MemberData(nameof(LawRig.EverySensing), MemberType = typeof(LawRig))]
    public void Holding_from_the_first_period_leaves_the_gates_off_and_finishing_ends_the_run(Sensing sensing)
    {
        TappedDrive rig = _law.On(sensing).Running();
        _law.Order(BridgeOrder.Finish);
        rig.AssertOpensWithin(2 * rig.Plant.CarrierPeriod);
        Assert.Equal(DriveState.Stop, rig.Drive.State);

        _law.Order(BridgeOrder.Hold);

        Assert.False(rig.Running().Simulator.RunUntil(() => rig.Plant.Gates.AnyOn, 0.01));
    }

    [Fact]
    public void A_run_does_not_begin_with_the_current_reference_of_the_last()
    {
        _law.Regulate = context => context.Command(new(0, 3), 0, ActiveLimits.None);
        TappedDrive rig = _law.On(Sensing.InLine).Running();
        Assert.Equal(3, rig.Drive.Status.CurrentReference.Q);
        rig.Drive.Stop();
        rig.AssertOpensWithin(0.001);

        _law.Regulate = _ => { };

        Assert.Equal(default, rig.Running().Drive.Status.CurrentReference);
    }
}
