using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Joins an inrush relay to any drive, so that the motor runs only while the pre-charge resistor is bypassed.</summary>
/// <remarks>
/// References and settings go straight to <see cref="Drive"/>. A start given there is watched too, from the next relay interrupt.
/// </remarks>
public abstract class SystemManager
{
    private InrushRelay _relay;

    // Written by commands, and by the relay interrupt.
    private uint _earlyStarts;
    private uint _earlyStartsSeen;

    private protected SystemManager(Drive drive, in RelaySettings settings)
    {
        Drive = drive;
        _relay = new(settings);
    }

    /// <summary>Gets the drive.</summary>
    public Drive Drive { get; }

    /// <summary>Gets how far the pre-charge has come.</summary>
    public RelayState Relay
    {
        get
        {
            Drive.ReadAfresh();
            return _relay.State;
        }
    }

    /// <summary>
    /// Starts the drive if the relay is <see cref="RelayState.Ready"/>. Otherwise the drive trips with <see cref="Faults.Relay"/>.
    /// </summary>
    /// <remarks>An early start is never kept for later, so the motor cannot start by itself when the mains return.</remarks>
    public void Start()
    {
        if (Relay == RelayState.Ready)
        {
            Drive.Start();
        }
        else
        {
            Volatile.Write(ref _earlyStarts, _earlyStarts + 1);
        }
    }

    /// <summary>Stops the drive. The relay stays closed.</summary>
    public void Stop() => Drive.Stop();

    /// <summary>Clears the faults of the drive and of the relay. The relay itself follows only the bus.</summary>
    public void Reset() => Drive.Reset();

    /// <summary>Call this every millisecond, in every state, at the speed interrupt's priority or a lower one.</summary>
    public abstract void OnRelayInterrupt();

    /// <summary>Steps the relay on the drive's latest bus sample, and returns whether its coil is to be energised.</summary>
    [MethodImpl(AggressiveInlining)]
    private protected bool Supervise()
    {
        RelayState state = _relay.Step(Drive.Signals.Bus);
        uint earlyStarts = _earlyStarts;
        if (earlyStarts != _earlyStartsSeen || (state != RelayState.Ready && Drive.Manager.State == DriveState.Run))
        {
            // The gates go off before the caller opens the contacts, which then break no motor current.
            _earlyStartsSeen = earlyStarts;
            Drive.TripFromRelay(new(Faults.Relay, _relay.BusVoltage, _relay.CloseVoltage));
        }

        return state != RelayState.Open;
    }
}
