using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What a control law may read and report in the speed interrupt.</summary>
[NoDefault("belongs to no drive")]
public readonly ref struct SpeedContext
{
    internal readonly Drive Drive;

    [MethodImpl(AggressiveInlining)]
    internal SpeedContext(Drive drive) => Drive = drive;

    /// <summary>Gets the latest bus voltage (V).</summary>
    public float BusVoltage => Signals.Bus;

    /// <summary>Gets the current that the current interrupt last reported (A peak).</summary>
    public Dq Current => new(Signals.CurrentD, Signals.CurrentQ);

    /// <summary>Gets the voltage that the current interrupt last reported (V peak).</summary>
    public Dq Voltage => new(Signals.VoltageD, Signals.VoltageQ);

    /// <summary>Gets the DC link's latest current (A), on a drive that measures it.</summary>
    public float LinkCurrent => Signals.LinkCurrent;

    /// <summary>Gets the target while the mode is <see cref="ControlMode.Position"/>.</summary>
    public Travel TargetPosition => new(Drive.ReadPositionReference());

    internal ref Signals Signals
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Drive.Signals;
    }

    /// <summary>Returns the mode in force. With no reference since the last stop it is speed, and while stopping it is torque.</summary>
    /// <param name="value">The reference in that mode: mechanical rad/s, N m, A or V. It is finite, and zero in those two cases.</param>
    /// <returns>The mode.</returns>
    [MethodImpl(AggressiveInlining)]
    public ControlMode ReadReference(out float value) => Drive.ReadReference(out value);

    /// <summary>Reports the measured or estimated speed. During a run the drive trips if it is too high, or not finite.</summary>
    /// <remarks>
    /// Report it once in each period. The drive then adds <see cref="ActiveLimits.OffReference"/>, <see cref="ActiveLimits.Backwards"/>
    /// or <see cref="ActiveLimits.Oscillation"/> to its status if the speed does not follow the reference.
    /// </remarks>
    /// <param name="speed">Mechanical speed (rad/s).</param>
    /// <param name="polePairs">The motor's pole pairs.</param>
    /// <returns>False if the speed is beyond the trip, so that the outer loops need not run.</returns>
    [MethodImpl(AggressiveInlining)]
    public bool ReportSpeed(float speed, float polePairs)
    {
        Signals.Speed = speed;
        Signals.ElectricalSpeed = speed * polePairs;
        return Drive.CheckSpeed(speed);
    }

    /// <summary>Reports the shaft's position, for the status.</summary>
    /// <param name="position">Mechanical travel.</param>
    public void ReportPosition(Travel position) => Signals.Position = position.Raw;

    /// <summary>Passes the outer loops' results to the current interrupt, the status and the trace.</summary>
    /// <param name="current">The current wanted (A peak).</param>
    /// <param name="speedReference">The speed reference after its ramp (mechanical rad/s).</param>
    /// <param name="limits">What holds the drive back.</param>
    public void Command(Dq current, float speedReference, ActiveLimits limits)
    {
        Signals.ReferenceD = current.D;
        Signals.ReferenceQ = current.Q;
        Signals.SpeedReference = speedReference;
        Signals.Limits = limits;
    }

    /// <summary>Says, in an idle period, whether a start has to wait with the gates off. The start time-out bounds the wait.</summary>
    /// <param name="mustWait">True while, say, the rotor is still turning too fast to be aligned.</param>
    [MethodImpl(AggressiveInlining)]
    public void HoldStart(bool mustWait) => Signals.MustWait = mustWait;

    /// <summary>Says whether the law is in the phase Boot, until it says otherwise. The start time-out bounds that phase.</summary>
    /// <param name="isStarting">False once the law follows its reference.</param>
    [MethodImpl(AggressiveInlining)]
    public void ReportStart(bool isStarting) => ReportStart(isStarting, isStarting);

    /// <summary>Trips with <see cref="Faults.Stall"/> once the speed has stayed near zero under strain for the stall time.</summary>
    /// <param name="isStraining">Whether, in this period, the law is pushing as hard as it may for a speed that it is asked for.</param>
    public void WatchStall(bool isStraining) => Drive.WatchStall(isStraining);

    /// <summary>Trips the drive. The bridge goes to its safe state.</summary>
    /// <param name="fault">The cause. With no kind, it is <see cref="Faults.Application"/>.</param>
    public void Trip(FaultReport fault) => Trip(fault.Named().Kind, fault.Value, fault.Limit);

    [MethodImpl(AggressiveInlining)]
    internal void Trip(Faults kind, float value, float limit) => Drive.TripFromSpeed(kind, value, limit);

    /// <summary>For a law that is also in the phase Boot while it follows a reference too low for closed loop, which is no wait.</summary>
    [MethodImpl(AggressiveInlining)]
    internal void ReportStart(bool isStarting, bool isTrying)
    {
        Signals.IsStarting = isStarting;
        Drive.TimeStart(isTrying);
    }
}
