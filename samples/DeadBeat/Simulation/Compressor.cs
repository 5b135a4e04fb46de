using MotorControl.Simulation;

namespace MotorControl.Samples.DeadBeat;

#region doc:dead-beat-load
/// <summary>A piston compressor: its torque rises and falls once in a turn, and always opposes the motion.</summary>
public sealed partial record Compressor : CustomLoad
{
    // The speed over which the torque changes sign (rad/s).
    private const double Creep = 5;

    /// <summary>Gets the torque at the top of the stroke (N m).</summary>
    [Setting("peak_torque_nm", Min = 0)]
    public required double PeakTorque { get; init; }

    /// <inheritdoc/>
    protected override double MaxStiffness => PeakTorque / 2;

    /// <inheritdoc/>
    protected override double MaxDamping => PeakTorque / Creep;

    /// <inheritdoc/>
    public override double Torque(double time, double position, double speed) =>
        PeakTorque * (1 - Math.Cos(position)) / 2 * Math.Tanh(speed / Creep);
}
#endregion
