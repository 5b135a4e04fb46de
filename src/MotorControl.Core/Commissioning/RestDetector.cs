using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>Tells without a sensor that a held rotor has come to rest: its back-EMF no longer moves the q current.</summary>
/// <remarks>Nothing is known of the swing's period, so the current must keep still for half as long as it took to become still.</remarks>
internal struct RestDetector
{
    private const float FilterTime = 0.005f;
    private const float ShortestRest = 0.15f;
    private const float BandShare = 0.003f;

    private float _filtered;
    private float _restingAt;
    private float _restingSince;

    /// <summary>Returns true, with itself and the clock restarted, once the rotor is at rest.</summary>
    public bool Step(Measurement measurement)
    {
        float now = measurement.Elapsed;
        _filtered += measurement.Interval / (FilterTime + measurement.Interval) * (measurement.Samples.Sums.MeanCurrent.Q - _filtered);
        float noise = measurement.Found.Noise * MathF.Sqrt(measurement.Period / (2f * FilterTime));
        if (MathF.Abs(_filtered - _restingAt) > FloatMath.Max(BandShare * measurement.Found.TestCurrent, 8f * noise))
        {
            _restingAt = _filtered;
            _restingSince = now;
            return now > measurement.Plan.RestTimeout && measurement.Fail(Faults.Identification, now, measurement.Plan.RestTimeout);
        }

        if (now - _restingSince < FloatMath.Max(ShortestRest, 0.5f * _restingSince))
        {
            return false;
        }

        this = default;
        measurement.RestartClock();
        return true;
    }
}
