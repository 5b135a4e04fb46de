using MotorControl.Simulation;

namespace MotorControl.UserPlants;

#region doc:simulation-load
// An arm that hangs straight down at time zero. Its weight is given as the torque when it is level (N m).
public sealed record HangingArm(double Weight) : CustomLoad
{
    protected override double MaxStiffness => Weight;

    public override double Torque(double time, double position, double speed) => Weight * Math.Sin(position);
}
#endregion

/// <summary>A spring and a damper to the frame.</summary>
public sealed record Spring(double Stiffness, double Damping) : CustomLoad
{
    protected override double MaxStiffness => Stiffness;

    protected override double MaxDamping => Damping;

    public override double Torque(double time, double position, double speed) => (Stiffness * position) + (Damping * speed);
}

/// <summary>A torque that follows a sine of time, whose frequency is in rad/s.</summary>
public sealed record Shaker(double Amplitude, double Frequency) : CustomLoad
{
    public override double Torque(double time, double position, double speed) => Amplitude * Math.Sin(Frequency * time);

    protected override void Validate()
    {
        var check = default(SettingCheck);
        check.Positive(nameof(Frequency), (float)Frequency);
        check.ThrowIfFailed();
    }
}
