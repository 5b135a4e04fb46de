using MotorControl.Numerics;

namespace MotorControl.Commissioning;

/// <summary>Pulls the rotor to -60° and then to phase U, so that one that starts exactly opposite is caught too.</summary>
/// <remarks>At both angles every phase carries half the current or more, so dead time is a constant and the q axis is linear.</remarks>
internal struct AlignmentTest
{
    private const float RampTime = 0.1f;

    // The rest is kept for the wave and the back-EMF.
    private const float VoltageShare = 0.45f;

    private RestDetector _rest;
    private bool _second;
    private bool _atCurrent;
    private float _current;

    public bool Step(Measurement measurement)
    {
        ref float target = ref measurement.Found.TestCurrent;
        measurement.Excitation.Origin = _second ? default : -new Angle(Angle.RawSixth);
        if (!_atCurrent)
        {
            // A resistive winding can need more than the bus for its rated current.
            bool outOfVoltage = measurement.Samples.Sums.MeanVoltage.D > VoltageShare * measurement.MaxVoltage && _current > 0.1f * target;
            target = outOfVoltage ? _current : target;

            // The first pull can swing the rotor through half a turn, and its back-EMF then disturbs the current.
            float level = _second ? target : 0.5f * target;
            _current = FloatMath.Min(_current + (level * measurement.Interval / RampTime), level);
            _atCurrent = _current >= level;
            measurement.Hold(_current);
            measurement.RestartClock();
            return false;
        }

        if (!_rest.Step(measurement))
        {
            return false;
        }

        bool done = _second;
        this = new() { _second = true };
        return done;
    }
}
