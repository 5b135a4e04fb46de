using MotorControl.Frames;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>Shorts the windings to hear whether the rotor turns, and waits until it does not. It measures the noise too.</summary>
internal struct StandstillTest
{
    /// <summary>The share of the test current at which the current interrupt opens the bridge again.</summary>
    public const float SurgeShare = 0.1f;

    private const float ListenTime = 0.05f;
    private const float PauseTime = 0.1f;

    private float _waited;
    private float _squaredSteps;
    private int _blocks;
    private Dq _last;

    public bool Step(Measurement measurement)
    {
        _waited += measurement.Interval;
        if (measurement.Excitation.Mode == ExcitationMode.Open)
        {
            if (measurement.Elapsed >= PauseTime)
            {
                measurement.Excitation.Mode = ExcitationMode.Listen;
                measurement.RestartClock();
            }

            return false;
        }

        if (measurement.Samples.Surged)
        {
            this = new() { _waited = _waited };
            measurement.Excitation.Mode = ExcitationMode.Open;
            measurement.RestartClock();
            return _waited > measurement.Plan.RestTimeout && measurement.Fail(Faults.Identification, _waited, measurement.Plan.RestTimeout);
        }

        // The step between two samples holds the noise of both, on two axes, and nothing of a slow current.
        _squaredSteps += (measurement.Samples.Current - _last).MagnitudeSquared;
        _last = measurement.Samples.Current;
        measurement.Found.Noise = MathF.Sqrt(_squaredSteps / (4 * ++_blocks));
        return measurement.Elapsed >= ListenTime;
    }
}
