using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Notices a phase that carries nothing at any angle of the rotor, while the other two carry current.</summary>
/// <remarks>
/// It waits for each phase in turn to carry current. A whole phase is silent only within 17° of its zero crossings, so two silent looks
/// at angles further apart are evidence. That holds at any load that the sensors resolve, and when the looks keep step with the rotor.
/// </remarks>
internal struct BrokenWireWatch
{
    /// <summary>The evidence that trips. Chance does not give this much.</summary>
    public const int Proof = 24;

    /// <summary>The evidence from which a broken wire is the likelier cause of another fault.</summary>
    public const int Suspicion = 3;

    // 40°, in an angle that is doubled, since a current's zero crossings repeat after half a turn.
    private const uint Apart = 2 * 40 * (Angle.RawSixth / 60);

    private int _phase;
    private uint _lastAngle;

    public int Evidence { readonly get; private set; }

    /// <summary>Returns the least current that can be told from none (A).</summary>
    [MethodImpl(AggressiveInlining)]
    public static float Least(in Signals signals, float floor) => floor + (0.6f * signals.NoiseSpan);

    /// <summary>Looks once, and returns the evidence so far.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Step(in Signals signals, float floor)
    {
        float least = Least(signals, floor);
        if (MathF.Abs(_phase == 0 ? signals.PhaseU : _phase == 1 ? signals.PhaseV : signals.PhaseW) > least)
        {
            _phase = _phase == 0 ? 2 : _phase - 1;
            return Evidence = 0;
        }

        uint angle = signals.Angle.Raw << 1;
        if (angle - _lastAngle + Apart > 2 * Apart
            && MathF.Abs(signals.PhaseU) + MathF.Abs(signals.PhaseV) + MathF.Abs(signals.PhaseW) > 6f * least)
        {
            _lastAngle = angle;
            Evidence++;
        }

        return Evidence;
    }
}
