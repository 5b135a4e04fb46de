using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>Raises an alternating voltage along each phase in turn until a small current flows. Nothing need be known for that.</summary>
internal struct WiringTest
{
    private const int Samples = 16 * Exciter.WaveSamples;
    private const float FirstShare = 0.005f;
    private const float HighestShare = 0.9f;
    private const float Growth = 1.4f;
    private const float TargetShare = 0.2f;

    // Saliency sets the phases apart too, but not this far.
    private const float WeakestShare = 0.08f;

    private int _phase;
    private float _largest;
    private float _smallest;

    public bool Step(Measurement measurement)
    {
        ref Excitation excitation = ref measurement.Excitation;
        if (excitation.Mode != ExcitationMode.Voltage)
        {
            excitation.Mode = ExcitationMode.Voltage;
            excitation.Wave = new(FirstShare * measurement.MaxVoltage, 0f);
        }

        if (measurement.Window.Count < Samples)
        {
            return false;
        }

        // A winding's current lags its voltage. One that leads comes from a sensor with the wrong sign or on the wrong phase.
        float size = measurement.Window.Ripple.D;
        float current = measurement.Window.Lagging.D < 0f ? -size : size;
        _largest = _phase == 0 ? size : FloatMath.Max(_largest, size);
        _smallest = _phase == 0 ? current : FloatMath.Min(_smallest, current);
        _phase = _phase == 2 ? 0 : _phase + 1;
        excitation.Origin = new((uint)_phase * 2 * Angle.RawSixth);
        measurement.RestartClock();
        if (_phase != 0)
        {
            return false;
        }

        float highest = HighestShare * measurement.MaxVoltage;
        if (_largest >= TargetShare * measurement.Found.TestCurrent || excitation.Wave.D > 0.95f * highest)
        {
            return Conclude(measurement);
        }

        excitation.Wave = new(FloatMath.Min(Growth * excitation.Wave.D, highest), 0f);
        return false;
    }

    private readonly bool Conclude(Measurement measurement)
    {
        // Over these samples, noise alone gives an amplitude of an eighth of its RMS.
        float unresolved = FloatMath.Max(0.5f * measurement.Found.Noise, 0.002f * measurement.Found.TestCurrent);
        float due = FloatMath.Max(WeakestShare * _largest, unresolved);
        if (_smallest < due)
        {
            return _smallest < -due
                ? measurement.Fail(Faults.Identification, _smallest, due)
                : measurement.Fail(Faults.OpenPhase, MathF.Abs(_smallest), due);
        }

        // Dead time opposes the current, so it takes its share at right angles to the inductance's. Too low a result is safe.
        float applied = measurement.Excitation.Wave.D;
        float lost = 4f / 3f * measurement.DeadTimeVoltage;
        float effective = MathF.Sqrt(FloatMath.Max((applied * applied) - (lost * lost), 0.1f * applied * applied));
        measurement.Found.Impedance = effective / _largest;

        // The impedance is about 0.77 L / T, so this closes a fifth of an error in each period.
        measurement.TuneCurrentLoop(0.25f * measurement.Found.Impedance, 0.05f);
        return true;
    }
}
