using MotorControl.Motion;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>
/// Position mode: a profile towards the target, and a regulator that keeps the shaft on it. It runs in the speed interrupt.
/// </summary>
/// <remarks>
/// The regulator runs in every period. The profile takes one step in four, and its work is spread over them: <see cref="Aim"/>,
/// <see cref="Advance"/>, <see cref="Compare"/>, and one that is free. The reference is the motion that the profile's acceleration
/// gives when held through its step; it trails the profile's own position by half a step. Positions are raw <see cref="Travel"/>
/// counts, which stay in registers.
/// </remarks>
internal struct PositionLoop(JerkLimitedProfile? smooth)
{
    /// <summary>Reference minus shaft (rad).</summary>
    public float Error;

    /// <summary>For how many profile steps the reference has been waiting for the shaft.</summary>
    public int WaitedSteps;

    private readonly JerkLimitedProfile? _smooth = smooth;
    private TrapezoidalProfile _trapezoid;
    private IpdRegulator _ipd;
    private PositionProfile _running;
    private bool _leadsTooFar;
    private bool _isCautious;
    private int _wantedStep;

    // The profile at the end of its step.
    private long _endPosition;
    private float _endSpeed;
    private float _acceleration;

    // The reference now, and over the period that has just ended.
    private float _speed;
    private float _meanSpeed;

    [MethodImpl(AggressiveInlining)]
    public void Leave()
    {
        _running = PositionProfile.None;
        WaitedSteps = 0;
    }

    /// <summary>Opens each period: moves the reference on, against the shaft's movement in that period (rad).</summary>
    [MethodImpl(AggressiveInlining)]
    public void Interpolate(in PositionTuning tuning, float moved)
    {
        float halfChange = tuning.HalfPeriod * _acceleration;
        float meanSpeed = _meanSpeed = _speed + halfChange;
        _speed = meanSpeed + halfChange;
        Error += (meanSpeed * tuning.Period) - moved;
    }

    /// <summary>Works out the fastest step from which the profile can still stop on the target.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Aim(in PositionTuning tuning, long target)
    {
        // A move that could not brake as planned overshoots. Coming back as fast would overshoot again, for ever.
        ref readonly ProfileLimits limits = ref tuning.Profile;
        if (_isCautious)
        {
            _isCautious = _endPosition != target;
            limits = ref tuning.CautiousProfile;
        }

        _wantedStep = TrapezoidalProfile.StepTowards(limits, target, _running == PositionProfile.Smooth ? _smooth!.Lead : _endPosition);
    }

    /// <summary>Begins the profile's next step. Returns false if it has to be restarted from the shaft instead.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Advance(in PositionTuning tuning)
    {
        if (_leadsTooFar || _running != tuning.Kind)
        {
            return false;
        }

        _speed = _endSpeed;
        if (_running == PositionProfile.Smooth)
        {
            _endPosition = _smooth!.Advance(tuning.Profile, _wantedStep);
            (_endSpeed, _acceleration) = (_smooth.Speed, _smooth.Acceleration);
        }
        else
        {
            _endPosition = _trapezoid.Advance(tuning.Profile, _wantedStep);
            (_endSpeed, _acceleration) = (_trapezoid.Speed, _trapezoid.Acceleration);
        }

        return true;
    }

    /// <summary>
    /// Restarts the profile at the shaft's speed: at the shaft on entering the mode, else at the largest lead, so nothing is to catch up.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void Restart(in PositionTuning tuning, long shaft, float speed, float load)
    {
        if (_running == tuning.Kind)
        {
            shaft += (int)FloatMath.Bits(Error) < 0 ? -tuning.MaxLeadTravel : tuning.MaxLeadTravel;
        }
        else
        {
            Error = 0f;
            _isCautious = false;
            _running = tuning.Kind;
            _ipd.Held = load + (tuning.HeldPerSpeed * speed);
        }

        int step = tuning.Profile.StepFor(speed);
        _endPosition = shaft + (step + (step >> 1));
        _endSpeed = _speed = _meanSpeed = speed;
        _acceleration = 0f;
        _leadsTooFar = false;
        _trapezoid.Restart(_endPosition, step);
        if (_running == PositionProfile.Smooth)
        {
            _smooth!.Restart(tuning.Profile, new(_endPosition), speed);
        }
    }

    /// <summary>Measures the error exactly, one period into the profile's step, and sees whether the reference has to wait.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Compare(in PositionTuning tuning, long shaft, ActiveLimits lastLimits)
    {
        float toCome = ((2f * _endSpeed) + (1.5f * (_speed + _endSpeed))) * tuning.Period;
        float error = Error = (Travel.ToFloat(_endPosition - shaft) * (1f / Angle.RawPerRadian)) - toCome;
        if (MathF.Abs(error) < tuning.NearMaxLead || _running == PositionProfile.None)
        {
            WaitedSteps = 0;
            return;
        }

        // Braking that is eased for the bus's sake is slow, but nothing is wrong with the shaft.
        _leadsTooFar = FloatMath.MagnitudeBits(error) > FloatMath.MagnitudeBits(tuning.MaxLead);
        WaitedSteps++;
        if ((lastLimits & ActiveLimits.Regeneration) != 0)
        {
            WaitedSteps = 1;
            _isCautious = true;
        }
    }

    /// <summary>Returns the torque. Until the first <see cref="Restart"/>, that is the last one.</summary>
    [MethodImpl(AggressiveInlining)]
    public float Regulate(in PositionTuning tuning, in VectorTuning vector, ref SpeedLoop loop, ref Signals signals, float moved)
    {
        if (_running == PositionProfile.None)
        {
            return FloatMath.Clamp(loop.Limiter.Torque, loop.Limiter.Min, loop.Limiter.Max);
        }

        float speed = tuning.FeedForward * _meanSpeed;
        float acceleration = tuning.FeedForward * _acceleration;
        if (!tuning.UsesIpd)
        {
            // However far behind it is, catching up is never faster than the profile allows.
            float torque = loop.Regulate(
                vector, ref signals, speed + FloatMath.Limit(tuning.Gain * Error, tuning.MaxCorrection), acceleration);
            _ipd.Held = loop.Regulator.Integral;
            return torque;
        }

        float forward = vector.FeedForwardInertia * acceleration;
        float regulated = _ipd.Step(
            tuning.Ipd, tuning.Period, Error, moved - (speed * tuning.Period), signals.Speed - speed, loop.Limiter.Min - forward,
            loop.Limiter.Max - forward);
        signals.SpeedReference = speed;
        loop.Regulator.Integral = regulated;
        return regulated + forward;
    }
}
