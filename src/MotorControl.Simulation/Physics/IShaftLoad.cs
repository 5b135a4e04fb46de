using System.Runtime.CompilerServices;

namespace MotorControl.Simulation.Physics;

/// <summary>A <see cref="CustomLoad"/> or the lack of one, as a type argument, so that a plant without one pays nothing.</summary>
internal interface IShaftLoad
{
    /// <summary>Returns what the load leaves of the machine's torque (N m).</summary>
    double Net(double torque, double time, double position, double speed);
}

internal readonly struct NoCustomLoad : IShaftLoad
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Net(double torque, double time, double position, double speed) => torque;
}

internal readonly struct WithCustomLoad(CustomLoad load) : IShaftLoad
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Net(double torque, double time, double position, double speed) => torque - load.Torque(time, position, speed);
}
