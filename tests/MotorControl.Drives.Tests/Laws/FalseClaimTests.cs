using MotorControl.Drives.Tests.AllDrives;
using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Laws;

/// <summary>Nothing that a user's law reports, or leaves unreported, lifts a limit or keeps the gates on.</summary>
public class FalseClaimTests
{
    private static readonly FaultReport TimedOut = new(Faults.Timeout, 0.3f, 0.3f);

    private readonly Script _law = new();

    [Theory]
    [MemberData(nameof(LawRig.EverySensing), MemberType = typeof(LawRig))]
    public void A_start_that_is_held_for_ever_times_out_with_the_gates_off_throughout(Sensing sensing)
    {
        _law.Idle = context => context.HoldStart(true);
        TappedDrive rig = _law.On(sensing, Impatient).Start();
        rig.Chip.AfterPeriod = () => Assert.False(rig.Plant.Gates.AnyOn);

        Assert.Equal(TimedOut, rig.RunToFault(0.35));
    }

    [Theory]
    [InlineData(Sensing.InLine, 0)]
    [InlineData(Sensing.Link, 1)]
    [InlineData(Sensing.None, 3)]
    public void The_phase_Boot_ends_on_time_however_often_the_law_reports_it(Sensing sensing, int reports)
    {
        _law.Idle = context => context.ReportStart(true);
        _law.Regulate = context =>
        {
            for (int report = reports; report > 0; report--)
            {
                context.ReportStart(isStarting: report != 2);
            }
        };
        TappedDrive rig = _law.On(sensing, Impatient).Running();
        double began = rig.Plant.Time;

        Assert.Equal(TimedOut, rig.RunToFault(0.35));
        Assert.Equal(0.3, rig.Plant.Time - began, 0.002);
    }

    [Theory]
    [InlineData(float.NaN, 30)]
    [InlineData(-1, 30)]
    [InlineData(float.PositiveInfinity, 1e4)]
    public void No_plan_makes_the_start_time_out_endless(float plan, float limit) =>
        Assert.Equal(limit, _law.On(Sensing.InLine, settings => settings with { PlannedStart = plan }).Drive.ActiveTuning.StartTimeout);

    [Theory]
    [InlineData(Sensing.InLine, 721, Faults.OverSpeed)]
    [InlineData(Sensing.Link, -1e30f, Faults.OverSpeed)]
    [InlineData(Sensing.None, float.NaN, Faults.NonFinite)]
    [InlineData(Sensing.InLine, float.PositiveInfinity, Faults.NonFinite)]
    public void An_absurd_speed_trips_and_cannot_keep_still_windings_shorted(Sensing sensing, float speed, Faults fault)
    {
        TappedDrive rig = _law.On(sensing, Weakening).Running();

        ClaimSpeed(speed);
        rig.Simulator.Run(0.001);

        Assert.Equal(fault, rig.Drive.Fault.Kind);
        rig.AssertOpensWithin(sensing == Sensing.InLine ? 0.101 : 0);
    }

    [Theory]
    [MemberData(nameof(LawRig.EverySensing), MemberType = typeof(LawRig))]
    public void A_frozen_speed_and_a_false_voltage_delay_a_stop_by_only_a_tenth_of_a_second(Sensing sensing)
    {
        ClaimSpeed(550);
        _law.Control = (in _, context) =>
        {
            context.Report(default, new(0, 13));
            return BridgeOrder.Modulate(new(0.5f, 0.5f, 0.5f));
        };
        TappedDrive rig = _law.On(sensing, Weakening).Running();

        rig.Drive.Stop();
        rig.Simulator.Run(0.09);

        Assert.Equal(DrivePhase.Stopping, rig.Phase);
        rig.AssertOpensWithin(0.011);
        Assert.Equal(DriveState.Stop, rig.Drive.State);
    }

