using MotorControl.Scenarios;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Acceptance.Tests;

/// <summary>Self-commissioning on a scenario's hardware, judged against the simulated motor.</summary>
internal static class Identification
{
    public static Outcome Of(string name, ScenarioFile file)
    {
        var plant = file.ToScenario().Plant;
        var simulator = new Simulator(new IdealChip(new Plant(plant)), CommissioningSpec.For(plant));
        simulator.Drive.Start();
        simulator.Run(0.002);
        simulator.RunUntil(() => simulator.Drive.State != DriveState.Run, 700);
        var (step, result) = CommissioningSpec.OutcomeOf(simulator);
        if (result?.Motor is not { } found)
        {
            return new(name, Verdict.Tripped, $"{step} at {simulator.Plant.Time:0.0} s: {simulator.Drive.Fault}");
        }

        var truth = plant.Motor.ToPmMotor();
        (string Name, double Error, double Limit)[] errors =
        [
            ("R", (found.Resistance / truth.Resistance) - 1, 0.03),
            ("Ld", (found.InductanceD / truth.InductanceD) - 1, 0.05),
            ("Lq", (found.InductanceQ / truth.InductanceQ) - 1, 0.05),
            ("flux", (found.FluxLinkage / truth.FluxLinkage) - 1, 0.03),
            ("inertia", (found.Inertia / truth.Inertia) - 1, 0.1),
            ("pole pairs", found.PolePairs - truth.PolePairs, 0),
        ];
        return new(
            name,
            errors.All(each => Math.Abs(each.Error) <= each.Limit) ? Verdict.Passed : Verdict.Silent,
            $"{string.Join(", ", errors.Select(each => $"{each.Name} {each.Error:P1}"))} in {simulator.Plant.Time:0.0} s");
    }
}
