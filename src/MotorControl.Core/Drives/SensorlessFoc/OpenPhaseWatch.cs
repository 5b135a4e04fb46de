using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Notices a phase that carries nothing while current is asked of it. It runs in the speed interrupt.</summary>
/// <remarks>A turning motor runs on with two wires, and the observer stays locked, so nothing else would notice.</remarks>
internal struct OpenPhaseWatch
{
    private int _u;
    private int _v;
    private int _w;

    /// <summary>Gets the most periods for which one phase was due to carry current, since it last did.</summary>
    public int Periods { readonly get; private set; }

    /// <summary>Takes one sample. <paramref name="least"/> is the smallest current that can be told from none (A).</summary>
    [MethodImpl(NoInlining)]
    public void Step(in Signals signals, float least)
    {
        // A fifth of the current that is due can be told from none more surely than the least one.
        var reference = new Dq(signals.ReferenceD, signals.ReferenceQ);
        least = FloatMath.Clamp(0.2f * FloatMath.Max(MathF.Abs(reference.D), MathF.Abs(reference.Q)), least, 2.5f * least);
        Uvw found = signals.PhaseCurrents;
        Uvw due = Clarke.InverseAmplitudeInvariant(Park.Inverse(reference, Rotation.Of(signals.Angle)));

        // At the voltage limit a whole motor can carry nothing.
        bool isLimited = (signals.Limits & ActiveLimits.Voltage) != 0;
        bool isStarved = isLimited && new Dq(signals.CurrentD, signals.CurrentQ).MagnitudeSquared < 4f * least * least;
        float leastDue = isStarved ? float.MaxValue : 3f * least;
        _u = Count(_u, found.U, due.U, least, leastDue);
        _v = Count(_v, found.V, due.V, least, leastDue);
        _w = Count(_w, found.W, due.W, least, leastDue);
        int most = _u > _v ? _u : _v;
        Periods = most > _w ? most : _w;
    }

    [MethodImpl(AggressiveInlining)]
    private static int Count(int periods, float found, float due, float least, float leastDue) =>
        MathF.Abs(found) > least ? 0 : MathF.Abs(due) > leastDue ? periods + 1 : periods;
}
