using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The sensorless drive's speed interrupt: it chooses the source of the angle, and writes the current references.</summary>
/// <remarks>This part holds the state and finds the rotor. The others run it open loop, closed loop and through standstill.</remarks>
internal partial struct SensorlessSequencer
{
    private Activity _activity;
    private SpeedLoop _speedLoop;
    private SpeedObserver _speedFilter;
    private float _lastPllSpeed;
    private float _extraCurrent;
    private OpenLoop _openLoop;
    private HandOverWatch _watch;
    private InjectionStart _injectionStart;
    private ResistanceTracker _resistance;
    private float _slip;
    private float _movement;
    private int _troubledPeriods;
    private StallWatch _retries;
    private int _lostPeriods;
    private int _blindPeriods;
    private int _catchDebt;
    private bool _hasLocked;
    private bool _hasFailedToCross;

    private enum Activity
    {
        Searching,
        FindingPolarity,
        Aligning,
        Dragging,
        Crossing,
        Injecting,
        Observing,
    }

    public readonly bool IsClosedLoop => _activity >= Activity.Crossing;

    /// <summary>Gets whether the angle in use is one that can be seen, rather than forced or carried through standstill.</summary>
    public readonly bool SeesRotor => _activity >= Activity.Injecting;

    /// <summary>Gets for how many periods the cause of the fault just returned had lasted.</summary>
    public int FaultPeriods { readonly get; private set; }

    /// <summary>Gets for how many it was allowed to.</summary>
    public int FaultLimit { readonly get; private set; }

    /// <summary>Returns whether it is on its way to closed loop. Coasting or dragging the rotor as asked is no attempt.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly bool IsTryingToStart(in SensorlessFocTuning tuning, ControlMode mode, float value) => !SeesRotor
        && (_activity >= Activity.Dragging
            ? mode == ControlMode.Speed && MathF.Abs(value) * tuning.Vector.PolePairs >= tuning.HandOverSpeed
            : mode == ControlMode.Speed || value != 0f);

    /// <summary>Runs while the control law does not.</summary>
    [MethodImpl(NoInlining)]
    public void Idle(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, bool seesRotor)
    {
        Publish(tuning, ref signals, seesRotor ? rotor.Pll.Speed : 0f);
        _speedLoop.Idle(tuning.Vector, ref signals);
        _activity = Activity.Searching;
        _resistance = default;
        rotor.HoldsFrame = false;
        _troubledPeriods = _catchDebt = 0;
        _retries = default;
        _hasLocked = _hasFailedToCross = false;
    }

    /// <summary>Runs one period, and returns the fault to trip, if any.</summary>
    [MethodImpl(AggressiveInlining)]
    public Faults Step(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, ControlMode mode, float value)
    {
        // Where both interrupts have one period, jitter can bring two of these before the other has served a request.
        if (rotor.HasRequest)
        {
            return Faults.None;
        }

        // From the first failed attempt on, time is the progress: a run that outlasts the retries has left them behind.
        if (_retries.Periods > 0)
        {
            _retries.Step(tuning.OpenLoop.Retries, isStraining: true, progress: 1f);
        }

        rotor.Observer.ExtraResistance = _resistance.Extra(tuning.Vector.Torque.Motor);
        _speedLoop.Limiter.FindLimits(tuning.Vector.Torque, signals);
        bool coasts = mode == ControlMode.Torque && value == 0f;
        if (IsClosedLoop)
        {
            return Regulate(tuning, ref rotor, ref signals, mode, value);
        }

        if (_activity == Activity.Searching)
        {
            return AwaitSearch(tuning, ref rotor, ref signals, coasts);
        }

        if (_activity == Activity.FindingPolarity)
        {
            return FindPolarity(tuning, ref rotor, ref signals);
        }

        if (coasts && !tuning.Injects)
        {
            Coast(ref rotor, ref signals);
            return Faults.None;
        }

        Faults fault =
            _activity == Activity.Aligning ? Align(tuning, ref rotor, ref signals) : Drag(tuning, ref rotor, ref signals, mode, value);
        float runaway = tuning.OpenLoop.RunawaySpeed * tuning.Observer.FluxLinkage;
        _lostPeriods = Tally(_lostPeriods, new Dq(rotor.QuickBackEmfD, rotor.QuickBackEmfQ).MagnitudeSquared > runaway * runaway);
        return _lostPeriods >= tuning.OpenLoop.RunawayPeriods ? Fail(Faults.LostLock, _lostPeriods) : fault;
    }

