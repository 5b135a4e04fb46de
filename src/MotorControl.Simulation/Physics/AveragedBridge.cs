using System.Runtime.CompilerServices;
using static MotorControl.Simulation.Physics.PortableMath;

namespace MotorControl.Simulation.Physics;

/// <summary>A bridge that applies each leg's mean voltage for a whole period.</summary>
/// <remarks>
/// In dead time a leg's voltage opposes its current, like dry friction. It is solved implicitly, for the current at the end of
/// the period: a leg takes whatever voltage its dead time allows to bring that current closest to zero. So the voltage is continuous
/// in the state, nothing chatters, and a current that dead time can hold at zero stays there.
/// </remarks>
internal static class AveragedBridge
{
    private const int MaxSweeps = 12;

    /// <summary>Advances the motor. Each leg's mean voltage, as a share of the bus, lies within its slack of its centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Advance(
        MotorModel motor, PhaseValues centre, PhaseValues slack, double bus, double period, ref BridgeOutcome outcome)
    {
        double perPeriod = 1 / period;
        var duty = centre;
        if (slack.U + slack.V + slack.W > 1e-12)
        {
            ref readonly var response = ref motor.Response;
            var midCounter = response.CounterVoltage + (0.5 * period * motor.BackEmfSpeed * response.FluxRate.Turned);
            bool round = response.ExtraAlongAxis == 0;
            var stopping = round ? perPeriod / response.InverseInductance * motor.Current : response.Impede(perPeriod * motor.Current);

            // The duty, beyond the centres, that would end the period with no current.
            var wanted = (1 / (bus + 1e-9) * (midCounter - stopping)) - SpaceVector.From(centre.U, centre.V, centre.W);
            var taken = Nearest(wanted.ToPhases(), slack);
            if (!round || Math.Abs(slack.U - slack.V) + Math.Abs(slack.U - slack.W) > 1e-9)
            {
                taken = Refine(in response, wanted, taken, slack);
            }

            duty = new(centre.U + taken.U, centre.V + taken.V, centre.W + taken.W);
        }

        var vector = SpaceVector.From(duty.U, duty.V, duty.W);
        var charge = motor.Feed(bus * vector, period);
        outcome.LinkCurrent = 1.5 * perPeriod * vector.Dot(charge);
        outcome.PeakCurrent = motor.Current.ToPhases().Peak;
        outcome.Terminals = new(bus * duty.U, bus * duty.V, bus * duty.W);
    }

    // With equal slack the reachable vectors form a regular hexagon, and centring the three before limiting them projects onto it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static PhaseValues Nearest(PhaseValues wanted, PhaseValues slack)
    {
        double highest = double.MaxNative(wanted.U, double.MaxNative(wanted.V, wanted.W));
        double lowest = double.MinNative(wanted.U, double.MinNative(wanted.V, wanted.W));
        double common = 0.5 * (highest + lowest);
        return new(
            Clamp(wanted.U - common, -slack.U, slack.U),
            Clamp(wanted.V - common, -slack.V, slack.V),
            Clamp(wanted.W - common, -slack.W, slack.W));
    }

    // Projected Gauss-Seidel, for a salient rotor or unequal slack. The first guess is mostly right already.
    private static PhaseValues Refine(in MachineResponse response, SpaceVector wanted, PhaseValues guess, PhaseValues slack)
    {
        var (u, v, w) = guess;
        var missing = wanted - SpaceVector.From(u, v, w);
        for (int sweep = 0; sweep < MaxSweeps && !IsSettled(in response, missing, new(u, v, w), slack); sweep++)
        {
            Relax(in response, SpaceVector.Axis(0), slack.U, ref u, ref missing);
            Relax(in response, SpaceVector.Axis(1), slack.V, ref v, ref missing);
            Relax(in response, SpaceVector.Axis(2), slack.W, ref w, ref missing);
        }

        return new(u, v, w);
    }

    // Each leg either ends with no current, or is at the limit of its slack against that current.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSettled(in MachineResponse response, SpaceVector missing, PhaseValues taken, PhaseValues slack)
    {
        var pull = (1 / response.InverseInductance * response.Admit(missing)).ToPhases();
        return new PhaseValues(
            Clamp(taken.U + pull.U, -slack.U, slack.U) - taken.U,
            Clamp(taken.V + pull.V, -slack.V, slack.V) - taken.V,
            Clamp(taken.W + pull.W, -slack.W, slack.W) - taken.W).Peak < 1e-7;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Relax(in MachineResponse response, SpaceVector axis, double slack, ref double taken, ref SpaceVector missing)
    {
        var coupling = response.Admit(axis);
        double change = Clamp(taken + (1.5 / coupling.Dot(axis) * coupling.Dot(missing)), -slack, slack) - taken;
        taken += change;
        missing -= change * (2.0 / 3) * axis;
    }
}