    [Theory]
    [InlineData(Sensing.InLine)]
    [InlineData(Sensing.Link)]
    [InlineData(Sensing.None)]
    public void A_law_that_ignores_a_stop_and_keeps_the_voltage_high_times_out(Sensing sensing)
    {
        // Too fast for the rotor to follow, and for much current to flow. It reports no voltage, which must not end the stop early.
        Angle angle = default;
        ClaimSpeed(550);
        _law.Control = (in tuning, context) =>
            tuning.Output.Apply(new Dq(0, 10), angle += Angle.FromDegrees(20), 0, context.BusVoltage, default);
        TappedDrive rig = _law.On(sensing, settings => Impatient(Weakening(settings))).Running();

        rig.Drive.Stop();
        rig.Simulator.Run(0.29);
        Assert.Equal(DrivePhase.Stopping, rig.Phase);

        Assert.Equal(TimedOut, rig.RunToFault(0.012));
        rig.AssertOpensWithin(0.13);
    }

    [Theory]
    [InlineData(Faults.Application, true)]
    [InlineData(Faults.Encoder, false)]
    public void A_law_that_goes_on_tripping_opens_shorted_windings_only_if_it_has_lost_the_rotor(Faults fault, bool staysShorted)
    {
        ClaimSpeed(550);
        TappedDrive rig = _law.On(Sensing.InLine, Weakening).Running();
        rig.Plant.HoldSpeed(550);
        rig.Shorted();

        _law.Track = context => context.Trip(new(fault));
        rig.Chip.AfterPeriod = () => Assert.Equal(staysShorted, rig.Plant.Gates.AnyOn);
        rig.Simulator.Run(0.15);

        Assert.Equal(staysShorted ? DrivePhase.ShortCircuit : DrivePhase.Idle, rig.Phase);
    }

    [Theory]
    [MemberData(nameof(LawRig.EverySensing), MemberType = typeof(LawRig))]
    public void Ratings_that_would_disable_a_protection_are_refused_at_first_and_while_running(Sensing sensing)
    {
        // With the levels given, no derived default could fail in the rating's place.
        TappedDrive rig = _law.On(sensing, each => each with { Protection = new() { OverCurrent = 5, OverSpeed = 500 } }).Running();
        var drive = (Drive<ScriptedSettings>)rig.Drive;
        ScriptedSettings sound = drive.Settings;
        foreach (string rating in (string[])["BusVoltage", "RatedCurrent", "MaxSpeed"])
        {
            foreach (float value in (float[])[float.NaN, float.PositiveInfinity, 0, -1])
            {
                DriveSpec bad = rig.Spec.With(rating, value);

                Assert.Equal(rating, Assert.Throws<SettingException>(() => bad.ApplyTo(drive)).Problem.Name);
                Assert.Equal(rating, Assert.Throws<SettingException>(() => new TappedDrive((rig.Plant.Spec, bad))).Problem.Name);
            }
        }

        Assert.Equal(sound, drive.Settings);
    }

    [Fact]
    public void Shunts_that_leave_no_duty_are_refused_though_the_law_does_not_ask()
    {
        (PlantSpec plant, DriveSpec spec) = ScriptedSpec.For(Sensing.LowSide, () => _law);
        var chip = new IdealChip(new Plant(plant with { Sensors = plant.Sensors with { MinLowSideTime = 60e-6 } }));

        Assert.Equal("MinLowSideTime", Assert.Throws<SettingException>(() => new Simulator(chip, spec)).Problem.Name);
    }

    private static ScriptedSettings Impatient(ScriptedSettings settings) => settings with { StartUp = new() { StartTimeout = 0.3f } };

    private static ScriptedSettings Weakening(ScriptedSettings settings) => settings with { WeakenedFlux = LawRig.Flux };

    private void ClaimSpeed(float speed)
    {
        _law.Regulate = context => context.ReportSpeed(speed, 4);
        _law.Idle = _law.Regulate;
    }
}
