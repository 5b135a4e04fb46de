using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

// What the interrupts share, and what a law's contexts reach. None of it needs the board's type.
public abstract partial class Drive
{
    /// <summary>After these faults the bridge, its samples or the speed that would end a short circuit cannot be trusted.</summary>
    private protected const Faults OpenOnly =
        Faults.OverCurrentHardware | Faults.OverCurrent | Faults.OverTemperature | Faults.Adc | Faults.Encoder | Faults.LostLock;

    /// <summary>The period in which the tracking watch looks. The servo's schedule has the least to do in it.</summary>
    private const int TrackingTurn = 7;

    internal DriveManager Manager;
    internal Signals Signals;
    internal RunStage Stage;

    private DriveTuning _tuning;

    // The speed interrupt's state.
    internal int StartingPeriods;
    private StallWatch _stall;
    private TrackingWatch _tracking;
    private ActiveLimits _tracked;

    /// <summary>Gets how many speeds the law has reported in this run, so that slow work can take turns. It wraps.</summary>
    internal int SpeedReports { get; private set; }

    /// <summary>Gets the tuning in force. Commands cannot pre-empt a handler, so it stays the same throughout one.</summary>
    internal DriveTuning ActiveTuning
    {
        [MethodImpl(AggressiveInlining)]
        get => _tuning;
    }

    /// <summary>Gets whether the control law is running.</summary>
    internal bool IsControlling
    {
        [MethodImpl(AggressiveInlining)]
        get => Stage >= RunStage.FirstDuties;
    }

    /// <summary>Gets whether a start has been accepted, and has not reached the control law yet.</summary>
    internal bool IsInitialising
    {
        [MethodImpl(AggressiveInlining)]
        get => Stage is RunStage.Calibrating or RunStage.Bootstrap;
    }

    /// <summary>Gets whether the field is being weakened and the line back-EMF would reach the bus without it.</summary>
    /// <remarks>A bus that has collapsed or cannot be read counts as at its lower trip, to which the diodes may safely charge it.</remarks>
    private protected bool IsAboveBaseSpeed
    {
        [MethodImpl(AggressiveInlining)]
        get => _tuning.WeakensField && ExceedsBus();
    }

    /// <summary>Trips the drive from the current interrupt. The outputs go off in this same period.</summary>
    internal abstract void TripFromCurrent(FaultReport fault);

    /// <summary>Trips the drive for a law, which may go on finding the same fault while the windings are shorted for it.</summary>
    internal void TripFromLaw(FaultReport fault)
    {
        if (Stage == RunStage.ShortCircuit && (fault.Kind & OpenOnly) == 0)
        {
            Manager.Trip(fault);
        }
        else
        {
            TripFromCurrent(fault);
        }
    }

    /// <summary>Trips the drive from the speed interrupt.</summary>
    [MethodImpl(NoInlining)]
    internal void TripFromSpeed(Faults kind, float value, float limit)
    {
        // Posted first, so that a current interrupt in between cannot turn the outputs back on.
        Manager.PostFromSpeed(new(kind, value, limit));
        ReleaseOutputs();
    }

    /// <summary>Trips the drive from the relay interrupt.</summary>
    internal void TripFromRelay(FaultReport fault)
    {
        Manager.PostFromRelay(fault);
        ReleaseOutputs();
    }

    [MethodImpl(NoInlining)]
    internal void TripOnStall() => TripFromSpeed(Faults.Stall, _tuning.Protection.StallTime, _tuning.Protection.StallTime);

    /// <summary>Gets whether the latest <see cref="CheckSpeed"/> ran the tracking watch, which leaves the period less to spare.</summary>
    internal bool HasWatchedTracking
    {
        [MethodImpl(AggressiveInlining)]
        get => (SpeedReports & (TrackingWatch.PeriodsPerLook - 1)) == TrackingTurn;
    }

    /// <summary>Checks a speed, once in a speed interrupt, and trips a run if it is too high or not finite.</summary>
    /// <remarks>It also gives the tracking watch its turns, which so cost nothing in a law that does not know its speed.</remarks>
    [MethodImpl(AggressiveInlining)]
    internal bool CheckSpeed(float speed)
    {
        if (MathF.Abs(speed) <= _tuning.Protection.OverSpeed)
        {
            if ((++SpeedReports & (TrackingWatch.PeriodsPerLook - 1)) == TrackingTurn)
            {
                WatchTracking();
            }

            return true;
        }

        TripOnSpeed(speed);
        return false;
    }

    /// <summary>Counts the speed periods in a row for which the law is trying to start the motor, and trips at their limit.</summary>
    [MethodImpl(AggressiveInlining)]
    internal void TimeStart(bool isTrying)
    {
        if (!isTrying)
        {
            StartingPeriods = 0;
        }
        else if (++StartingPeriods > _tuning.BootPeriods)
        {
            TripFromSpeed(Faults.Timeout, _tuning.StartTimeout, _tuning.StartTimeout);
        }
    }

    internal void WatchStall(bool isStraining)
    {
        if (_stall.Step(_tuning.Stall, isStraining, Signals.Speed))
        {
            TripOnStall();
        }
    }

    /// <summary>
    /// Returns the mode and value in force: with none since the last stop or reset, zero speed, or zero torque while stopping.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    internal ControlMode ReadReference(out float value)
    {
        ref readonly Reference reference = ref _reference.Latest;
        if (reference.Epoch != Manager.Epoch || Stage == RunStage.Stopping)
        {
            value = 0f;
            return Stage == RunStage.Stopping ? ControlMode.Torque : ControlMode.Speed;
        }

        value = reference.Value;
        return reference.Mode;
    }

    [MethodImpl(AggressiveInlining)]
    internal long ReadPositionReference() => _reference.Latest.Position;

    private protected void Activate(DriveTuning tuning) => Volatile.Write(ref _tuning, tuning);

    /// <summary>Clears the speed interrupt's watches, while the law is not running.</summary>
    [MethodImpl(AggressiveInlining)]
    private protected void RestWatches()
    {
        StartingPeriods = 0;
        _stall = default;
        _tracked = ActiveLimits.None;
        SpeedReports = 0;
    }

    [MethodImpl(NoInlining)]
    private void WatchTracking()
    {
        ControlMode mode = ReadReference(out float reference);
        if (Signals.IsStarting || (mode != ControlMode.Speed && mode != ControlMode.Position) || SpeedReports == TrackingTurn)
        {
            _tracking = default;
            _tracked = ActiveLimits.None;
            return;
        }

        // A position has no speed to be far from, but the shaft can hunt about it. A law that reports no ramp is held to its target.
        bool isSpeed = mode == ControlMode.Speed;
        reference = isSpeed && Signals.SpeedReference != 0f ? Signals.SpeedReference : reference;
        float command = isSpeed ? reference : Travel.ToFloat(ReadPositionReference());
        ActiveLimits found = _tracking.Look(_tuning.Tracking, Signals.Speed, reference, command);
        _tracked = isSpeed ? found : found & ActiveLimits.Oscillation;
    }

    [MethodImpl(NoInlining)]
    private bool ExceedsBus() => FloatMath.Sqrt3 * MathF.Abs(Signals.ElectricalSpeed) * _tuning.FluxLinkage
        > FloatMath.Max(Signals.Bus, _tuning.Protection.UnderVoltage);

    [MethodImpl(NoInlining)]
    private void TripOnSpeed(float speed)
    {
        if (IsControlling || IsInitialising)
        {
            TripFromSpeed(FloatMath.IsFinite(speed) ? Faults.OverSpeed : Faults.NonFinite, speed, _tuning.Protection.OverSpeed);
        }
    }
}
