using MotorControl.Simulation;
using MotorControl.Simulation.Physics;

namespace MotorControl.UserPlants;

/// <summary>The 6.7 kW reluctance motor of Hinkkanen et al. 2017, doi:10.1109/TIA.2016.2644624, with cross-saturation.</summary>
public sealed record ReluctanceMotor : MotorSpec<ReluctanceMachine>
{
    public double Resistance { get; init; } = 0.54;

    protected override ReluctanceMachine CreateMachine() => new(Resistance);
}

/// <summary>The model gives current from flux, so each evaluation inverts it by Newton's method.</summary>
public readonly struct ReluctanceMachine(double resistance) : IMachine
{
    public const double LinearD = 17.4, SaturationD = 373, LinearQ = 52.1, SaturationQ = 658, Cross = 1120;

    public MachineTraits Traits => MachineTraits.Synchronous(resistance, inductance: 4e-3, magnetFlux: 0);

    public static (double D, double Q) CurrentsAt(double fluxD, double fluxQ)
    {
        double d = Math.Abs(fluxD), q = Math.Abs(fluxQ);
        return (
            (LinearD + (SaturationD * d * d * d * d * d) + (Cross / 2 * d * q * q)) * fluxD,
            (LinearQ + (SaturationQ * q) + (Cross / 3 * d * d * d)) * fluxQ);
    }

    public MachineResponse Respond(in MachineState state)
    {
        double fluxD = Math.Clamp(state.CurrentD / LinearD, -0.6, 0.6), fluxQ = Math.Clamp(state.CurrentQ / LinearQ, -0.1, 0.1);
        for (int iteration = 0; iteration < 50; iteration++)
        {
            // The inductances are the inverse of the matrix of the currents' slopes.
            double d = Math.Abs(fluxD), q = Math.Abs(fluxQ);
            double slopeD = LinearD + (6 * SaturationD * d * d * d * d * d) + (Cross * d * q * q);
            double slopeQ = LinearQ + (2 * SaturationQ * q) + (Cross / 3 * d * d * d);
            double slopeAcross = Cross * d * fluxD * fluxQ, determinant = (slopeD * slopeQ) - (slopeAcross * slopeAcross);
            double ld = slopeQ / determinant, lq = slopeD / determinant, mutual = -slopeAcross / determinant;

            var (id, iq) = CurrentsAt(fluxD, fluxQ);
            double missingD = state.CurrentD - id, missingQ = state.CurrentQ - iq;
            if (Math.Abs(missingD) + Math.Abs(missingQ) < 1e-9)
            {
                return MachineResponse.FromFluxLinkages(state, resistance, fluxD, fluxQ, ld, lq, mutual);
            }

            fluxD += (ld * missingD) + (mutual * missingQ);
            fluxQ += (mutual * missingD) + (lq * missingQ);
        }

        throw new SimulationException("No flux gives this current.");
    }

    public void Advance(in MachineState state, double duration)
    {
    }
}
