using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What a drive knows of itself. A drive leaves at zero what it neither measures nor estimates.</summary>
/// <remarks>
/// The state, the phase and the faults are always of one instant. The measurements are read without stopping the interrupts, so they
/// may come from two successive periods.
/// </remarks>
public readonly record struct DriveStatus
{
    /// <summary>Gets the manager's state.</summary>
    public DriveState State { get; init; }

    /// <summary>Gets how far the run has come.</summary>
    public DrivePhase Phase { get; init; }

    /// <summary>Gets the first fault since the last reset.</summary>
    public FaultReport Fault { get; init; }

    /// <summary>Gets every fault since the last reset.</summary>
    public Faults Faults { get; init; }

    /// <summary>Gets what holds the drive back from its reference.</summary>
    public ActiveLimits Limits { get; init; }

    /// <summary>Gets the speed reference after ramps and profiles (mechanical rad/s).</summary>
    public float SpeedReference { get; init; }

    /// <summary>Gets the measured or estimated speed (mechanical rad/s).</summary>
    public float Speed { get; init; }

    /// <summary>Gets the d axis's electrical angle at the last current sample.</summary>
    public Angle Angle { get; init; }

    /// <summary>Gets the bus voltage (V).</summary>
    public float BusVoltage { get; init; }

    /// <summary>Gets the current asked for (A peak). A commutation drive gives its one current as Q.</summary>
    public Dq CurrentReference { get; init; }

    /// <summary>Gets the measured current (A peak). A commutation drive gives its one current as Q.</summary>
    public Dq Current { get; init; }

    /// <summary>Gets the voltage applied (V peak). A commutation drive gives its one voltage as Q.</summary>
    public Dq Voltage { get; init; }
}
