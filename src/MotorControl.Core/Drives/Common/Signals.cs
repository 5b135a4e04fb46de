using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The words that a drive's interrupts pass to each other and to <see cref="Drive.Status"/>. Each has one writer.</summary>
internal struct Signals
{
    // Written by the current interrupt.
    public float Bus;
    public Angle Angle;
    public float CurrentD;
    public float CurrentQ;
    public float VoltageD;
    public float VoltageQ;
    public float PhaseU;
    public float PhaseV;
    public float PhaseW;
    public float DutyU;
    public float DutyV;
    public float DutyW;
    public Uvw Offsets;

    /// <summary>A phase sensor's highest reading less its lowest at the last start (A): about six times its RMS noise.</summary>
    public float NoiseSpan;

    /// <summary>Whether the legs were last changed by an order to modulate, and not by a commutation step.</summary>
    public bool IsModulating;

    // Written by the speed interrupt.
    public float ReferenceD;
    public float ReferenceQ;
    public float SpeedReference;
    public float Speed;
    public float ElectricalSpeed;
    public ActiveLimits Limits;
    public float LinkCurrent;

    /// <summary>The share of the time for which the link will carry the phase current, from a law that knows it ahead; else zero.</summary>
    public float LinkShare;
    public bool IsSinusoidal;
    public bool IsStarting;

    /// <summary>Whether a start has to wait with the gates off. One law writes it from the current interrupt instead.</summary>
    public bool MustWait;
    public long Position;

    public readonly Uvw PhaseCurrents => new(PhaseU, PhaseV, PhaseW);

    public readonly Uvw Duties => new(DutyU, DutyV, DutyW);

    [MethodImpl(AggressiveInlining)]
    public void Publish(Dq current, Dq voltage)
    {
        CurrentD = current.D;
        CurrentQ = current.Q;
        VoltageD = voltage.D;
        VoltageQ = voltage.Q;
    }
}
