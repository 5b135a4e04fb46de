using MotorControl.Frames;
using MotorControl.Machines;

namespace MotorControl.Drives;

/// <summary>The straight line in the dq plane on which the Hall drive keeps the current.</summary>
/// <remarks>
/// It is the q axis, unless the motor is strongly salient. A small error in the angle would then give a positive d current, whose
/// reluctance torque can cancel the magnet's. So the line leans towards negative d current.
/// Torque is counted in amperes: it is divided by the magnet's torque constant.
/// </remarks>
internal readonly struct CurrentLine
{
    // Reluctance flux at the current limit over the magnet's. With more, 120° conduction has little torque at a sector's end.
    private const float StrongSaliency = 0.8f;

    // 27° keeps the d current negative over nearly a whole sector, and is short of the peak of torque, past which a lag would lose it.
    private const float SineOfLean = 0.45f;

    private readonly float _curvature;

    public CurrentLine(in PmMotor motor, float maxCurrent)
    {
        float perAmpere = (motor.InductanceQ - motor.InductanceD) / motor.FluxLinkage;
        float sine = perAmpere * maxCurrent > StrongSaliency ? SineOfLean : 0f;
        ShareOfQ = MathF.Sqrt(1f - (sine * sine));
        Lean = sine / ShareOfQ;
        _curvature = perAmpere * Lean;
    }

    /// <summary>Gets the negative d current for each ampere on q.</summary>
    public float Lean { get; }

    /// <summary>Gets the q current for each ampere of phase current.</summary>
    public float ShareOfQ { get; }

    public Dq At(float currentQ) => new(-Lean * MathF.Abs(currentQ), currentQ);

    public float TorqueAt(float currentQ) => currentQ * (1f + (_curvature * MathF.Abs(currentQ)));

    public float CurrentQFor(float torque) =>
        _curvature == 0f ? torque : 2f * torque / (1f + MathF.Sqrt(1f + (4f * _curvature * MathF.Abs(torque))));
}
