using System.Numerics;
using System.Runtime.CompilerServices;

namespace MotorControl.Simulation.Physics;

/// <summary>Which legs are tied to which rail at one instant, by a switch or a diode. Sets of legs are bit masks, U in bit 0.</summary>
/// <param name="Top">The legs on the positive rail.</param>
/// <param name="Idle">The legs that carry no current and so float: none, one or all.</param>
internal readonly record struct Conduction(int Top, int Idle)
{
    public const int AllLegs = 7;

    private static readonly SpaceVector[] Vectors =
        [.. Enumerable.Range(0, 8).Select(top => SpaceVector.From(top & 1, (top >> 1) & 1, top >> 2))];

    /// <summary>Gets the voltage vector for a bus of one volt, with an idle leg counted as on the negative rail.</summary>
    public SpaceVector Vector => Vectors[Top];

    /// <summary>Gets the axis of the one idle leg.</summary>
    public SpaceVector IdleAxis => 1.5 * Vectors[Idle];

    /// <summary>Returns the voltage that the motor puts on the one idle terminal (V).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double IdleVoltage(in MachineResponse response, double bus) => 1.5 * response.HoldingVoltage(bus * Vector, IdleAxis);

    /// <summary>Returns the terminals' voltages over the negative rail (V).</summary>
    public PhaseValues Terminals(in MachineResponse response, Switches switches, double bus)
    {
        if (Idle == AllLegs)
        {
            // The dividers that sense the terminals pull the star point down until a switch or a diode holds it.
            var emf = response.CounterVoltage.ToPhases();
            double star = StarPointRange(emf, switches, bus).Lowest;
            return double.IsFinite(star) ? new(Rail(emf.U + star, bus), Rail(emf.V + star, bus), Rail(emf.W + star, bus)) : default;
        }

        double idle = Idle == 0 ? 0 : Rail(IdleVoltage(in response, bus), bus);
        return new(
            (Idle & 1) != 0 ? idle : bus * (Top & 1),
            (Idle & 2) != 0 ? idle : bus * ((Top >> 1) & 1),
            (Idle & 4) != 0 ? idle : bus * (Top >> 2));
    }

    /// <summary>Finds what conducts, given the legs whose current is positive and those whose current is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Conduction Find(in MachineResponse response, Switches switches, int positive, int negative, double bus)
    {
        int off = switches.Off;
        var state = new Conduction(switches.High | (off & negative), off & ~(positive | negative));
        return state.Idle == 0 ? state : state.WithDiodesThatOpen(in response, switches, bus);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Rail(double voltage, double bus) => PortableMath.Clamp(voltage, 0, bus);

    // With no current each terminal is its back-EMF above the star point, and must lie where its switches and diodes allow.
    private static (double Lowest, int LowestLeg, double Highest, int HighestLeg) StarPointRange(
        PhaseValues emf, Switches switches, double bus)
    {
        var range = (Lowest: double.NegativeInfinity, LowestLeg: 0, Highest: double.PositiveInfinity, HighestLeg: 0);
        for (int legs = AllLegs & ~switches.Broken; legs != 0; legs &= legs - 1)
        {
            int leg = legs & -legs;
            double own = emf[BitOperations.TrailingZeroCount(legs)];
            double lowest = ((switches.High & leg) != 0 ? bus : 0) - own, highest = ((switches.Low & leg) != 0 ? 0 : bus) - own;
            if (lowest > range.Lowest)
            {
                (range.Lowest, range.LowestLeg) = (lowest, leg);
            }

            if (highest < range.Highest)
            {
                (range.Highest, range.HighestLeg) = (highest, leg);
            }
        }

        return range;
    }

    private Conduction WithDiodesThatOpen(in MachineResponse response, Switches switches, double bus)
    {
        var state = this;
        if (!BitOperations.IsPow2(Idle))
        {
            var (lowest, source, highest, sink) = StarPointRange(response.CounterVoltage.ToPhases(), switches, bus);
            if (lowest <= highest)
            {
                return new(switches.High, AllLegs);
            }

            state = new(switches.High | (sink & switches.Off), AllLegs & ~(source | sink));
            if ((state.Idle & switches.Off) == 0)
            {
                return state with { Idle = 0 };
            }
        }

        if ((state.Idle & switches.Broken) != 0)
        {
            return state;
        }

        double voltage = state.IdleVoltage(in response, bus);
        return voltage > bus ? new(state.Top | state.Idle, 0) : voltage < 0 ? new(state.Top, 0) : state;
    }
}
