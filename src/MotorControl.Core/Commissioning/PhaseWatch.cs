using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>Finds a wire that breaks after the wiring test: a phase that carries nothing whenever much is due.</summary>
internal struct PhaseWatch
{
    // A small swing can cancel one phase's current, but not for this long.
    private const float SilentTime = 0.08f;

    private float _silentU;
    private float _silentV;
    private float _silentW;

    public void Step(Measurement measurement)
    {
        var frame = Rotation.Of(measurement.Samples.Angle);
        Uvw due = Clarke.InverseAmplitudeInvariant(Park.Inverse(measurement.Excitation.Current, frame));
        Uvw found = Clarke.InverseAmplitudeInvariant(Park.Inverse(measurement.Samples.Current, frame));
        Check(measurement, due.U, found.U, ref _silentU);
        Check(measurement, due.V, found.V, ref _silentV);
        Check(measurement, due.W, found.W, ref _silentW);
    }

    [MethodImpl(AggressiveInlining)]
    private static void Check(Measurement measurement, float due, float found, ref float silent)
    {
        float least = 0.15f * MathF.Abs(due);
        if (least > 0.03f * measurement.Found.TestCurrent)
        {
            silent = MathF.Abs(found) < least ? silent + measurement.Interval : 0f;
            if (silent > SilentTime)
            {
                measurement.Fail(Faults.OpenPhase, MathF.Abs(found), least);
            }
        }
    }
}