    // Counting down as well as up finds a fault that comes and goes, as it does while poles slip.
    [MethodImpl(AggressiveInlining)]
    private static int Tally(int periods, bool bad) => bad ? periods + 1 : periods > 0 ? periods - 1 : 0;

    [MethodImpl(AggressiveInlining)]
    private static void Publish(in SensorlessFocTuning tuning, ref Signals signals, float electricalSpeed)
    {
        signals.ElectricalSpeed = electricalSpeed;
        signals.Speed = electricalSpeed * tuning.PerPolePair;
    }

    [MethodImpl(AggressiveInlining)]
    private Faults Fail(Faults fault, int periods) => Fail(fault, periods, periods);

    [MethodImpl(AggressiveInlining)]
    private Faults Fail(Faults fault, int periods, int limit)
    {
        FaultPeriods = periods;
        FaultLimit = limit;
        return fault;
    }

    [MethodImpl(NoInlining)]
    private void Coast(ref RotorTracker rotor, ref Signals signals)
    {
        signals.ReferenceD = signals.ReferenceQ = signals.SpeedReference = 0f;
        signals.Limits = ActiveLimits.None;
        _activity = Activity.Searching;
        _troubledPeriods = 0;
        rotor.Request(AngleSource.Search);
    }

    [MethodImpl(NoInlining)]
    private Faults AwaitSearch(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals, bool coasts)
    {
        bool found = rotor.Source == AngleSource.Observer;
        bool rests = rotor.Search.IsAtRest && !rotor.Search.HasFound;
        Publish(tuning, ref signals, rotor.Pll.Speed);
        signals.SpeedReference = signals.Speed;
        if (found)
        {
            CloseLoop(rotor, Activity.Observing, signals.Speed, 0f, default);
        }
        else if (rests && tuning.Injects)
        {
            _activity = Activity.FindingPolarity;
            _injectionStart = default;
            rotor.HoldsObserver = rotor.HoldsFrame = true;
            rotor.Request(AngleSource.Injection);
        }
        else if (rests && !coasts)
        {
            BeginAlignment(tuning, ref rotor, tuning.OpenLoop.FirstAngle);
        }

        // What is left is a back-EMF that does not fit the motor's data.
        _troubledPeriods = _activity == Activity.Searching && !coasts ? _troubledPeriods + 1 : 0;
        return _troubledPeriods < tuning.Search.GiveUpPeriods ? Faults.None : Fail(Faults.StartFailed, _troubledPeriods);
    }

    [MethodImpl(NoInlining)]
    private Faults FindPolarity(in SensorlessFocTuning tuning, ref RotorTracker rotor, ref Signals signals)
    {
        MagnetPolarity polarity = _injectionStart.Step(tuning, ref rotor);
        signals.ReferenceD = _injectionStart.Excitation * tuning.PolarityCurrent;
        if (polarity == MagnetPolarity.Unknown)
        {
            // Pulling the rotor in settles it, whichever pole the estimate is on.
            BeginAlignment(tuning, ref rotor, tuning.OpenLoop.FirstAngle - rotor.Pll.Angle);
        }
        else if (polarity != MagnetPolarity.Pending)
        {
            // One sample of a low speed is mostly noise, and the speed loop would turn the shaft to undo it.
            float speed = MathF.Abs(rotor.Pll.Speed) < tuning.ObserverSpeed ? 0f : rotor.Pll.Speed;
            CloseLoop(rotor, Activity.Injecting, speed / tuning.Vector.PolePairs, 0f, default);
            rotor.Request(AngleSource.Injection, new(polarity == MagnetPolarity.South ? 2 * Angle.RawQuarter : 0));
        }

        return _injectionStart.HasFailed ? Fail(Faults.StartFailed, _injectionStart.Periods) : Faults.None;
    }
}
