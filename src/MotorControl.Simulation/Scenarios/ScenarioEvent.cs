using MotorControl.Drives;

namespace MotorControl.Simulation.Scenarios;

/// <summary>What changes at one instant. The plant changes first; then come settings, the command and the reference.</summary>
public sealed partial record ScenarioEvent
{
    /// <summary>Gets when it happens (s): at the first carrier period that begins at or after this time.</summary>
    [Setting("at_s", Bounds = "from 0")]
    public required double At { get; init; }

    /// <summary>Gets the command. A start with no reference since the last stop or reset holds zero speed.</summary>
    [Setting("command")]
    public DriveCommand? Command { get; init; }

    /// <summary>Gets the speed reference (mechanical rad/s), which selects that mode.</summary>
    [Setting("speed_rpm")]
    public double? Speed { get; init; }

    /// <summary>Gets the position reference (mechanical rad), which selects that mode.</summary>
    [Setting("position_deg", Min = -1e10f, Max = 1e10f)]
    public double? Position { get; init; }

    /// <summary>Gets the torque reference (N m), which selects that mode.</summary>
    [Setting("torque_nm")]
    public double? Torque { get; init; }

    /// <summary>Gets the current reference (A), which selects that mode.</summary>
    [Setting("current_a")]
    public double? Current { get; init; }

    /// <summary>Gets the voltage reference (V), which selects that mode.</summary>
    [Setting("voltage_v")]
    public double? Voltage { get; init; }

    /// <summary>Gets new settings for the running drive, which must be of the same type.</summary>
    public DriveSpec? Settings { get; init; }

    /// <summary>Gets the load torque (N m). It keeps its sign when the speed reverses.</summary>
    [Setting("load_nm")]
    public double? LoadTorque { get; init; }

    /// <summary>Gets the supply's voltage (V).</summary>
    [Setting("bus_v", Min = 0, Max = 1e5f)]
    public double? BusVoltage { get; init; }

    /// <summary>Gets the time in which this event's load and supply reach their values (s).</summary>
    [Setting("ramp_s", Min = 0)]
    public double RampTime { get; init; }

    /// <summary>Gets whether the shaft is blocked. False also ends <see cref="HoldSpeed"/>.</summary>
    [Setting("lock_rotor")]
    public bool? LockRotor { get; init; }

    /// <summary>Gets the speed at which a dynamometer holds the shaft (mechanical rad/s).</summary>
    [Setting("hold_speed_rpm", Min = -1e5f, Max = 1e5f)]
    public double? HoldSpeed { get; init; }

    /// <summary>Gets the hardware faults that begin.</summary>
    public HardwareFaults Inject { get; init; }

    /// <summary>Gets the hardware faults that end.</summary>
    public HardwareFaults Release { get; init; }

    internal IEnumerable<(ControlMode Mode, double Value)> References =>
        from reference in new (ControlMode Mode, double? Value)[]
        {
            (ControlMode.Speed, Speed),
            (ControlMode.Position, Position),
            (ControlMode.Torque, Torque),
            (ControlMode.Current, Current),
            (ControlMode.Voltage, Voltage),
        }
        where reference.Value.HasValue
        select (reference.Mode, reference.Value.GetValueOrDefault());

    /// <summary>Checks every value.</summary>
    /// <param name="duration">The length of the run (s).</param>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    internal void Validate(double duration)
    {
        SpecCheck.Declared(this);
        SpecCheck.Range(nameof(At), At, 0, double.MaxNative(duration, 0));
    }
}
