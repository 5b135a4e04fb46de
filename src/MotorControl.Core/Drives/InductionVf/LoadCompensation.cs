using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What the measured current adds to the frequency and the voltage: slip and resistance compensation, and damping.</summary>
internal struct LoadCompensation
{
    // The filters' corners (rad/s). All lie below the rotor's swing, which damping must see and the compensations must not.
    private const float CurrentCorner = 10f;
    private const float SlipCorner = 3f;
    private const float SwingCorner = 20f;

    private float _d;
    private float _q;
    private float _slip;
    private float _meanActive;

    /// <summary>Takes over a running motor. The compensations fade in.</summary>
    public void Begin(float active) => _meanActive = active;

    /// <summary>Returns the stator's electrical speed and its voltage for the rotor speed that is wanted.</summary>
    public float Step(in InductionVfTuning tuning, in Signals signals, float speed, out float voltage)
    {
        float period = tuning.SpeedPeriod;

        // Resistance compensation that is faster than the rotor takes the damping out of the flux.
        float gain = period * FloatMath.Min(CurrentCorner, 2f / tuning.Model.RotorTime);

        // At the current limit, a whole compensation would raise the flux until it alone drew that current.
        float share = (signals.Limits & ActiveLimits.Current) != 0 ? 0.7f : 1f;
        _d += gain * ((share * signals.CurrentD) - _d);
        _q += gain * ((share * signals.CurrentQ) - _q);
        _meanActive += SwingCorner * period * (signals.CurrentQ - _meanActive);

        // More slip than this is past breakdown, where it would lose torque.
        float slip = tuning.Options.SlipResistance * tuning.Model.SlipPerOhm(signals.ElectricalSpeed, signals.VoltageQ, new Dq(_d, _q));
        _slip += SlipCorner * period * (FloatMath.Limit(slip, tuning.Options.SlipResistance / tuning.Model.Leakage) - _slip);

        // Both fade out towards zero, so that they never turn a motor that is told to rest, nor reverse one.
        float size = MathF.Abs(speed);
        float steady = speed + FloatMath.Limit(_slip, size);
        float yielded = FloatMath.Limit(tuning.Options.Damping * (signals.CurrentQ - _meanActive), 0.5f * size);

        // The voltage whose part behind the resistance is the curve's. With too high a resistance it would run away at standstill.
        float emf = tuning.Curve.Unbounded(steady);
        float across = tuning.Options.DropResistance * _d;
        float wanted = (tuning.Options.DropResistance * _q) + MathF.Sqrt(FloatMath.Max((emf * emf) - (across * across), 0f));

        // Damping moves the voltage with the frequency. It would otherwise shake the stator's flux, which only resistance damps.
        voltage = tuning.Curve.Bound(FloatMath.Min(wanted, 3f * emf));
        voltage -= FloatMath.Min(emf, voltage) * yielded / (MathF.Abs(steady) + 1e-3f);
        return FloatMath.Limit(speed < 0f ? steady + yielded : steady - yielded, FloatMath.Max(tuning.MaxOutput, size));
    }
}
