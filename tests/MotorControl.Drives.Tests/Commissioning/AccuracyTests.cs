using MotorControl.Commissioning;
using MotorControl.Simulation;
using Xunit.Abstractions;

namespace MotorControl.Drives.Tests.Commissioning;

public class AccuracyTests(ITestOutputHelper output)
{
    private static readonly (string Name, double Limit)[] _limits = [("R", 3), ("Ld", 5), ("Lq", 5), ("flux", 3), ("inertia", 10)];

    [Theory]
    [InlineData("drone")]
    [InlineData("servo")]
    [InlineData("interior")]
    public void MeasuresTheMotorFromAnyAngleWithAndWithoutSensors(string name)
    {
        // 120° and 180° are exactly opposite the two aligning currents. Every fourth run solves each switching edge.
        var runs = Enumerable.Range(0, 12).Select(run =>
        {
            var plant = Plants.Named(name).At(30 * run) with { Seed = run };
            var model = run % 4 == 1 ? InverterModel.Switching : InverterModel.Averaged;
            plant = plant with { Inverter = plant.Inverter with { Model = model } };
            return new CommissioningRig(run % 3 == 2 ? plant.WithSensors() : plant);
        });
        Check([.. runs]);
    }

    [Theory]
    [InlineData("6 uH")]
    [InlineData("gimbal, short of voltage")]
    [InlineData("coreless, L/R of one period")]
    [InlineData("hub")]
    [InlineData("traction, Lq = 3 Ld")]
    [InlineData("reluctance cancels the magnet")]
    [InlineData("slow winding, with friction")]
    [InlineData("ripple under the noise")]
    [InlineData("bare rotor")]
    [InlineData("dead time above R I")]
    [InlineData("no friction")]
    [InlineData("propeller")]
    [InlineData("flywheel")]
    [InlineData("stiction")]
    [InlineData("saturating")]
    [InlineData("trapezoidal")]
    [InlineData("control at half the carrier")]
    [InlineData("low-side shunts")]
    public void MeasuresAwkwardMotorsToo(string name) => Check(new CommissioningRig(Plants.Named(name).WithSensors()));

    [Theory]
    [InlineData("drone", 0f)]
    [InlineData("servo", 0f)]
    [InlineData("servo", 2e-6f)]
    public void AWrongDeadTimeInTheDriverIsMeasuredAndDoesNotSpoilTheRest(string name, float claimed)
    {
        var plant = Plants.Named(name);
        var rig = new CommissioningRig(plant, board: board => board with { ClaimedDeadTime = claimed });
        Check(rig);
        double loss = plant.Inverter.BusVoltage * plant.Inverter.DeadTime * plant.Inverter.CarrierFrequency;
        Assert.InRange(rig.Measure().DeadTimeVoltage, 0.98 * loss, 1.02 * loss);
    }

    [Theory]
    [InlineData("servo", 0.01)]
    [InlineData("interior", 1.0)]
    public void SeparatesViscousFromCoulombFriction(string name, double coulomb)
    {
        var plant = Plants.Named(name) with { Load = new() { CoulombFriction = coulomb } };
        var result = new CommissioningRig(plant).Measure();
        double[] ratios = [result.CoulombFriction / coulomb, result.ViscousFriction / plant.Motor.ViscousFriction];
        output.WriteLine($"Coulomb {ratios[0]:F4}, viscous {ratios[1]:F4}");
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.95, 1.05));
    }

    [Fact]
    public void BrakingNeverChargesABusThatCannotSinkCurrent()
    {
        var plant = Plants.Servo.WithMotor(motor => motor with { Inertia = 1e-4, ViscousFriction = 0, Resistance = 0.2 });
        var rig = new CommissioningRig(plant with { DcLink = new() { Supply = SupplyKind.Dc } });
        Check(rig);
        Assert.InRange(rig.TopBus, 23, 24.1);
    }

    private static double[] PercentErrors(CommissioningResult result, MotorSpec spec)
    {
        var (found, truth) = (result.Motor, spec.ToPmMotor());
        Assert.Equal(truth.PolePairs, found.PolePairs);
        double[] ratios =
        [
            found.Resistance / truth.Resistance, found.InductanceD / truth.InductanceD, found.InductanceQ / truth.InductanceQ,
            found.FluxLinkage / truth.FluxLinkage, found.Inertia / truth.Inertia,
        ];
        return Array.ConvertAll(ratios, ratio => 100 * Math.Abs(ratio - 1));
    }

    private void Check(params CommissioningRig[] rigs)
    {
        var errors = Array.ConvertAll(rigs, rig => PercentErrors(rig.Measure(), rig.Plant.Spec.Motor));
        var worst = _limits.Select((each, index) => (each.Name, each.Limit, Error: errors.Max(run => run[index]))).ToList();
        output.WriteLine(
            string.Join(", ", worst.Select(each => $"{each.Name} {each.Error:F2} %"))
            + $"; peak current {100 * rigs.Max(rig => rig.Plant.PeakCurrent / rig.RatedPeak):F0} %"
            + $"; {rigs.Max(rig => rig.Plant.Time):F1} s");
        Assert.All(worst, each => Assert.InRange(each.Error, 0, each.Limit));
    }
}
