using MotorControl.Frames;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>The constants of a <see cref="FieldWeakener"/>.</summary>
/// <param name="UsablePerBus">The voltage that the steady state may take, for each volt of the bus.</param>
/// <param name="ReservePerBus">How much more it may take while the torque is at its limit.</param>
/// <param name="Rate">The share of the model's error that is learnt in a period.</param>
/// <param name="PerPeriod">One over the period (1/s).</param>
/// <param name="AllowsPositiveD">Whether the drive runs at maximum torque per ampere.</param>
internal readonly record struct WeakeningTuning(float UsablePerBus, float ReservePerBus, float Rate, float PerPeriod, bool AllowsPositiveD);

/// <summary>Keeps torque and d current to what the bus allows, by the motor's model. It runs in the speed interrupt.</summary>
/// <remarks>
/// Feedback only corrects the model. It compares the voltage applied with what the model needs for the current that really flows, and
/// that difference is as true while the current loops are at their limit as at any other time.
/// </remarks>
internal struct FieldWeakener
{
    private float _correction;
    private float _usable;
    private Dq _lastCurrent;
    private bool _isBackwardsTurn;

    /// <summary>Gets the most positive torque that current and voltage allow (N m).</summary>
    public float Forwards { readonly get; private set; }

    /// <summary>Gets the size of the most negative one.</summary>
    public float Backwards { readonly get; private set; }

    /// <summary>Runs one period. The two limits take turns, which halves the cost.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Step(in WeakeningTuning tuning, in TorqueEnvelope envelope, in Signals signals, float maxCurrent, bool isAtLimit)
    {
        float speed = signals.ElectricalSpeed;
        var current = new Dq(signals.CurrentD, signals.CurrentQ);
        Dq steady = new Dq(signals.VoltageD, signals.VoltageQ) - envelope.VoltageToChange((current - _lastCurrent) * tuning.PerPeriod);
        _lastCurrent = current;

        float usable = tuning.UsablePerBus * signals.Bus;
        float error = steady.Magnitude - envelope.Voltage(current, speed).Magnitude;
        float correction = (isAtLimit ? tuning.ReservePerBus * signals.Bus : 0f) - error;
        _correction = FloatMath.Limit(_correction + (tuning.Rate * (correction - _correction)), 0.9f * usable);
        _usable = usable + _correction;

        bool backwards = _isBackwardsTurn;
        _isBackwardsTurn = !backwards;
        float torque = envelope.MaxTorque(backwards ? -speed : speed, _usable, maxCurrent, tuning.AllowsPositiveD);
        if (backwards)
        {
            Backwards = torque;
        }
        else
        {
            Forwards = torque;
        }
    }

    /// <summary>Returns the d current for a torque. At zero torque too, the field stays as weak as the speed needs.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly float CurrentD(in TorqueEnvelope envelope, float preferred, float torque, float speed, float maxCurrent) =>
        envelope.WeakenedD(preferred, torque, speed, _usable, maxCurrent);
}
