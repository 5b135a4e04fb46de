using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What a drive knows of itself. A drive leaves at zero what it neither measures nor estimates.</summary>
/// <remarks>
/// The state, the phase and the faults are always of one instant. The measurements are read without stopping the interrupts, so they
/// may come from two successive periods. A commutation drive gives its one current and its one voltage as Q.
/// </remarks>
public readonly partial record struct DriveStatus
{
    /// <summary>Gets the manager's state.</summary>
    [Signal(1, "state")]
    public DriveState State { get; init; }

    /// <summary>Gets how far the run has come.</summary>
    [Signal(2, "phase")]
    public DrivePhase Phase { get; init; }

    /// <summary>Gets the first fault since the last reset.</summary>
    [Signal(3, "first_fault", Part = nameof(FaultReport.Kind))]
    public FaultReport Fault { get; init; }

    /// <summary>Gets every fault since the last reset.</summary>
    [Signal(4, "faults")]
    public Faults Faults { get; init; }

    /// <summary>Gets what holds the drive back from its reference.</summary>
    [Signal(5, "limits")]
    public ActiveLimits Limits { get; init; }

    /// <summary>Gets the speed reference after ramps and profiles (mechanical rad/s).</summary>
    [Signal(6, "speed_ref_rpm", "rad/s")]
    public float SpeedReference { get; init; }

    /// <summary>Gets the measured or estimated speed (mechanical rad/s).</summary>
    [Signal(7, "speed_est_rpm", "rad/s")]
    public float Speed { get; init; }

    /// <summary>Gets the d axis's electrical angle at the last current sample.</summary>
    [Signal(8, "angle_est_deg", "rad", Part = nameof(Angle.Radians))]
    public Angle Angle { get; init; }

    /// <summary>Gets the measured bus voltage (V).</summary>
    [Signal(9, "bus_measured_v", "V")]
    public float BusVoltage { get; init; }

    /// <summary>Gets the current asked for (A peak).</summary>
    [Signal(10, "i_d_ref", "A", Part = nameof(Dq.D))]
    [Signal(11, "i_q_ref", "A", Part = nameof(Dq.Q))]
    public Dq CurrentReference { get; init; }

    /// <summary>Gets the measured current (A peak).</summary>
    [Signal(12, "i_d", "A", Part = nameof(Dq.D))]
    [Signal(13, "i_q", "A", Part = nameof(Dq.Q))]
    public Dq Current { get; init; }

    /// <summary>Gets the voltage applied (V peak).</summary>
    [Signal(14, "v_d", "V", Part = nameof(Dq.D))]
    [Signal(15, "v_q", "V", Part = nameof(Dq.Q))]
    public Dq Voltage { get; init; }
}
