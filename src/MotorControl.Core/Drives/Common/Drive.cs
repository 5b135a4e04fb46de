using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What all drives have in common: commands, status and three interrupt handlers.</summary>
/// <remarks>
/// The handlers and the commands run on one core. From the highest priority down they are: over-current, current, speed, and commands.
/// Call commands from one context. They only post a request, which the next current interrupt carries out.
/// </remarks>
public abstract partial class Drive
{
    private Exchange<Reference> _reference;

    private protected Drive(DriveTuning tuning) => _tuning = tuning;

    /// <summary>Gets the manager's state.</summary>
    public DriveState State
    {
        get
        {
            ReadAfresh();
            return Manager.State;
        }
    }

    /// <summary>Gets the first fault since the last reset. Its text says what tripped, with the value and the limit.</summary>
    public FaultReport Fault => ReadVerdict(out _, out _, out _);

    /// <summary>Gets the mode in force. It is speed until a reference selects another, and again after a stop or a reset.</summary>
    public ControlMode Mode
    {
        get
        {
            ReadAfresh();
            return ReadReference(out _);
        }
    }

    /// <summary>Gets the reference in force, before limits and ramps: mechanical rad/s, N m, mechanical rad, A or V.</summary>
    public float Target
    {
        get
        {
            ReadAfresh();
            return ReadReference(out float value) == ControlMode.Position ? new Travel(ReadPositionReference()).Radians : value;
        }
    }

    /// <summary>Gets the state, the faults and the latest measurements.</summary>
    public DriveStatus Status
    {
        get
        {
            FaultReport fault = ReadVerdict(out DriveState state, out DrivePhase phase, out Faults faults);
            bool live = IsControlling;
            return new()
            {
                State = state,
                Phase = phase,
                Fault = fault,
                Faults = faults,
                Limits = live ? TrackingWatch.Join(Signals.Limits, _tracked) : ActiveLimits.None,
                SpeedReference = live ? Signals.SpeedReference : 0f,
                Speed = Signals.Speed,
                Angle = Signals.Angle,
                BusVoltage = Signals.Bus,
                CurrentReference = live ? new Dq(Signals.ReferenceD, Signals.ReferenceQ) : default,
                Current = live ? new Dq(Signals.CurrentD, Signals.CurrentQ) : default,
                Voltage = live ? new Dq(Signals.VoltageD, Signals.VoltageQ) : default,
                PhaseCurrents = live || Stage == RunStage.ShortCircuit ? Signals.PhaseCurrents : default,
                Duties = live ? Signals.Duties : default,
                CurrentOffsets = Signals.Offsets,
                Position = ReadPosition(),
            };
        }
    }

    private DrivePhase Phase => Stage switch
    {
        RunStage.Off => DrivePhase.Idle,
        RunStage.ShortCircuit => DrivePhase.ShortCircuit,
        RunStage.Calibrating or RunStage.Bootstrap => DrivePhase.Init,
        RunStage.Stopping => DrivePhase.Stopping,
        _ => Signals.IsStarting ? DrivePhase.Boot : DrivePhase.Drive,
    };

    /// <summary>Starts the drive, unless it has tripped. With no reference since the last stop or reset, it holds zero speed.</summary>
    public void Start() => Manager.PostStart();

    /// <summary>
    /// Turns the outputs off, so that the motor coasts, and forgets the reference. To brake, first set the speed to zero.
    /// </summary>
    /// <remarks>Above base speed with field weakening, the outputs stay on for now: see <see cref="DrivePhase.Stopping"/>.</remarks>
    public void Stop()
    {
        Manager.PostStop();
        ReleaseOutputs();
    }

    /// <summary>Turns all six gates off at once, in any state and at any speed, and then acts as <see cref="Stop"/> does.</summary>
    /// <remarks>
    /// It also ends the phases <see cref="DrivePhase.Stopping"/> and <see cref="DrivePhase.ShortCircuit"/>. Above base speed the diodes
    /// then rectify the back-EMF into the bus. It needs no interrupt to act, and it clears no fault.
    /// </remarks>
    public void ForceOff()
    {
        // Posted first, so that a current interrupt in between cannot turn the outputs back on.
        Manager.PostForceOff();
        DisableOutputs();
    }

    /// <summary>Trips the drive with <see cref="Faults.Application"/>, for a cause that only the application can see.</summary>
    /// <remarks>The bridge goes to its safe state as after any other fault. A reset does not ask whether the cause has gone.</remarks>
    /// <param name="code">A number of the application's choice, which becomes the <see cref="FaultReport.Value"/>.</param>
    public void RaiseFault(ushort code)
    {
        Manager.PostApplicationFault(code);
        ReleaseOutputs();
    }

