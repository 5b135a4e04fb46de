namespace MotorControl.Supervision;

/// <summary>The state machine that all drives share, and the post through which other contexts reach it.</summary>
/// <remarks>
/// Only the current interrupt changes the state. Every other context writes a request of its own and then its byte of the inbox.
/// A start or a reset carries a ticket: the number of stops, resets and faults that it knew of. If one more pre-empts it, the ticket
/// is stale and the command is dropped, so it cannot undo what it never saw.
/// </remarks>
internal struct DriveManager
{
    // Each is pending while its bit differs between the word that is posted and the one that was seen.
    private const uint ForcedOff = 1;
    private const uint RaisedFault = 2;

    private Inbox _posted;
    private Inbox _seen;

    // Written by commands.
    private uint _stops;
    private uint _resets;
    private uint _starts;
    private uint _startTicket;
    private uint _resetTicket;
    private uint _emergencies;
    private ushort _raisedCode;

    // Written by the current interrupt.
    private uint _stopsSeen;
    private uint _resetsSeen;
    private uint _startsSeen;
    private uint _emergenciesSeen;
    private uint _trips;
    private uint _revision;
    private FaultReport _fault;

    // Written by the speed and the relay interrupt.
    private FaultReport _fromSpeed;
    private FaultReport _fromRelay;

    public DriveState State { readonly get; private set; }

    /// <summary>Gets every fault since the last reset.</summary>
    public Faults Faults { readonly get; private set; }

    /// <summary>Gets the first fault since the last reset: the later ones are usually its effects.</summary>
    public readonly FaultReport Fault => _fault;

    /// <summary>
    /// Gets a number that changes with the state and the faults. A lower context that reads them between two equal values has read
    /// them whole, and afresh.
    /// </summary>
    public readonly uint Revision
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            Volatile.ReadBarrier();
            return Volatile.Read(in _revision);
        }
    }

    /// <summary>Gets a number that changes with every stop and reset. A reference that was set under an older one is void.</summary>
    public readonly uint Epoch
    {
        [MethodImpl(AggressiveInlining)]
        get => _stops + _resets;
    }

    public readonly bool HasPost
    {
        [MethodImpl(AggressiveInlining)]
        get => _posted.All != _seen.All;
    }

    public readonly bool HasEmergency
    {
        [MethodImpl(AggressiveInlining)]
        get => _emergencies != _emergenciesSeen;
    }

    /// <summary>Gets whether the over-current interrupt has pre-empted the current interrupt since that last took its post.</summary>
    public readonly bool HasHardwareTrip
    {
        [MethodImpl(AggressiveInlining)]
        get => Volatile.Read(in _posted.OverCurrent) != _seen.OverCurrent;
    }

    public void PostStart()
    {
        // Repeating the start of the present run would only make a current interrupt longer.
        uint ticket = Volatile.Read(in _trips) + Epoch;
        if (State != DriveState.Run || ticket != _startTicket)
        {
            Volatile.Write(ref _startTicket, ticket);
            Volatile.Write(ref _starts, _starts + 1);
            Post(ref _posted.Commands, in _seen.Commands);
        }
    }

    public void PostStop()
    {
        Volatile.Write(ref _stops, _stops + 1);
        Post(ref _posted.Commands, in _seen.Commands);
    }

    public void PostForceOff()
    {
        PostEmergency(ForcedOff);
        PostStop();
    }

    public void PostApplicationFault(ushort code)
    {
        // Of two that are raised within one period, the first is the cause.
        if (((_emergencies ^ Volatile.Read(in _emergenciesSeen)) & RaisedFault) == 0)
        {
            _raisedCode = code;
        }

        PostEmergency(RaisedFault);
        Post(ref _posted.Commands, in _seen.Commands);
    }

    public void PostReset()
    {
        uint trips = Volatile.Read(in _trips);
        if (State != DriveState.Run)
        {
            Volatile.Write(ref _resetTicket, trips);
            Volatile.Write(ref _resets, _resets + 1);
            Post(ref _posted.Commands, in _seen.Commands);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void PostOverCurrent() => Post(ref _posted.OverCurrent, in _seen.OverCurrent);

    public void PostFromSpeed(FaultReport fault) => Post(fault, ref _fromSpeed, ref _posted.Speed, in _seen.Speed);

    public void PostFromRelay(FaultReport fault) => Post(fault, ref _fromRelay, ref _posted.Relay, in _seen.Relay);

    /// <summary>Empties the inbox and records the faults in it. The commands wait for the methods below.</summary>
    public void TakeFaults()
    {
        var posted = new Inbox { All = Volatile.Read(in _posted.All) };
        uint changed = posted.All ^ _seen.All;
        _seen.All = posted.All;
        var news = new Inbox { All = changed };
        if (news.OverCurrent != 0)
        {
            // Each pulse of the line is news to a reset under way, even if the same fault is already recorded.
            _trips++;
            Trip(new(Faults.OverCurrentHardware));
        }

        if (news.Speed != 0)
        {
            Trip(_fromSpeed);
        }

        if (news.Relay != 0)
        {
            Trip(_fromRelay);
        }
    }

    /// <summary>Records a fault that the application has raised, and returns whether it has forced the gates off.</summary>
    [MethodImpl(NoInlining)]
    public bool TakeEmergency()
    {
        uint news = _emergencies ^ _emergenciesSeen;
        _emergenciesSeen = _emergencies;
        if ((news & RaisedFault) != 0)
        {
            // Like the fault line, it is news to a reset under way.
            _trips++;
            Trip(new(Faults.Application, _raisedCode));
        }

        return (news & ForcedOff) != 0;
    }

    [MethodImpl(AggressiveInlining)]
    public bool TakeStop() => Take(ref _stopsSeen, _stops);

    [MethodImpl(AggressiveInlining)]
    public bool TakeReset() => Take(ref _resetsSeen, _resets) && _resetTicket == _trips;

    [MethodImpl(AggressiveInlining)]
    public bool TakeStart() => Take(ref _startsSeen, _starts) && _startTicket == _trips + Epoch;

    [MethodImpl(AggressiveInlining)]
    public void Apply(DriveEvent trigger)
    {
        State = DriveStateTable.Next(State, trigger);
        _revision++;
        if (trigger == DriveEvent.Reset)
        {
            Faults = Faults.None;
            _fault = default;
        }
    }

    /// <summary>Records a fault. Only the current interrupt may call it.</summary>
    public void Trip(FaultReport fault)
    {
        if ((Faults & fault.Kind) == 0)
        {
            _fault = Faults == Faults.None ? fault : _fault;
            Faults |= fault.Kind;
            _trips++;
            Apply(DriveEvent.Error);
        }
    }

    private void PostEmergency(uint bit) =>
        Volatile.Write(ref _emergencies, (_emergencies & ~bit) | (~Volatile.Read(in _emergenciesSeen) & bit));

    [MethodImpl(AggressiveInlining)]
    private static bool Take(ref uint seen, uint count)
    {
        bool isNew = seen != count;
        seen = count;
        return isNew;
    }

    // One more than the reader has seen always differs from it, however many posts go unread.
    [MethodImpl(AggressiveInlining)]
    private static void Post(ref byte posted, ref readonly byte seen) => Volatile.Write(ref posted, (byte)(Volatile.Read(in seen) + 1));

    private static void Post(FaultReport fault, ref FaultReport slot, ref byte posted, ref readonly byte seen)
    {
        // While a report is unread, the reader could pre-empt a second one half written.
        if (posted == Volatile.Read(in seen))
        {
            slot = fault;
            Post(ref posted, in seen);
        }
    }
}
