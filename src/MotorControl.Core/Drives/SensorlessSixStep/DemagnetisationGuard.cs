using MotorControl.Estimation;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Limits the six-step drive's current, and keeps its crossings in sight. It runs in the speed interrupt.</summary>
/// <remarks>
/// The time that the floating phase takes to demagnetise is a measure of the current. A long one lowers the voltage that the motor's
/// data allow, and brings the commutation forward so that the crossing comes later in the step.
/// </remarks>
internal struct DemagnetisationGuard
{
    // The back-EMF is taken to be this much more than the data say, until the current shows otherwise.
    private const float Margin = 0.15f;
    private const float MostEasing = 0.6f;

    // The current peaks at the commutation, and the inductance may be given a fifth too low.
    private const float PeakShare = 1.35f;
    private const int LeastDelayShare = 20;

    // Shares of the back-EMF and of a step.
    private float _easing;
    private float _longest;

    /// <summary>Returns the voltage that drives the current limit.</summary>
    public readonly float MostVoltage(in SensorlessSixStepTuning tuning, float speed) =>
        ((1f + Margin - _easing) * tuning.Machine.BackEmf * speed) + (tuning.ResistanceAt(speed) * tuning.MaxCurrent);

    /// <summary>Returns when to commutate, and how long to blank.</summary>
    public readonly ZeroCrossingTuning Timing(in SensorlessSixStepTuning tuning, float speed)
    {
        float delay = FloatMath.Max(ZeroCrossingTracker.One * (0.9f - _longest), LeastDelayShare);
        float blanking = ZeroCrossingTracker.One * FloatMath.Min(tuning.LeastBlanking * speed / tuning.SectorSpeed, 0.5f);
        return new((int)FloatMath.Min(delay, tuning.Tracker.DelayShare), (int)FloatMath.Max(blanking, tuning.Tracker.BlankingShare));
    }

    /// <summary>Learns from the last step, given its whole periods of demagnetisation and the crossings that went unseen.</summary>
    public void Step(in SensorlessSixStepTuning tuning, int demagnetisation, int unseen, float speed, float duty, float bus)
    {
        // The period in which it ended is not counted. One more is needed to see the quiet before the crossing.
        float periods = demagnetisation > 0 ? demagnetisation + 0.25f : 0f;
        float share = demagnetisation > 0 ? (demagnetisation + 2.5f) * speed / tuning.SectorSpeed : 0f;
        _longest += (share > _longest ? 0.5f : 0.05f) * (share - _longest);

        float backEmf = tuning.Machine.BackEmf * speed;
        float opposing = ((2f - duty) * bus / 3f) + (0.15f * backEmf);
        float current = periods * tuning.CarrierPeriod * opposing / (PeakShare * tuning.InductanceD);
        float resistance = tuning.ResistanceAt(speed);
        float easing = current > 0.5f * tuning.MaxCurrent ? 1f + Margin - (((duty * bus) - (resistance * current)) / backEmf) : 0f;
        _easing += (easing > _easing ? 0.3f : 0.05f) * (easing - _easing);
        _easing += unseen * 0.1f * resistance * tuning.MaxCurrent / backEmf;
        _easing = FloatMath.Clamp(_easing, 0f, MostEasing);
    }
}
