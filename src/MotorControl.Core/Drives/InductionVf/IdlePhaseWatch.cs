using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Notices a phase that carries nothing while the others magnetise the motor. It runs in the speed interrupt.</summary>
/// <remarks>It waits for each phase in turn to carry current, which a whole one does twice in every electrical turn.</remarks>
internal struct IdlePhaseWatch
{
    // Four electrical turns, of which every fourth period is counted.
    private const float Patience = FloatMath.TwoPi;

    private int _phase;
    private float _turned;

    /// <summary>Returns the least current that counts, or infinity where every sample could fall on one phase's zeros.</summary>
    /// <param name="probeCurrent">Half the rated peak, or half the trip (A).</param>
    /// <param name="longestStep">The most that the voltage turns in a speed period (rad).</param>
    public static float LeastCurrent(float probeCurrent, float longestStep) =>
        longestStep < 2.6f ? 0.08f * probeCurrent : float.PositiveInfinity;

    /// <summary>Looks at one phase. Call it in at least two periods in a row out of four, so that both cannot fall on zeros.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Sample(in InductionVfTuning tuning, in Signals signals)
    {
        float current = _phase == 0 ? signals.PhaseU : _phase == 1 ? signals.PhaseV : signals.PhaseW;
        if (FloatMath.MagnitudeBits(current) > FloatMath.MagnitudeBits(tuning.LeastCurrent))
        {
            _phase = _phase == 0 ? 2 : _phase - 1;
            _turned = 0f;
        }
    }

    /// <summary>Returns whether a wire is broken. Call it in every fourth period.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool IsOverdue(in InductionVfTuning tuning, in Signals signals)
    {
        // The d current magnetises the motor, so it flows at any load.
        if (MathF.Abs(signals.CurrentD) > 3f * tuning.LeastCurrent)
        {
            _turned += MathF.Abs(signals.ElectricalSpeed) * tuning.SpeedPeriod;
        }

        return FloatMath.Bits(_turned) > FloatMath.Bits(Patience);
    }
}
