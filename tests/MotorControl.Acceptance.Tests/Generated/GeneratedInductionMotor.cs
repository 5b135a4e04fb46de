using System.Numerics;

namespace MotorControl.Acceptance.Tests.Generated;

/// <summary>A cage motor, drawn in per-unit values whose trends with size follow the catalogue's published motors.</summary>
/// <remarks>Its rated point is where the circuit draws rated current at rated voltage and frequency.</remarks>
internal sealed record GeneratedInductionMotor : GeneratedMotor
{
    private double _voltage;
    private double _current;
    private double _frequency;

    // Per unit. The stator and the rotor have the same leakage.
    private double _stator;
    private double _rotor;
    private double _leakage;
    private double _magnetising;

    /// <summary>Gets the air gap's power over the synchronous speed.</summary>
    public override double RatedTorque => Math.Sqrt(3) * _voltage * _current * (ImpedanceAt(Slip).Real - _stator) / Synchronous;

    public override double DutySpeed => 0.8 * Synchronous;

    public override double RatedSlip => Slip * Synchronous;

    public override FormattableString Nameplate => $"""
        type = "induction"
        rated_current_a_rms = {_current:G6}
        rated_voltage_v_rms = {_voltage}
        rated_frequency_hz = {_frequency}
        """;

    public override FormattableString Character => $"Rs {_stator:F3}, Rr {_rotor:F3}, X {2 * _leakage:F2}, Xm {_magnetising:F2}";

    private double Synchronous => Math.Tau * _frequency / PolePairs;

    private double Slip => Solve(slip => 1 / ImpedanceAt(slip).Magnitude, 1, 1);

    public static GeneratedInductionMotor Draw(int seed)
    {
        var dice = new Dice(seed);
        double power = DrawPower(dice);
        double voltage = power < 5e3 ? dice.OneOf(200, 230, 400) : dice.OneOf(400, 460, 690);
        double frequency = dice.OneOf(50, 50, 60, 60, 100);
        int polePairs = dice.OneOf(1, 2, 2, 3, 4);
        double stator = 0.09 * Math.Pow(power / 200, -0.28) * dice.LogUniform(0.7, 1.4);
        var motor = new GeneratedInductionMotor
        {
            Power = power,
            Bus = Math.Round(Math.Sqrt(2) * voltage),
            PolePairs = polePairs,
            MaxSpeed = 1.2 * Math.Tau * frequency / polePairs,
            Carrier = DrawCarrier(dice, power, 1.2 * frequency),
            RunUpTime = DrawRunUpTime(dice, power, 0.025),
            Belief = Belief.Draw(dice),
            _voltage = voltage,
            _frequency = frequency,
            _current = 1,
            _stator = stator,
            _rotor = stator * dice.Uniform(0.5, 1.05),
            _leakage = 0.5 * dice.LogUniform(0.07, 0.22),
            _magnetising = Math.Max(1.1 * Math.Pow(power / 200, 0.13), 1.1) * dice.LogUniform(0.95, 1.25),
        };
        return motor with { _current = power / (motor.RatedTorque * (motor.Synchronous - motor.RatedSlip)) };
    }

    public override FormattableString Circuit(Belief belief)
    {
        double ohms = _voltage / (Math.Sqrt(3) * _current);
        double henries = belief.Inductance * ohms / (Math.Tau * _frequency);
        return $"""
            stator_resistance_ohm = {_stator * ohms * belief.Resistance:G6}
            rotor_resistance_ohm = {_rotor * ohms * belief.Resistance:G6}
            stator_leakage_h = {_leakage * henries:G6}
            rotor_leakage_h = {_leakage * henries:G6}
            magnetising_h = {_magnetising * henries:G6}
            """;
    }

    private Complex ImpedanceAt(double slip) =>
        new Complex(_stator, _leakage) + (1 / ((1 / new Complex(0, _magnetising)) + (1 / new Complex(_rotor / slip, _leakage))));
}
