using MotorControl.Simulation;
using MotorControl.Simulation.Physics;

namespace MotorControl.UserPlants;

/// <summary>The 2.2 kW induction motor of Qu et al. 2012, doi:10.1109/TIA.2012.2190818: a Γ circuit whose stator saturates.</summary>
public sealed record SaturatedInductionMotor : MotorSpec<SaturatedInductionMachine>
{
    public override MotorSpec DataSheet() => new InductionMotorSpec
    {
        PolePairs = PolePairs,
        Inertia = Inertia,
        RatedCurrent = RatedCurrent,
        RatedVoltage = 400,
        RatedFrequency = 50,
        StatorResistance = SaturatedInductionMachine.StatorResistance,
        RotorResistance = SaturatedInductionMachine.RotorResistance,
        StatorLeakage = 0,
        RotorLeakage = SaturatedInductionMachine.Leakage,
        MagnetisingInductance = 0.245,
    };

    protected override SaturatedInductionMachine CreateMachine() => new(PolePairs);
}

public readonly struct SaturatedInductionMachine(int polePairs) : IMachine
{
    public const double StatorResistance = 3.7, RotorResistance = 2.5, Leakage = 0.023;
    private const double Unsaturated = 0.34, Beta = 0.84, Exponent = 7;

    public MachineTraits Traits => MachineTraits.Induction(StatorResistance + RotorResistance, 0.7 * Leakage);

    public MachineResponse Respond(in MachineState state)
    {
        // i + ψr / Lℓ = (1 / Ls + 1 / Lℓ) ψs gives the stator flux's direction, and Newton's method its length.
        var sum = state.Current + (1 / Leakage * state.Flux);
        double length = Math.Sqrt(sum.Dot(sum)), flux = length / ((1 / Unsaturated) + (1 / Leakage)), across, extra, change;
        do
        {
            double saturation = Math.Pow(Beta * flux, Exponent) / Unsaturated;
            (across, extra) = ((1 / Unsaturated) + saturation + (1 / Leakage), Exponent * saturation);
            change = (length - (across * flux)) / (across + extra);
            flux += change;
        }
        while (Math.Abs(change) > 1e-12);

        var axis = length > 0 ? 1 / length * sum : new SpaceVector(1, 0);
        var rate = (RotorResistance / Leakage * ((flux * axis) - state.Flux)) + (state.ElectricalSpeed * state.Flux.Turned);
        var backEmf = 1 / (Leakage * across) * (rate - (extra / (across + extra) * axis.Dot(rate) * axis));
        double torque = 1.5 * polePairs * flux * axis.Cross(state.Current);
        return new((StatorResistance * state.Current) + backEmf, rate, torque, across, axis, extra);
    }

    public void Advance(in MachineState state, double duration)
    {
    }
}
