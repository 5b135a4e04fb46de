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

    /// <summary>Gets the measured phase currents (A), while the gates may be on.</summary>
    [Signal(16, "i_u_measured", "A", Part = nameof(Uvw.U))]
    [Signal(17, "i_v_measured", "A", Part = nameof(Uvw.V))]
    [Signal(18, "i_w_measured", "A", Part = nameof(Uvw.W))]
    public Uvw PhaseCurrents { get; init; }

    /// <summary>Gets the duties that the control law last set, from 0 to 1.</summary>
    [Signal(19, "duty_u_set", Part = nameof(Uvw.U))]
    [Signal(20, "duty_v_set", Part = nameof(Uvw.V))]
    [Signal(21, "duty_w_set", Part = nameof(Uvw.W))]
    public Uvw Duties { get; init; }

    /// <summary>Gets the current sensors' offsets at the last start (A). A sensor in the DC link gives its one offset as U.</summary>
    [Signal(22, "offset_u_a", "A", Part = nameof(Uvw.U))]
    [Signal(23, "offset_v_a", "A", Part = nameof(Uvw.V))]
    [Signal(24, "offset_w_a", "A", Part = nameof(Uvw.W))]
    public Uvw CurrentOffsets { get; init; }

    /// <summary>Gets the shaft's mechanical travel since the drive was made, at the last speed interrupt.</summary>
    [Signal(25, "position_est_deg", "rad", Part = nameof(Travel.Radians))]
    public Travel Position
    {
        get => Travel.FromTurns(_turns, _partOfTurn);
        init => (_turns, _partOfTurn) = ((int)(value.Raw >> 32), new Angle((uint)value.Raw));
    }

    // Two words and last, since a 64-bit field or an earlier one would move the released offsets in the firmware's mailbox.
    private readonly Angle _partOfTurn;
    private readonly int _turns;
}
