using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Compares the back-EMF that the current loops meet with the one that the encoder predicts.</summary>
/// <remarks>
/// With an angle that is 90° out, torque has the wrong sign and the speed loop would run the motor away. Hall sensors cannot show
/// that when they are wrong in the same way as the encoder, as when two motor wires are swapped. A smaller error costs torque.
/// </remarks>
internal struct BackEmfMonitor
{
    // A motor with swapped wires thrashes to and fro and tells only now and then, so evidence fades more slowly than it builds.
    private const int Weight = 8;

    /// <summary>The q-axis back-EMF at the last look (V).</summary>
    public float Found;

    private float _lastCurrent;
    private int _evidence;

    /// <summary>Returns the evidence that trips, for looks a period apart: over 5 ms of it, which outlasts any current transient.</summary>
    public static int LimitFor(float period) => Weight * (FloatMath.Periods(0.005f, period) + 1);

    /// <summary>Notes the current, one speed period before <see cref="Step"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Remember(in Signals signals) => _lastCurrent = signals.CurrentQ;

    /// <summary>Looks once, and returns the evidence so far.</summary>
    /// <param name="tuning">The constants.</param>
    /// <param name="motor">The motor.</param>
    /// <param name="signals">The drive's signals.</param>
    /// <param name="perPeriod">One over the speed period.</param>
    [MethodImpl(AggressiveInlining)]
    public int Step(in BackEmfTuning tuning, in PmMotor motor, in Signals signals, float perPeriod)
    {
        float speed = signals.ElectricalSpeed;
        float current = signals.CurrentQ;
        float resistive = motor.Resistance * current;
        float inductive = (motor.InductanceQ * perPeriod * (current - _lastCurrent)) + (speed * motor.InductanceD * signals.CurrentD);
        float expected = speed * motor.FluxLinkage;
        float found = Found = signals.VoltageQ - resistive - inductive;
        float doubt = tuning.Doubt + (tuning.NoiseImpedance * signals.NoiseSpan);
        float resistiveD = motor.Resistance * signals.CurrentD;
        float inductiveD = speed * motor.InductanceQ * current;
        float across = MathF.Abs(signals.VoltageD - resistiveD + inductiveD);

        // A drop may be out by half, with a hot winding or saturated iron. So a small back-EMF proves nothing.
        float size = MathF.Abs(expected);
        float doubtD = doubt + (0.5f * (MathF.Abs(resistiveD) + MathF.Abs(inductiveD)));

        // The voltage is one sample's and the current's slope a whole period's, so they disagree while the regulator is at work.
        float doubtQ = doubt + (0.5f * (MathF.Abs(resistive) + MathF.Abs(inductive)))
            + (tuning.RegulatorGain * MathF.Abs(signals.ReferenceQ - current));
        bool isOpposed = (int)(FloatMath.Bits(found) ^ FloatMath.Bits(expected)) < 0 && size > doubtQ;

        // A lost encoder predicts far too little.
        if (isOpposed || MathF.Abs(found) + across > (2f * (size + doubt)) + doubtQ + doubtD)
        {
            return _evidence += Weight;
        }

        // A slipped encoder turns part of the back-EMF on to the d axis. The motor still obeys, so there is time to make sure.
        bool hasSlipped = across > doubtD + (tuning.SlipShare * size) && size > doubt;
        return _evidence = hasSlipped ? _evidence + 1 : _evidence > 0 ? _evidence - 1 : 0;
    }
}
