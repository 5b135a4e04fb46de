using MotorControl.Machines;

namespace MotorControl.Core.Tests.Machines;

/// <summary>Per unit: both limits are 1, and so is the speed at which the current limit's flux takes about all the voltage.</summary>
public class TorqueEnvelopeTests
{
    [SeededProperty]
    public void The_limit_is_what_a_search_finds_and_its_currents_keep_to_both_limits(Seed kind, Seed size, Seed loss, Seed pace)
    {
        (TorqueSearch machine, TorqueEnvelope envelope, MaxTorquePerAmpere mtpa) = Machine(kind, size, loss);
        foreach (int sign in new[] { 1, -1 })
        {
            float speed = pace.Between(-6, 6);
            double best = machine.MaxTorque(sign, speed, 1, 1);

            float limit = envelope.MaxTorque(sign * speed, 1f, 1f, allowsPositiveD: true);

            Assert.True(limit >= (0.99 * best) - (0.001 * mtpa.TorqueAt(1f)), $"{limit} against {best} for {machine} at {speed}");
            if (limit > 0f)
            {
                float d = envelope.WeakenedD(mtpa.CurrentFor(limit).D, sign * limit, speed, 1f, 1f);
                float q = envelope.CurrentQ(sign * limit, d);
                Assert.Equal(sign * limit, machine.Torque(d, q), 1e-4 * limit);
                Assert.InRange(double.Hypot(d, q), 0, 1.001);
                Assert.InRange(machine.Voltage(d, q, speed), 0, 1.003);
            }
        }
    }

    [SeededProperty]
    public void A_smaller_torque_gets_the_least_current_that_the_voltage_allows(Seed kind, Seed size, Seed loss, Seed pace, Seed share)
    {
        (TorqueSearch machine, TorqueEnvelope envelope, MaxTorquePerAmpere mtpa) = Machine(kind, size, loss);
        float speed = pace.Between(-6, 6);
        float torque = share.Between(0, 0.98) * envelope.MaxTorque(speed, 1f, 1f, allowsPositiveD: true);
        double least = Enumerable.Range(-4000, 8001).Select(step => (D: step / 4000.0, Q: torque / machine.Torque(step / 4000.0, 1)))
            .Where(current => machine.Voltage(current.D, current.Q, speed) <= 1)
            .Select(current => double.Hypot(current.D, current.Q)).DefaultIfEmpty(2).Min();

        float d = envelope.WeakenedD(mtpa.CurrentFor(torque).D, torque, speed, 1f, 1f);

        float q = envelope.CurrentQ(torque, d);
        Assert.InRange(double.Hypot(d, q), 0, Math.Min(least, 1) + 0.002);
        Assert.True(least > 1 || machine.Voltage(d, q, speed) < 1.003);
    }

    [SeededProperty]
    public void The_motoring_limit_falls_with_speed_and_rises_with_voltage_without_a_step(Seed kind, Seed size, Seed loss)
    {
        (_, TorqueEnvelope envelope, MaxTorquePerAmpere mtpa) = Machine(kind, size, loss);
        float full = mtpa.TorqueAt(1f);
        float BySpeed(float share) => envelope.MaxTorque(6f * share, 1f, 1f, allowsPositiveD: true) / full;
        float ByVoltage(float share) => envelope.MaxTorque(1f, 2f * (1f - share), 1f, allowsPositiveD: true) / full;

        Assert.Equal(1, BySpeed(0f), 1e-3);
        foreach (var limit in new[] { BySpeed, ByVoltage })
        {
            // A steep fall shrinks with the interval around it, and a step does not.
            (float from, float width) = (0f, 1f);
            for (int zoom = 0; zoom < 3; zoom++)
            {
                width /= 100f;
                var falls = Enumerable.Range(0, 100).Select(step => from + (step * width))
                    .Select(at => (At: at, Size: limit(at) - limit(at + width))).ToArray();
                Assert.InRange(falls.Min(fall => fall.Size), -1e-4, 1);
                from = falls.MaxBy(fall => fall.Size).At;
            }

            Assert.InRange(limit(from) - limit(from + width), -1e-4, 0.002);
        }
    }

    [Theory]
    [InlineData(1f, 0.2f)]
    [InlineData(0.2f, 1f)]
    public void With_no_magnet_zero_torque_takes_no_current(float inductanceD, float inductanceQ)
    {
        var envelope = new TorqueEnvelope(2, 0.03f, inductanceD, inductanceQ, 0f);

        float d = envelope.WeakenedD(new MaxTorquePerAmpere(2, inductanceD, inductanceQ, 0f).CurrentFor(0f).D, 0f, 3f, 1f, 1f);

        Assert.Equal((0f, 0f), (d, envelope.CurrentQ(0f, d)));
    }

    // Round, Lq above Ld and Ld above Lq, the last two also with no magnet.
    private static (TorqueSearch, TorqueEnvelope, MaxTorquePerAmpere) Machine(Seed kind, Seed size, Seed loss)
    {
        uint type = kind.Item % 5;
        float larger = type < 3 ? size.LogBetween(0.15, 2.5) : 1f;
        float smaller = type == 0 ? larger : larger / kind.LogBetween(1.2, 8);
        (float d, float q) = type % 2 == 0 ? (larger, smaller) : (smaller, larger);
        float flux = type < 3 ? 1f / MathF.Sqrt(1f + (larger * larger)) : 0f;
        float resistance = loss.LogBetween(0.003, 0.8);
        return (new(2, resistance, d, q, flux), new(2, resistance, d, q, flux), new(2, d, q, flux));
    }
}
