using MotorControl.Simulation;

namespace MotorControl.UserCatalogue;

#region doc:catalogue-load
public sealed partial record Pump : CustomLoad
{
    /// <summary>Gets the torque at the rated speed (N m).</summary>
    [Setting("rated_torque_nm", Min = 0)]
    public required double RatedTorque { get; init; }

    /// <summary>Gets the rated speed (mechanical rad/s). By default 3000 rpm.</summary>
    [Setting("rated_speed_rpm", Min = 1)]
    public double RatedSpeed { get; init; } = 100 * Math.PI;

    public override double Torque(double time, double position, double speed) =>
        RatedTorque * speed * Math.Abs(speed) / (RatedSpeed * RatedSpeed);
}
#endregion
