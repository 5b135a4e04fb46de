using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Core.Tests.Estimation;

public sealed class SignalInjectionTests
{
    private const float Carrier = 125e-6f;

    private static readonly PmMotor _motor = Motors.Interior.ToPmMotor() with { MaxSpeed = 157f };

    [SeededProperty]
    public void On_bare_inductances_the_error_is_half_the_sine_of_twice_the_angle(
        Seed rotorSeed, Seed offSeed, Seed dividerSeed, Seed qSeed, Seed emfSeed)
    {
        int divider = 1 + (int)(dividerSeed.Item % 4);
        PmMotor motor = _motor with { InductanceQ = qSeed.Item % 2 == 0 ? qSeed.Between(0.045, 0.15) : qSeed.Between(0.015, 0.03) };
        float off = offSeed.Between(-3.2, 3.2);
        float angle = rotorSeed.Between(-3.2, 3.2);
        var tuning = new SignalInjectionTuning(motor, 100f, new BoardTiming(Carrier, 0f, divider * Carrier, 1e-3f));
        var (rotor, estimate) = (Rotation.Of(Angle.FromRadians(angle)), Rotation.Of(Angle.FromRadians(angle - off)));
        var backEmf = new AlphaBeta(emfSeed.Between(-20, 20), 5f);
        var injection = default(SignalInjection);
        AlphaBeta current = default, applied = default, pending = default;
        (double Error, double Admittance) mean = default;

        for (int step = 0; step < 12; step++)
        {
            float error = injection.Step(tuning, applied, current, estimate);
            mean = step < 8 ? mean : (mean.Error + (error / 4), mean.Admittance + (injection.Admittance / 4));
            AlphaBeta next = Park.Inverse(new(injection.Voltage, 0f), estimate);
            applied = (pending + (next * (divider - 1))) * (1f / divider);
            pending = next;
            Dq change = Park.Forward(applied - backEmf, rotor) * (divider * Carrier);
            current += Park.Inverse(new(change.D / motor.InductanceD, change.Q / motor.InductanceQ), rotor);
        }

        Assert.Equal(0.5 * Math.Sin(2 * off), mean.Error, 1e-3);
        Assert.Equal(
            (Math.Pow(Math.Cos(off), 2) / motor.InductanceD) + (Math.Pow(Math.Sin(off), 2) / motor.InductanceQ), mean.Admittance, 0.01);
    }

    [Theory]
    [InlineData(0.05f, MagnetPolarity.North)]
    [InlineData(-0.05f, MagnetPolarity.South)]
    [InlineData(0.005f, MagnetPolarity.Unknown)]
    [InlineData(float.NaN, MagnetPolarity.Unknown)]
    internal void The_direction_that_saturates_is_north(float saturation, MagnetPolarity expected)
    {
        var detector = default(PolarityDetector);
        var excitations = new List<float>();
        MagnetPolarity found;
        while ((found = detector.Step(20, 28f * (1f + (saturation * detector.Excitation)))) == MagnetPolarity.Pending)
        {
            excitations.Add(detector.Excitation);
        }

        Assert.Equal(expected, found);
        Assert.Equal((100, -1f, 1f, 0f), (excitations.Count, excitations.Min(), excitations.Max(), detector.Excitation));
    }

    [Fact]
    public void A_round_rotor_is_refused()
    {
        var timing = new BoardTiming(Carrier, 0f, Carrier, 1e-3f);

        var refusal = Assert.Throws<SettingException>(() => new SignalInjectionTuning(_motor with { InductanceQ = 0.038f }, 100f, timing));

        Assert.Contains("salient", refusal.Message, StringComparison.Ordinal);
    }
}
