using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Drives a direct current for a set time at the end of each ramp to zero.</summary>
internal struct DcBrake
{
    private int _periodsLeft;
    private float _lastCurrent;

    public void Begin(float current) => _lastCurrent = current;

    /// <summary>Returns whether it brakes in this period, and then regulates <paramref name="voltage"/>.</summary>
    public bool Step(in InductionVfTuning tuning, float target, float speed, bool wasMoving, float current, ref float voltage)
    {
        float change = current - _lastCurrent;
        _lastCurrent = current;
        if (target != 0f || MathF.Abs(speed) > tuning.Options.DcBrakingSpeed)
        {
            _periodsLeft = 0;
        }
        else if (wasMoving || _periodsLeft > tuning.Options.DcBrakingPeriods)
        {
            _periodsLeft = tuning.Options.DcBrakingPeriods;
        }

        if (_periodsLeft == 0)
        {
            return false;
        }

        // A PI regulator in velocity form, with a bandwidth of a tenth of the sample rate.
        _periodsLeft--;
        float gain = 0.1f * tuning.Model.Leakage / tuning.SpeedPeriod;
        float error = tuning.Options.DcBrakingCurrent - current;
        voltage = FloatMath.Clamp(voltage + (gain * ((0.02f * error) - change)), 0f, tuning.Curve.Ceiling);
        return true;
    }
}
