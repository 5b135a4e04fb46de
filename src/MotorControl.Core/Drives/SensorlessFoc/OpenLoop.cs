using MotorControl.Frames;
using MotorControl.Machines;
using MotorControl.Numerics;
using MotorControl.Regulators;

namespace MotorControl.Drives;

/// <summary>
/// Aligns the rotor to a current vector and drags it along. It runs in the speed interrupt, and its speeds are electrical.
/// </summary>
/// <remarks>
/// The back-EMF across the vector shows the rotor's speed free of the resistive drop. A q current against its excess damps the swing at
/// any load angle, since the same cosine scales both the back-EMF and the torque.
/// </remarks>
internal struct OpenLoop
{
    private Ramp _speed;
    private float _current;
    private float _holdingCurrent;
    private float _loadedCurrent;
    private float _load;
    private float _restingSum;
    private float _steadyExcess;
    private Dq _restingAt;
    private int _periods;
    private int _risingPeriods;
    private int _restingPeriods;

    public readonly float Speed => _speed.Value;

    /// <summary>Gets the vector's acceleration in the latest period.</summary>
    public float Acceleration { readonly get; private set; }

    /// <summary>Gets the mean of what looked like a back-EMF along the vector, while the aligned rotor rested (V).</summary>
    public readonly float RestingBackEmf => _restingSum / _restingPeriods;

    /// <summary>Gets the speed periods spent aligning.</summary>
    public readonly int AlignmentPeriods => _periods;

    /// <summary>Takes over a rotor with its d current and its load (N m).</summary>
    /// <remarks>
    /// A q current goes on carrying that load, so the rotor stays on the vector. The d current is the spring that holds it there. It
    /// is cut to keep the whole current at rated, or a fifth above the load's. A salient rotor's is offset to keep its reluctance torque.
    /// </remarks>
    [MethodImpl(NoInlining)]
    public void Carry(in OpenLoopTuning tuning, in TorqueTuning torque, float speed, float current, float load)
    {
        _load = FloatMath.Limit(load, torque.MaxTorque);
        Dq least = torque.UsesMtpa ? torque.Mtpa.CurrentFor(_load) : new(0f, _load * torque.CurrentPerTorque);
        float rated = FloatMath.Max(torque.Motor.RatedPeakCurrent, tuning.Current);
        float room = MathF.Sqrt(FloatMath.Max((rated * rated) - least.MagnitudeSquared, 0.44f * least.MagnitudeSquared));
        _holdingCurrent = FloatMath.Min(tuning.Current, room) + (0.5f * FloatMath.Min(least.D, 0f));
        _loadedCurrent = _holdingCurrent + (tuning.LoadedCurrent - tuning.Current);
        _current = FloatMath.Max(current, FloatMath.Min(_holdingCurrent, 0f));
        _speed.Value = speed;
        _periods = _restingPeriods = 0;
        Acceleration = _steadyExcess = 0f;
    }

    /// <summary>
    /// Holds the vector, turns it far enough to catch a rotor that was stuck opposite, and returns true once the rotor rests.
    /// </summary>
    public bool Align(in OpenLoopTuning tuning, Dq backEmf)
    {
        int periods = _periods++;
        int turned = 2 * tuning.SwingPeriods;
        _speed.Value = periods >= tuning.SwingPeriods && periods < turned ? tuning.TurnSpeed : 0f;

        // Errors in resistance and dead time leave a back-EMF at rest too, but a steady one.
        if (periods < turned || (backEmf - _restingAt).MagnitudeSquared > tuning.RestVoltage * tuning.RestVoltage)
        {
            _restingAt = backEmf;
            _restingPeriods = 0;
            _restingSum = 0f;
        }

        _restingSum += backEmf.D;
        return ++_restingPeriods >= tuning.RestPeriods;
    }

    /// <summary>Raises the current at once, and while the loop stays open, since a slow fall of the load could not be seen.</summary>
    /// <remarks>A current that has only just risen has left a voltage of its own, which is no sign of a load.</remarks>
    [MethodImpl(AggressiveInlining)]
    public void HoldHarder()
    {
        if (_risingPeriods == 0)
        {
            _current = _holdingCurrent = _loadedCurrent;
        }
    }

    /// <summary>Returns the steepest ramp, which leaves most of the torque that a known load does not take.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly float AccelerationTowards(in OpenLoopTuning tuning, float target, float maxTorque)
    {
        float spare = FloatMath.Max(maxTorque - (target < Speed ? -_load : _load), 0.15f * maxTorque);
        return FloatMath.Min(tuning.Acceleration, tuning.AccelerationPerSpareTorque * spare);
    }

    [MethodImpl(AggressiveInlining)]
    public void RampTo(float target, float acceleration, float period)
    {
        float before = _speed.Value;
        Acceleration = (_speed.Step(target, acceleration * period) - before) / period;
    }

    /// <summary>Returns the back-EMF across the vector, if the rotor were in step and unloaded.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly float ExpectedBackEmf(in PmMotor motor) =>
        Speed * (motor.FluxLinkage + ((motor.InductanceD - motor.InductanceQ) * _current));

    /// <summary>Returns the current in the vector's own frame.</summary>
    public Dq Current(in OpenLoopTuning tuning, in TorqueTuning torque, float backEmf, float limit)
    {
        _risingPeriods = _current < _holdingCurrent ? tuning.RestPeriods / 4 : _risingPeriods > 0 ? _risingPeriods - 1 : 0;
        _current = FloatMath.Min(_current + tuning.CurrentStep, _holdingCurrent);

        // What is steady in the excess comes from errors in the motor's data, and not from a swing.
        float excess = backEmf - ExpectedBackEmf(torque.Motor);
        _steadyExcess += tuning.WashOutRate * (excess - _steadyExcess);
        float damping = FloatMath.Limit(tuning.CurrentPerVolt * (_steadyExcess - excess), tuning.DampingLimit);
        float needed = torque.Envelope.CurrentQ(_load + (tuning.TorquePerAcceleration * Acceleration), _current);

        // Some of the current always stays on the d axis, and the damping keeps some room on both sides of a heavy load.
        needed = FloatMath.Limit(needed, 0.94f * limit);
        float q = FloatMath.Limit(needed + damping, FloatMath.Max(MathF.Abs(needed) + (0.05f * limit), 0.85f * limit));
        return new(FloatMath.Limit(_current, MathF.Sqrt((limit * limit) - (q * q))), q);
    }
}
