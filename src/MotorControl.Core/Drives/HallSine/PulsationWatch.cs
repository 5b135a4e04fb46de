using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Finds a broken motor wire in 180° conduction from the DC link's current. It runs in the speed interrupt.</summary>
/// <remarks>
/// On two wires the power pulsates at twice the electrical frequency. A misplaced Hall sensor does that too, so a pulsation only starts
/// a test, which swings the d current to and fro. A whole motor draws no power for that current. On two wires it moves the
/// pulsation, and each time back to where it was. Both signs are used, since dead time makes a whole motor's pulsation depend on the size.
/// </remarks>
internal struct PulsationWatch
{
    public const float TestShare = 0.2f;
    private const float LeastTime = 0.1f;
    private const float LeastTravel = 6f * FloatMath.TwoPi;
    private const int WindowsBetweenTests = 20;
    private const int MovesToTrip = 4;

    // Below this share of the bus, the test's pulsation would be lost in the link's noise.
    private const float TellingShare = 0.05f;

    private Dq _harmonic;
    private Dq _phasors;
    private Dq _last;
    private Dq _lastChange;
    private float _sum;
    private float _travel;
    private int _samples;
    private int _rest;

    // The number of the window within a test, or zero outside one.
    private int _windows;

    /// <summary>Gets the d current that the test asks for (A).</summary>
    public float TestCurrent { readonly get; private set; }

    /// <summary>Takes one sample. Returns whether a wire is broken.</summary>
    public bool Step(in HallSineTuning tuning, in Signals signals, float voltage)
    {
        if (!signals.IsSinusoidal || voltage < TellingShare * signals.Bus)
        {
            this = default;
            return false;
        }

        var twice = Rotation.Of(signals.Angle + signals.Angle);
        var phasor = new Dq(twice.Cos, twice.Sin);
        _harmonic += phasor * signals.LinkCurrent;
        _phasors += phasor;
        _sum += signals.LinkCurrent;
        _travel += MathF.Abs(signals.ElectricalSpeed) * tuning.Synchronous.Period;
        return ++_samples * tuning.Synchronous.Period >= LeastTime && _travel >= LeastTravel
            && Judge(tuning, signals, voltage / signals.Bus);
    }

    [MethodImpl(NoInlining)]
    private bool Judge(in HallSineTuning tuning, in Signals signals, float modulation)
    {
        float mean = _sum / _samples;
        Dq pulsation = (_harmonic - (_phasors * mean)) * (2f / _samples);

        // A positive d current would cancel a strongly salient motor's torque. On two wires the current meets the mean inductance.
        float low = -TestShare * tuning.MaxCurrent;
        float high = tuning.Line.Lean > 0f ? 0f : -low;
        float due = 1.5f * modulation * (high - low) * tuning.InductanceD / (tuning.InductanceD + tuning.InductanceQ);

        // Dead time holds back part of a current whose voltage is no larger than its own.
        float test = (high - low) * (tuning.Machine.Resistance + (MathF.Abs(signals.ElectricalSpeed) * tuning.InductanceD));
        due *= test / (test + (tuning.DeadShare * signals.Bus));
        Dq change = pulsation - _last;

        // The pulsation of a misplaced sensor can be large, and the test then moves it by a small share.
        float resting = ((pulsation + _last) * 0.5f).MagnitudeSquared;
        bool moved = change.MagnitudeSquared > 0.25f * FloatMath.Max(due * due, resting)
            && (_windows == 2 || (change + _lastChange).MagnitudeSquared < 0.25f * change.MagnitudeSquared);
        if (_windows == 0)
        {
            _rest -= _rest > 0 ? 1 : 0;
            float least = FloatMath.Max(0.6f * MathF.Abs(mean), 0.01f * modulation * tuning.MaxCurrent);
            _windows = _rest == 0 && pulsation.MagnitudeSquared > least * least ? 1 : 0;
        }
        else
        {
            // A test that moved the pulsation, but not back, may have met a change of load. It is soon repeated.
            _rest = _windows > 2 ? 1 : WindowsBetweenTests;
            _windows = _windows == 1 || moved ? _windows + 1 : 0;
        }

        TestCurrent = _windows == 0 ? 0f : _windows % 2 == 1 ? low : high;
        (_last, _lastChange) = (pulsation, change);
        _harmonic = _phasors = default;
        _sum = _travel = 0f;
        _samples = 0;
        return _windows - 2 >= MovesToTrip;
    }
}
