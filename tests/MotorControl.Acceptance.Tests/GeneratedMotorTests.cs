using MotorControl.Acceptance.Tests.Generated;
using MotorControl.Scenarios;

namespace MotorControl.Acceptance.Tests;

public class GeneratedMotorTests
{
    private const int AllMotors = 500;

    // A drive may refuse a motor that it cannot run, but may not pass by refusing: the second number is the least share that it accepts.
    // The third is the known cases that miss a band with no fault, which the drive's page describes.
    [Theory]
    [InlineData("encoder-foc", 0.95)]
    [InlineData("sensorless-foc", 0.95)]
    [InlineData("induction-vf", 1, 1)]
    [InlineData("hall-sine", 0.65, 3)]
    [InlineData("sensorless-six-step", 0.55)]
    public void A_drive_passes_the_standard_duty_on_99_percent_of_the_motors_that_it_accepts(
        string drive, double leastAccepted, int mostSilent = 0)
    {
        int motors = LongTests.AreOn ? AllMotors : 8;
        var outcomes = Enumerable.Range(0, motors).AsParallel().AsOrdered()
            .Select(seed => Outcome.Of($"{drive}.{seed}", ScenarioFile.Parse(StandardDuty.For(drive, seed))))
            .ToList();

        var accepted = outcomes.Where(outcome => outcome.Verdict != Verdict.Refused).ToList();
        var failed = accepted.Where(outcome => outcome.Verdict != Verdict.Passed).ToList();
        string list = string.Join('\n', failed);
        Assert.True(failed.Count <= 0.01 * accepted.Count, $"{failed.Count} of {accepted.Count} failed:\n{list}");
        Assert.True(failed.Count(outcome => outcome.Verdict == Verdict.Silent) <= mostSilent, $"A failure has no named fault:\n{list}");
        Assert.InRange(accepted.Count, (LongTests.AreOn ? leastAccepted : 0.5 * leastAccepted) * motors, motors);
    }

    [Fact]
    public void The_motors_span_the_powers_saliencies_inertias_and_errors()
    {
        var motors = Enumerable.Range(0, AllMotors).Select(GeneratedPmMotor.Draw).ToList();

        Assert.InRange(motors.Min(motor => motor.Power), 10, 12);
        Assert.InRange(motors.Max(motor => motor.Power), 170e3, 200e3);
        Assert.Equal(1, motors.Min(motor => motor.InductanceQ / motor.InductanceD));
        Assert.InRange(motors.Max(motor => motor.InductanceQ / motor.InductanceD), 5.7, 6);
        Assert.InRange(motors.Min(motor => motor.RunUpTime), 0.01, 0.02);
        Assert.InRange(motors.Max(motor => motor.RunUpTime), 0.9, 1);
        Assert.Equal(3, motors.Select(motor => motor.Belief).Distinct().Count());
    }

    [Fact]
    public void The_duty_has_the_speed_load_and_times_of_the_published_washing_machine_motors_file()
    {
        var washer = new GeneratedPmMotor
        {
            PolePairs = 4,
            Resistance = 2.832,
            InductanceD = 0.0115,
            InductanceQ = 0.0135,
            FluxLinkage = 0.0799302,
            PeakCurrent = 4,
            MaxSpeed = 5000 * Math.PI / 30,
            Bus = 310,
            Carrier = 16000,
            RunUpTime = 0.6,
            Belief = Belief.Exact,
        };

        var made = ScenarioFile.Parse(StandardDuty.For("hall-sine", washer)).ToScenario();
        var published = CatalogueFiles.Load("duty/washer-belt-ipm.hall-sine").ToScenario();

        Assert.Equal(0.003, washer.Inertia, 3e-5);
        Assert.Equal(1.92, washer.RatedTorque, 0.01);
        Assert.Equal(published.Duration, made.Duration, 0.15);
        Assert.Equal(published.Expectations.Count, made.Expectations.Count);
        foreach (var (wanted, got) in published.Expectations.Zip(made.Expectations))
        {
            Assert.Equal(wanted.From, got.From, 0.15);
            Assert.Equal(wanted.Min.Value, got.Min.Value, 20.0);
            Assert.Equal(wanted.Max.Value, got.Max.Value, 20.0);
        }
    }
}