    /// <summary>Clears the faults, if their cause has gone, and forgets the reference. It does nothing while running.</summary>
    public void Reset() => Manager.PostReset();

    /// <summary>Returns whether this kind of drive has a mode.</summary>
    /// <param name="mode">The mode.</param>
    /// <returns>True if its references are accepted.</returns>
    public virtual bool Supports(ControlMode mode) => mode == ControlMode.Speed;

    /// <summary>Follows a speed, through the ramp. One beyond the motor's top speed is cut to it.</summary>
    /// <param name="speed">Mechanical speed (rad/s).</param>
    /// <returns>False, with nothing changed, if the value is not finite.</returns>
    public bool TrySetSpeed(float speed) => TrySet(ControlMode.Speed, speed, default);

    /// <summary>Follows a torque, within the current and speed limits.</summary>
    /// <param name="torque">Torque (N m).</param>
    /// <returns>False, with nothing changed, if the value is not finite or the drive has no such mode.</returns>
    public bool TrySetTorque(float torque) => TrySet(ControlMode.Torque, torque, default);

    /// <summary>Moves to a position, along the profile.</summary>
    /// <param name="position">Mechanical travel from where the shaft was when the drive was made.</param>
    /// <returns>False, with nothing changed, if the drive has no such mode.</returns>
    public bool TrySetPosition(Travel position) => TrySet(ControlMode.Position, 0f, position);

    /// <summary>Follows a current.</summary>
    /// <param name="current">Current (A). Its sign is the direction.</param>
    /// <returns>False, with nothing changed, if the value is not finite or the drive has no such mode.</returns>
    public bool TrySetCurrent(float current) => TrySet(ControlMode.Current, current, default);

    /// <summary>Applies a voltage, open loop.</summary>
    /// <param name="voltage">Voltage (V). Its sign is the direction.</param>
    /// <returns>False, with nothing changed, if the value is not finite or the drive has no such mode.</returns>
    public bool TrySetVoltage(float voltage) => TrySet(ControlMode.Voltage, voltage, default);

    /// <summary>Call this when each set of current samples is ready, in every state.</summary>
    public abstract void OnCurrentInterrupt();

    /// <summary>Call this once every speed period, in every state, at a lower priority than the current interrupt.</summary>
    public abstract void OnSpeedInterrupt();

    /// <summary>Call this when the power stage's fault line trips, at the highest priority.</summary>
    public abstract void OnOverCurrentInterrupt();

    /// <summary>Opens a getter of what an interrupt writes, so that a loop that polls it cannot keep the value in a register.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static void ReadAfresh() => Volatile.ReadBarrier();

    /// <summary>Turns the outputs off at once, unless the current interrupt has to choose a safer state.</summary>
    private protected abstract void ReleaseOutputs();

    /// <summary>Turns the outputs off at once, whatever the speed.</summary>
    private protected abstract void DisableOutputs();

    /// <summary>Returns the shaft's position as the speed interrupt has left it. It may be torn.</summary>
    private protected virtual Travel LoadPosition() => new(Signals.Position);

    /// <summary>Returns the shaft's position whole.</summary>
    private protected Travel ReadPosition()
    {
        // A speed interrupt between the loads could pair a new turn with an old count, but it cannot do so twice running.
        ReadAfresh();
        Travel first = LoadPosition();
        ReadAfresh();
        Travel second = LoadPosition();
        ReadAfresh();
        return first.Raw == second.Raw ? first : LoadPosition();
    }

    // It repeats only if the current interrupt has changed the state or the faults meanwhile.
    [MethodImpl(NoInlining)]
    private FaultReport ReadVerdict(out DriveState state, out DrivePhase phase, out Faults faults)
    {
        while (true)
        {
            uint revision = Manager.Revision;
            FaultReport fault = Manager.Fault;
            state = Manager.State;
            phase = Phase;
            faults = Manager.Faults;
            if (Manager.Revision == revision)
            {
                return fault;
            }
        }
    }

    [MethodImpl(NoInlining)]
    private bool TrySet(ControlMode mode, float value, Travel position)
    {
        bool accepted = FloatMath.IsFinite(value) && Supports(mode);
        if (accepted)
        {
            _reference.Write(new(mode, value, position.Raw, Manager.Epoch));
        }

        return accepted;
    }
}
