using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>How fast the speed loop may be at each speed, given that the motor's data are not exact.</summary>
/// <remarks>
/// With a wrong inductance the estimated angle moves with the q current, which closes a second loop through the speed regulator. A wrong
/// resistance does the same, but as an inductance of about R / ω, so it matters only at low speed. The bandwidth keeps that loop's gain
/// near a half with L off by 20 % and R by 30 %. The loop's gain depends on the regulator's, and so not on whether the inertia is right.
/// </remarks>
internal readonly struct BandwidthSchedule
{
    private readonly float _least;
    private readonly float _squareAtSpeed;
    private readonly float _cornerSpeed;

    /// <summary>Keeps one bandwidth (rad/s) at every speed.</summary>
    public BandwidthSchedule(float bandwidth) => (_least, _cornerSpeed) = (bandwidth, 1f);

    /// <summary>Derives the schedule for the least flux (Wb) by which the rotor is seen in closed loop.</summary>
    public BandwidthSchedule(in PmMotor motor, float flux)
    {
        float stiffness = 1.5f * motor.PolePairs * motor.PolePairs * flux * flux / motor.Inertia;
        _squareAtSpeed = 0.25f * stiffness / motor.InductanceQ;
        _cornerSpeed = 1.5f * motor.Resistance / motor.InductanceQ;
        _least = FloatMath.Max(FloatMath.Min(0.8f * stiffness / motor.Resistance, MathF.Sqrt(_squareAtSpeed)), 0.06f);
    }

    /// <summary>Returns the bandwidth (rad/s) for the size of an electrical speed (rad/s).</summary>
    [MethodImpl(AggressiveInlining)]
    public float At(float speed) => FloatMath.Max(MathF.Sqrt(_squareAtSpeed * speed / (speed + _cornerSpeed)), _least);
}
