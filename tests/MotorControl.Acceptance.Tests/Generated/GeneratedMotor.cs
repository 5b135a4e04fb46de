namespace MotorControl.Acceptance.Tests.Generated;

/// <summary>A motor with its inverter and what its controller believes. Speeds are mechanical rad/s.</summary>
internal abstract record GeneratedMotor
{
    protected const double Rpm = 30 / Math.PI;

    /// <summary>Gets the size that the other data were drawn for (W).</summary>
    public double Power { get; init; }

    public int PolePairs { get; init; }

    public double MaxSpeed { get; init; }

    public double Bus { get; init; }

    public double Carrier { get; init; }

    /// <summary>Gets the time in which rated torque brings the inertia to the duty's speed (s).</summary>
    public double RunUpTime { get; init; }

    public Belief Belief { get; init; }

    public double Inertia => RunUpTime * RatedTorque / DutySpeed;

    /// <summary>Gets the dead time (us), which is shorter on the fast switches of a fast carrier.</summary>
    public double DeadTime => Carrier > 20e3 ? 0.5 : 1;

    public abstract double RatedTorque { get; }

    public abstract double DutySpeed { get; }

    /// <summary>Gets the speed that rated load costs a drive that cannot see the shaft.</summary>
    public virtual double RatedSlip => 0;

    /// <summary>Gets the keys of <c>[motor]</c> that are this kind's own, and that the controller cannot get wrong.</summary>
    public abstract FormattableString Nameplate { get; }

    /// <summary>Gets the per-unit values that set this motor apart.</summary>
    public abstract FormattableString Character { get; }

    /// <summary>Returns the keys of the circuit, as they are believed to be.</summary>
    public abstract FormattableString Circuit(Belief belief);

    protected static double DrawPower(Dice dice) => dice.LogUniform(10, 200e3);

    /// <summary>Draws from a bare rotor, which takes longer the larger it is, to a heavy load.</summary>
    protected static double DrawRunUpTime(Dice dice, double power, double shortestAt10Watts) =>
        dice.LogUniform(shortestAt10Watts * Math.Pow(power / 10, 0.15), 1);

    /// <summary>Draws a carrier that is usual for the power, and raises it to 20 periods in a cycle at top speed.</summary>
    protected static double DrawCarrier(Dice dice, double power, double topFrequency)
    {
        double usual = power < 1e3 ? dice.OneOf(16e3, 20e3, 25e3) : power < 20e3 ? dice.OneOf(8e3, 10e3, 16e3) : dice.OneOf(4e3, 8e3, 10e3);
        return Math.Max(usual, 4e3 * Math.Ceiling(20 * topFrequency / 4e3));
    }

    /// <summary>Returns where a rising function reaches a value, between zero and a bound.</summary>
    protected static double Solve(Func<double, double> rising, double value, double high)
    {
        double low = 0;
        for (int i = 0; i < 50; i++)
        {
            double middle = 0.5 * (low + high);
            (low, high) = rising(middle) < value ? (middle, high) : (low, middle);
        }

        return high;
    }
}
