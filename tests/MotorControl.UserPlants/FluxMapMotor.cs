using MotorControl.Simulation;
using MotorControl.Simulation.Physics;

namespace MotorControl.UserPlants;

/// <summary>A synchronous motor given by a square table of flux linkages, with zero current in its middle.</summary>
public sealed record FluxMapMotor : MotorSpec<FluxMapMachine>
{
    public required double Resistance { get; init; }

    public required double LowestInductance { get; init; }

    /// <summary>Gets the current from one row or column to the next (A).</summary>
    public required double Spacing { get; init; }

    /// <summary>Gets the flux linkages (Wb), by d current and then by q current.</summary>
    public required (double D, double Q)[][] Map { get; init; }

    protected override FluxMapMachine CreateMachine() => new(this);
}

public readonly struct FluxMapMachine(FluxMapMotor motor) : IMachine
{
    private readonly int _middle = motor.Map.Length / 2;

    public MachineTraits Traits => MachineTraits.Synchronous(motor.Resistance, motor.LowestInductance, motor.Map[_middle][_middle].D);

    public MachineResponse Respond(in MachineState state)
    {
        var (row, x) = Locate(state.CurrentD);
        var (column, y) = Locate(state.CurrentQ);
        double fluxD = 0, fluxQ = 0, ld = 0, lq = 0, mutual = 0;
        for (int cell = 0; cell < 16; cell++)
        {
            var (d, q) = motor.Map[row + (cell / 4) - 1][column + (cell % 4) - 1];
            var (alongD, alongQ) = (Spline(cell / 4, x), Spline(cell % 4, y));
            double weight = alongD.Weight * alongQ.Weight;
            double perD = alongD.Slope * alongQ.Weight / motor.Spacing, perQ = alongD.Weight * alongQ.Slope / motor.Spacing;
            (fluxD, fluxQ) = (fluxD + (weight * d), fluxQ + (weight * q));
            (ld, lq, mutual) = (ld + (perD * d), lq + (perQ * q), mutual + (((perQ * d) + (perD * q)) / 2));
        }

        return MachineResponse.FromFluxLinkages(state, motor.Resistance, fluxD, fluxQ, ld, lq, mutual);
    }

    public void Advance(in MachineState state, double duration)
    {
        if (Math.Max(Math.Abs(state.CurrentD), Math.Abs(state.CurrentQ)) > (_middle - 1) * motor.Spacing)
        {
            throw new SimulationException("The current has left the flux map.");
        }
    }

    // Catmull-Rom weights of four neighbouring points. They keep the inductances continuous from one cell to the next.
    private static (double Weight, double Slope) Spline(int point, double t)
    {
        (double a, double b, double c, double d) = point switch
        {
            0 => (0.0, -0.5, 1.0, -0.5),
            1 => (1, 0, -2.5, 1.5),
            2 => (0, 0.5, 2, -1.5),
            _ => (0, 0, -0.5, 0.5),
        };
        return (a + (t * (b + (t * (c + (t * d))))), b + (t * ((2 * c) + (3 * t * d))));
    }

    private (int Index, double Share) Locate(double current)
    {
        double place = _middle + (current / motor.Spacing);
        int index = Math.Clamp((int)place, 1, motor.Map.Length - 3);
        return (index, place - index);
    }
}
