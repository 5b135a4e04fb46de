using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Finds a resting rotor by injection, without turning it. It runs in the speed interrupt.</summary>
/// <remarks>
/// It probes three fixed axes 60° apart. Their errors form a three-phase set in twice the rotor's angle, whose length proves the saliency.
/// Dead time adds the same to all three, and so drops out. The loop then locks from that angle, and the polarity test follows.
/// </remarks>
internal struct InjectionStart
{
    // The errors' amplitude is 0.5 for the saliency in the motor's data.
    private const float LeastAmplitude = 0.15f;
    private const int Probes = 3;

    private int _probe;
    private int _probePeriods;
    private Uvw _errors;
    private PolarityDetector _polarity;

    public int Periods { readonly get; private set; }

    /// <summary>Gets whether the motor has turned out not to be salient.</summary>
    public bool HasFailed { readonly get; private set; }

    /// <summary>Gets the d current to apply, as a share of the test current.</summary>
    public readonly float Excitation => _polarity.Excitation;

    /// <summary>Runs one period. The frame must begin on phase U, and held.</summary>
    public MagnetPolarity Step(in SensorlessFocTuning tuning, ref RotorTracker rotor)
    {
        Periods++;
        if (_probe == Probes)
        {
            return _polarity.Step(tuning.PolarityPeriods, rotor.Admittance);
        }

        // The first half of each probe is for the filter to settle.
        int half = tuning.HalfProbePeriods;
        float error = ++_probePeriods > half ? rotor.InjectionError / half : 0f;
        _errors = new(
            _errors.U + (_probe == 0 ? error : 0f), _errors.V + (_probe == 1 ? error : 0f), _errors.W + (_probe == 2 ? error : 0f));
        if (_probePeriods >= 2 * half)
        {
            _probePeriods = 0;
            rotor.Request(AngleSource.Injection, ++_probe < Probes ? new(Angle.RawSixth) : Conclude(ref rotor));
        }

        return MagnetPolarity.Pending;
    }

    // Returns the turn from the last probe's axis to the rotor's.
    private Angle Conclude(ref RotorTracker rotor)
    {
        AlphaBeta doubled = Clarke.AmplitudeInvariant(_errors);
        HasFailed = doubled.MagnitudeSquared < LeastAmplitude * LeastAmplitude;
        rotor.HoldsFrame = false;
        return new((Angle.Atan2(doubled.Alpha, -doubled.Beta).Raw >> 1) - (2 * Angle.RawSixth));
    }
}
