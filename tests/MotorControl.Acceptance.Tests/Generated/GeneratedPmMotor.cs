namespace MotorControl.Acceptance.Tests.Generated;

/// <summary>A permanent-magnet motor, drawn in per-unit values whose trends with size follow the catalogue's published motors.</summary>
internal sealed record GeneratedPmMotor : GeneratedMotor
{
    private static readonly double[] Buses = [12, 24, 36, 48, 96, 310, 540, 750];

    public double Resistance { get; init; }

    public double InductanceD { get; init; }

    public double InductanceQ { get; init; }

    public double FluxLinkage { get; init; }

    public double PeakCurrent { get; init; }

    public double InitialAngle { get; init; }

    /// <summary>Gets the magnet's torque at rated current.</summary>
    public override double RatedTorque => 1.5 * PolePairs * FluxLinkage * PeakCurrent;

    /// <summary>Gets 80 % of top speed, or of the speed at which load and friction take all the voltage with no d current.</summary>
    public override double DutySpeed =>
        0.8 * Solve(speed => VoltageAt(PolePairs * speed, (StandardDuty.Load + 0.05) * PeakCurrent), Bus / Math.Sqrt(3), MaxSpeed);

    public override FormattableString Nameplate => $"""
        type = "pm"
        rated_current_a_rms = {PeakCurrent / Math.Sqrt(2):G6}
        initial_angle_deg = {InitialAngle:F0}
        """;

    public override FormattableString Character =>
        $"R {Resistance * PeakCurrent * Math.Sqrt(3) / Bus:F3}, Xd {PerUnit(InductanceD):F2}, Xq {PerUnit(InductanceQ):F2}";

    public static GeneratedPmMotor Draw(int seed)
    {
        var dice = new Dice(seed);
        double power = DrawPower(dice);
        double bus = dice.OneOf(Array.FindAll(Buses, volts => power / volts > 0.4 && power / volts < Math.Min(4 * volts, 400)));
        double voltage = bus / Math.Sqrt(3);

        // Half have surface magnets. Reactances are per unit of the back-EMF, and the resistive drop per unit of the voltage.
        double saliency = dice.OneOf(1, dice.LogUniform(1, 6));
        double reactanceD = dice.LogUniform(0.15, 0.7) * Math.Pow(saliency, 0.3);
        double reactanceQ = saliency * reactanceD;
        double drop = 0.3 * Math.Pow(power / 10, -0.3) * dice.LogUniform(0.5, 2);

        // At base speed, rated current on the q axis takes all the voltage.
        double backEmf = Solve(emf => double.Hypot(emf + (drop * voltage), emf * reactanceQ), voltage, voltage);
        double current = power / (1.5 * double.Hypot(backEmf, backEmf * reactanceQ));
        double baseSpeed = dice.LogUniform(400, Math.Min(24e3, 24e3 * Math.Pow(power / 300, -0.22))) / Rpm;
        int polePairs = dice.OneOf(Array.FindAll(
            [1, 2, 3, 4, 5, 7, 10, 15, 21], pairs => pairs * baseSpeed / Math.Tau is > 30 and < 600));
        double flux = backEmf / (polePairs * baseSpeed);
        double maxSpeed = baseSpeed * dice.Uniform(1, 1.6);
        return new()
        {
            Power = power,
            Bus = bus,
            PolePairs = polePairs,
            Resistance = drop * voltage / current,
            InductanceD = reactanceD * flux / current,
            InductanceQ = reactanceQ * flux / current,
            FluxLinkage = flux,
            PeakCurrent = current,
            MaxSpeed = maxSpeed,
            Carrier = DrawCarrier(dice, power, polePairs * maxSpeed / Math.Tau),
            RunUpTime = DrawRunUpTime(dice, power, 0.012),
            InitialAngle = dice.Uniform(0, 360),
            Belief = Belief.Draw(dice),
        };
    }

    public override FormattableString Circuit(Belief belief) => $"""
        resistance_ohm = {Resistance * belief.Resistance:G6}
        ld_h = {InductanceD * belief.Inductance:G6}
        lq_h = {InductanceQ * belief.Inductance:G6}
        flux_linkage_peak_wb = {FluxLinkage * belief.Flux:G6}
        """;

    private double PerUnit(double inductance) => inductance * PeakCurrent / FluxLinkage;

    private double VoltageAt(double electricalSpeed, double current) =>
        double.Hypot((electricalSpeed * FluxLinkage) + (Resistance * current), electricalSpeed * InductanceQ * current);
}
