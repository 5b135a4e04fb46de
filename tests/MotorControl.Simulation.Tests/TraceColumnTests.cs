using MotorControl.Drives;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Simulation.Tests;

/// <summary>Columns that a drive's spec adds to the trace.</summary>
public partial class TraceColumnTests
{
    private static readonly PlantSpec Servo = Rig.Spec() with { Sensors = new() { EncoderCounts = 4000, HasHalls = true } };

    [Fact]
    public void A_column_of_each_origin_is_traced_in_its_own_unit_and_can_be_judged()
    {
        var result = Run(
            [
                TraceColumn.FromStatus("bus_measured_v"),
                new("plant_rad_s", "rad/s", "The true speed.", now => now.Plant.Speed),
                .. TraceColumn.From(now => now.Read<Own>()),
            ],
            "bus_measured_v", "plant_rad_s", "goal_rpm", "well");

        Assert.All(
            result.Expectations.Zip([Servo.Inverter.BusVoltage, 100, 3000 / Math.PI, 1]),
            pair => Assert.Equal(pair.Second, pair.First.Lowest, 0.005 * pair.Second));
    }

    [Fact]
    public void Signals_that_cannot_be_had_are_NaN_and_fail_their_expectation()
    {
        var measured = Assert.Single(Run(TraceColumn.From<Own>(_ => null), "well").Expectations);

        Assert.Equal((double.NaN, false), (measured.Lowest, measured.Passed));
    }

    [Fact]
    public void A_name_that_is_taken_malformed_or_unknown_is_refused()
    {
        Assert.Contains(
            "already has a column 'state'", Assert.Throws<SimulationException>(() => Run([TraceColumn.FromStatus("state")])).Message);
        Assert.Contains("lower-case", Assert.Throws<ArgumentException>(() => new TraceColumn("=a,b", "", "", _ => 0)).Message);
        Assert.Contains("It has: state, ", Assert.Throws<ArgumentException>(() => TraceColumn.FromStatus("iq")).Message);
    }

    [Fact]
    public void A_column_of_signals_that_the_spec_does_not_watch_says_so() => Assert.Contains(
        "reads Single, but",
        Assert.Throws<SimulationException>(() => Run([new("lost", "", "", now => now.Read<float>() ?? 0)], "lost")).Message);

    private static ScenarioResult Run(IEnumerable<TraceColumn> columns, params string[] signals) => ScenarioRunner.Run(new Scenario
    {
        Plant = Servo,
        Drive = new Traced(EncoderFocSpec.For(Servo).Settings, columns),
        Duration = 0.3,
        Events = [new() { At = 0, Command = DriveCommand.Start, Speed = 100 }],
        Expectations = [.. signals.Select(signal => new Expectation { Signal = signal, From = 0.25, Of = Statistic.Mean, Min = 0 })],
    });

    /// <summary>A drive's own signals.</summary>
    /// <param name="Goal">The speed that it aims for.</param>
    /// <param name="IsWell">Whether it has no fault.</param>
    private readonly partial record struct Own(
        [property: Signal(1, "goal_rpm", "rad/s")] float Goal, [property: Signal(2, "well")] bool IsWell);

    private sealed record Traced(EncoderFocSettings Settings, IEnumerable<TraceColumn> Added) : DriveSpec<EncoderFocSettings>(Settings)
    {
        public override string Type => "traced";

        protected override IEnumerable<TraceColumn> ExtraColumns => Added;

        protected override Drive<EncoderFocSettings> Create<TBoard>(TBoard board, DriveReadout readout)
        {
            var drive = new EncoderFocDrive<TBoard>(board, Settings);
            readout.Watch(() => new Own(drive.Status.SpeedReference, drive.Fault.Kind == default));
            return drive;
        }
    }
}
