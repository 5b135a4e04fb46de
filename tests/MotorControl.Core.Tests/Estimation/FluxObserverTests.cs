using System.Numerics;
using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Core.Tests.Estimation;

/// <summary>The observer and the phase-locked loop against the closed form of a motor in steady state.</summary>
public sealed class FluxObserverTests
{
    private const float Period = 1e-4f;

    private static readonly PmMotor _motor = Motors.Interior.ToPmMotor() with { MaxSpeed = 157f };

    private static readonly PhaseLockedLoopTuning _pll = new(50f, Period);

    [SeededProperty(MaxTest = 100)]
    public void It_finds_any_rotor_from_no_knowledge(Seed start, Seed pace, Seed d, Seed q, Seed saliency, bool backwards)
    {
        PmMotor motor = _motor with { InductanceQ = saliency.Between(0.036, 0.08) };
        double speed = pace.LogBetween(100, 1500) * (backwards ? -1 : 1);

        (double error, float found) = Observe(motor, motor, start.Between(-4, 4), speed, new(d.Between(-5, 0), q.Between(-6, 6)));

        Assert.InRange(error, -0.002, 0.002);
        Assert.Equal(speed, found, 0.05);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(-400)]
    public void Wrong_motor_data_costs_the_angle_that_the_linearised_observer_predicts(double speed)
    {
        PmMotor round = _motor with { InductanceQ = 0.036f };
        var current = new Complex(0, 3);

        // Too much inductance takes too much off the q flux. A flux error is corrected at 2 ζ |ω|, which turns it by 2 ζ.
        Assert.Equal(
            -0.0036 * 3 / 0.545,
            Observe(round, round with { InductanceD = 0.0396f, InductanceQ = 0.0396f }, 1, speed, current).Error,
            0.001);
        Assert.Equal(
            -0.6 * 0.03 * Math.Sign(speed), Observe(round, round with { FluxLinkage = 1.03f * 0.545f }, 1, speed, current).Error, 0.001);
    }

    [SeededProperty]
    public void Garbage_never_leaves_the_observer_or_the_loop_non_finite(Seed alpha, Seed beta, Seed current, Seed speed, Seed error)
    {
        var tuning = new FluxObserverTuning(_motor, 0.3f, 10f, Period);
        var observer = default(FluxObserver);
        var loop = default(PhaseLockedLoop);

        Rotation first = observer.Step(tuning, new(alpha.AnyFloat(), beta.AnyFloat()), new(current.AnyFloat(), 0f), speed.AnyFloat());
        loop.Correct(_pll, error.AnyFloat());
        Rotation next = observer.Step(tuning, new(1f, 0f), default, 0f);

        Assert.True(float.IsFinite(first.Cos + first.Sin + next.Cos + next.Sin + loop.Speed));
    }

    [Fact]
    public void The_loop_lags_an_acceleration_by_it_over_the_bandwidth_squared()
    {
        const double Acceleration = 2000;
        var loop = default(PhaseLockedLoop);
        double angle = 0;
        for (int step = 1; step <= 2000; step++)
        {
            angle = 0.5 * Acceleration * Math.Pow(step * (double)Period, 2);
            loop.Step(_pll, new((float)Math.Cos(angle), (float)Math.Sin(angle)));
        }

        Assert.Equal(Acceleration / Math.Pow(Math.Tau * 50, 2), Math.IEEERemainder(angle - loop.Angle.Radians, Math.Tau), 0.001);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_loop_is_as_fine_after_forty_thousand_radians_as_at_first(int direction)
    {
        var loop = default(PhaseLockedLoop);
        double angle = 0;
        foreach ((double speed, int steps) in new[] { (10.0, 2000), (800.0, 500_000), (10.0, 4000) })
        {
            for (int step = 0; step < steps; step++)
            {
                angle += direction * speed * Period;
                loop.Step(_pll, new((float)Math.Cos(angle), (float)Math.Sin(angle)));
            }

            Assert.Equal(0, Math.IEEERemainder(angle - loop.Angle.Radians, Math.Tau), 2e-5);
            Assert.Equal(direction * speed, loop.Speed, 0.005);
        }
    }

    [Fact]
    public void Gains_out_of_range_are_refused_by_name()
    {
        Assert.Equal("damping", Assert.Throws<SettingException>(() => new FluxObserverTuning(_motor, 0f, 1f, Period)).ParamName);
        Assert.Equal("restRate", Assert.Throws<SettingException>(() => new FluxObserverTuning(_motor, 0.3f, 1e4f, Period)).ParamName);
        Assert.Equal("frequency", Assert.Throws<SettingException>(() => new PhaseLockedLoopTuning(2000f, Period)).ParamName);
    }

    private static (double Error, float Speed) Observe(PmMotor motor, PmMotor believed, double angle, double speed, Complex current)
    {
        var flux = new Complex(motor.FluxLinkage + (motor.InductanceD * current.Real), motor.InductanceQ * current.Imaginary);
        Complex voltage = (motor.Resistance * current) + (Complex.ImaginaryOne * speed * flux);

        // The mean, over the period that ends at angle zero, of a unit vector that turns.
        Complex mean = (1 - Complex.FromPolarCoordinates(1, -speed * Period)) / (Complex.ImaginaryOne * speed * Period);
        var tuning = new FluxObserverTuning(believed, 0.3f, 5f, Period);
        var observer = default(FluxObserver);
        var loop = default(PhaseLockedLoop);
        for (int step = 0; step < 6000; step++)
        {
            angle += speed * Period;
            var turn = Complex.FromPolarCoordinates(1, angle);
            loop.Step(_pll, observer.Step(tuning, ToVector(voltage * mean * turn), ToVector(current * turn), loop.Speed));
        }

        return (Math.IEEERemainder(loop.Angle.Radians - angle, Math.Tau), loop.Speed);

        static AlphaBeta ToVector(Complex value) => new((float)value.Real, (float)value.Imaginary);
    }
}
