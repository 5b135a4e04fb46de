using MotorControl.Drives;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Simulation.Tests;

/// <summary>Specs that are derived as a user's are.</summary>
public partial class DriveSpecTests
{
    private static readonly PlantSpec Servo = Rig.Spec() with { Sensors = new() { EncoderCounts = 4000, HasHalls = true } };

    private static readonly EncoderFocSettings Usual = EncoderFocSpec.For(Servo).Settings;

    [Fact]
    public void Gains_are_listed_in_order_and_as_they_were_written() => Assert.Equal(
        [new("second", 0.1), new KeyValuePair<string, double>("first", 0.1)], Run(new Listing(Usual, "second", "first"), Servo).Gains);

    [Fact]
    public void A_gain_that_is_listed_twice_is_refused() => Assert.Equal(
        "The drive lists the gain 'kp' twice.", Refusal(new Listing(Usual, "kp", "kp"), Servo));

    [Fact]
    public void A_plant_that_lacks_something_is_refused() => Assert.Equal(
        "The listing drive needs an encoder.", Refusal(new Listing(Usual, "kp", "ki"), Servo with { Sensors = new() }));

    [Fact]
    public void A_spec_that_creates_no_drive_says_what_to_override() => Assert.Equal(
        "Unfinished must override Create.", Refusal(new Unfinished(), Servo));

    [Fact]
    public void Its_own_columns_follow_the_standard_ones() =>
        Assert.Equal(["relay", "i_q", "power_w", "goal_rpm"], new Fan(Usual).Columns.TakeLast(4));

    private static ScenarioResult Run(DriveSpec drive, PlantSpec plant) =>
        ScenarioRunner.Run(new Scenario { Plant = plant, Drive = drive, Duration = 0.001 });

    private static string Refusal(DriveSpec drive, PlantSpec plant) => Assert.Throws<SimulationException>(() => Run(drive, plant)).Message;

    /// <summary>A drive's own signals.</summary>
    /// <param name="Goal">The speed that it aims for.</param>
    private readonly partial record struct FanSignals([property: Signal(1, "goal_rpm", "rad/s")] float Goal);

    private sealed record Fan(EncoderFocSettings Settings) : DriveSpec<EncoderFocSettings>(Settings)
    {
        public override string Type => "fan";

        #region doc:own-columns
        protected override IEnumerable<TraceColumn> ExtraColumns =>
        [
            TraceColumn.FromStatus("i_q"),
            new("power_w", "W", "The true shaft power.", now => now.Plant.Torque * now.Plant.Speed),
            .. TraceColumn.From(now => now.Read<FanSignals>()),
        ];

        protected override Drive<EncoderFocSettings> Create<TBoard>(TBoard board, DriveReadout readout)
        {
            var drive = new EncoderFocDrive<TBoard>(board, Settings);
            readout.Watch(() => new FanSignals(drive.Target));
            return drive;
        }
        #endregion
    }

    private sealed record Unfinished() : DriveSpec<EncoderFocSettings>(Usual)
    {
        public override string Type => "unfinished";
    }

    private sealed record Listing(EncoderFocSettings Settings, string First, string Second) : DriveSpec<EncoderFocSettings>(Settings)
    {
        public override string Type => "listing";

        protected override Drive<EncoderFocSettings> Create<TBoard>(TBoard board, DriveReadout readout)
        {
            readout.AddGain(First, 0.1f);
            readout.AddGain(Second, 0.1f);
            return new EncoderFocDrive<TBoard>(board, Settings);
        }

        protected override void CheckPlant(PlantSpec plant) => Require(plant.Sensors.EncoderCounts > 0, "an encoder");
    }
}
