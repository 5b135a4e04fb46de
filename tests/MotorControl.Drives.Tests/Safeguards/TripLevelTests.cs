using MotorControl.Drives.Tests.EncoderFoc;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Supervision;
using static MotorControl.Drives.Tests.Safeguards.ScriptedDrive;

namespace MotorControl.Drives.Tests.Safeguards;

/// <summary>Each shared check, alone, passes just inside the level of docs/protections.md and trips just beyond it.</summary>
public class TripLevelTests
{
    [Theory]
    [InlineData(1, -0.5, -0.5)]
    [InlineData(0.5, -1, 0.5)]
    [InlineData(-0.5, -0.5, 1)]
    [InlineData(0, -0.5, -0.5)]
    public void Each_phase_and_their_sum_trip_at_twice_the_rated_peak(double u, double v, double w)
    {
        ScriptedDrive rig = new ScriptedDrive().Running();
        void Show(double peak) => rig.PhaseCodes = new(rig.CodeOf(u * peak), rig.CodeOf(v * peak), rig.CodeOf(w * peak));

        Show(0.98 * CurrentTrip);
        rig.Run(0.001);
        Show(1.02 * CurrentTrip);

        Assert.Equal(Faults.OverCurrent, rig.RunToFault(rig.Plant.CarrierPeriod));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-1)] // A commutation returns the whole phase current, whatever the duty.
    public void The_link_trips_at_its_share_of_the_phase_trip(double share)
    {
        ScriptedDrive rig = new ScriptedDrive(Link) { Control = _ => BridgeOrder.Commutate(default, 0.5f) }.Running().Run(0.2);

        rig.LinkCode = rig.CodeOf(0.97 * share * CurrentTrip);
        rig.Run(0.001).LinkCode = rig.CodeOf(1.03 * share * CurrentTrip);

        Assert.Equal(Faults.OverCurrent, rig.RunToFault(rig.Plant.CarrierPeriod));
    }

    [Theory]
    [InlineData(200, 4094, 4095)]
    [InlineData(-200, 1, 0)]
    public void A_saturated_link_sample_trips_although_an_offset_has_put_the_trip_out_of_range(int offset, int inside, int saturated)
    {
        var rig = new ScriptedDrive(Link, 1.05 * CurrentTrip) { Control = _ => BridgeOrder.Commutate(default, 1f) };
        rig.LinkCode = 2048 + offset;

        rig.Running().LinkCode = inside;
        rig.Run(0.001).LinkCode = saturated;

        Assert.Equal(Faults.OverCurrent, rig.RunToFault(rig.Plant.CarrierPeriod));
    }

    [Fact]
    public void A_saturated_sample_of_one_shunt_trips_although_a_drifting_zero_mirrors_it_into_range()
    {
        var rig = new ScriptedDrive(Shunt, 1.05 * CurrentTrip) { ShuntCodes = (2248, 2248) };
        rig.Drive.Start();
        rig.Run(0.02).ShuntCodes = (2268, 2268);

        rig.Running().ShuntCodes = (4095, 3172);

        Assert.Equal(Faults.OverCurrent, rig.RunToFault(rig.Plant.CarrierPeriod));
    }

    [Fact]
    public void A_bad_sample_of_one_shunt_is_named_even_if_the_other_is_the_one_in_use()
    {
        var rig = new ScriptedDrive(Shunt);
        rig.Drive.Start();
        Assert.True(rig.Simulator.RunUntil(() => rig.Plant.Gates.AnyOn, 0.1));

        rig.ShuntCodes = (-1, 2048);

        Assert.Equal(Faults.Adc, rig.RunToFault(rig.Plant.CarrierPeriod));
    }

    [Theory]
    [InlineData(Phases, 0.16, 0.16)]
    [InlineData(Phases, 0.1, -0.1)]
    [InlineData(Link, -0.16, -0.16)]
    public void A_zero_that_is_off_or_unsteady_in_one_sensor_ends_the_start(string sensing, double firstShare, double laterShare)
    {
        var rig = new ScriptedDrive(sensing);
        rig.Drive.Start();

        foreach (double share in (double[])[firstShare, laterShare])
        {
            rig.LinkCode = rig.CodeOf(share * CurrentTrip);
            rig.PhaseCodes = new(rig.LinkCode.Value, rig.CodeOf(0), rig.CodeOf(0));
            rig.AssertStaysOpen(0.015);
        }

        Assert.Equal(Faults.CurrentOffset, rig.Drive.Fault.Kind);
    }

    [Theory]
    [InlineData(null, 29.8, 30.2, Faults.OverVoltage)]
    [InlineData(0.01, 14.6, 14.2, Faults.UnderVoltage)] // Calibration.
    [InlineData(0.028, 14.6, 14.2, Faults.UnderVoltage)] // The bootstrap charge.
    [InlineData(0.028, 29.8, 30.2, Faults.OverVoltage)]
    [InlineData(0.05, 14.6, 14.2, Faults.UnderVoltage)]
    [InlineData(0.05, 29.8, 30.2, Faults.OverVoltage)]
    public void The_bus_is_checked_in_every_period_of_every_phase(double? sinceStart, double inside, double outside, Faults fault)
    {
        var rig = new ScriptedDrive();
        rig.Plant.SetSupply(inside);
        if (sinceStart is not null)
        {
            rig.Drive.Start();
        }

        rig.Run(sinceStart ?? 0.001).Plant.SetSupply(outside);

        Assert.Equal(fault, rig.RunToFault(2 * rig.Plant.CarrierPeriod));
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.05)]
    public void The_fault_line_is_polled_on_a_board_that_gives_it_no_interrupt(double sinceStart)
    {
        var rig = new ScriptedDrive { Dead = Interrupts.OverCurrent };
        rig.Drive.Start();

        rig.Run(sinceStart).Plant.Inject(HardwareFaults.OverCurrent);

        Assert.Equal(Faults.OverCurrentHardware, rig.RunToFault(0.001));
    }

    [Theory]
    [InlineData(1.21f, Faults.OverSpeed)]
    [InlineData(-1.21f, Faults.OverSpeed)]
    [InlineData(float.NaN, Faults.NonFinite)]
    public void The_speed_trips_a_fifth_above_top_speed_or_when_it_is_no_number(float share, Faults fault)
    {
        ScriptedDrive rig = new ScriptedDrive().Running();

        rig.ReportedSpeed = MathF.CopySign(1.19f, share) * rig.Drive.Settings.Motor.MaxSpeed;
        rig.Run(0.002).ReportedSpeed = share * rig.Drive.Settings.Motor.MaxSpeed;

        Assert.Equal(fault, rig.RunToFault(0.001));
    }

    [Theory]
    [InlineData(0f, int.MaxValue, 1.5)]
    [InlineData(20f, int.MaxValue, 1.5)]
    [InlineData(0f, 8, 2.0)] // Seven periods up and one down.
    public void A_jammed_shaft_stalls_although_it_rattles_or_the_law_eases_off(float rattle, int easesEvery, double after)
    {
        ScriptedDrive rig = new ScriptedDrive().Running();
        int periods = 0;
        rig.EachSpeedPeriod = context =>
        {
            rig.ReportedSpeed = ++periods % 2 == 0 ? rattle : -rattle;
            context.WatchStall(isStraining: periods % easesEvery != 0);
        };

        Assert.Equal(Faults.Stall, rig.Run(after - 0.01).RunToFault(0.02));
    }

    [Fact]
    public void A_level_that_could_not_protect_is_refused_and_changes_nothing()
    {
        var rig = new ServoRig(Plants.Servo);
        EncoderFocSettings sound = rig.Settings;
        (float current, float bus) = ((float)rig.Plant.Spec.CurrentRange, (float)rig.Plant.Spec.BusRange);
        string Refusal(EncoderFocSettings settings) => Assert.Throws<SettingException>(() => rig.Drive.Apply(settings)).Problem.Name;

        Assert.Equal("BusVoltage", Refusal(sound with { BusVoltage = 0.982f * bus }));
        Assert.Equal("OverCurrent", Refusal(sound with { Protection = new() { OverCurrent = current } }));
        Assert.Equal("OverVoltage", Refusal(sound with { Protection = new() { OverVoltage = bus } }));
        Assert.Equal("MaxCurrent", Refusal(sound with { Vector = new() { MaxCurrent = 7.2f } }));
        Assert.Equal("OffsetSamples", Refusal(sound with { StartUp = new() { OffsetSamples = 5 } }));
        Assert.Equal(sound, rig.Drive.Settings);
    }
}
