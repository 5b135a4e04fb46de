using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What a control law may read and report in the current interrupt.</summary>
[NoDefault("belongs to no drive")]
public readonly ref struct CurrentContext
{
    internal readonly Drive Drive;

    /// <summary>The stage with which this period began.</summary>
    internal readonly RunStage StageBefore;

    /// <summary>Whether this period has taken a command or a posted fault, and so has less time to spare.</summary>
    internal readonly bool TookPost;

    [MethodImpl(AggressiveInlining)]
    internal CurrentContext(Drive drive, float bus, RunStage stageBefore, bool tookPost)
    {
        Drive = drive;
        BusVoltage = bus;
        StageBefore = stageBefore;
        TookPost = tookPost;
    }

    /// <summary>Gets this period's bus voltage (V).</summary>
    public float BusVoltage { get; }

    /// <summary>Gets the current that the speed interrupt last asked for (A peak).</summary>
    public Dq CurrentReference
    {
        [MethodImpl(AggressiveInlining)]
        get => new(Signals.ReferenceD, Signals.ReferenceQ);
    }

    /// <summary>Gets the electrical speed that the speed interrupt last reported (rad/s).</summary>
    public float ElectricalSpeed
    {
        [MethodImpl(AggressiveInlining)]
        get => Signals.ElectricalSpeed;
    }

    internal ref Signals Signals
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Drive.Signals;
    }

    /// <summary>Reports the d axis's electrical angle at this period's samples, for the status and the trace.</summary>
    /// <param name="angle">The angle.</param>
    [MethodImpl(AggressiveInlining)]
    public void ReportAngle(Angle angle) => Signals.Angle = angle;

    /// <summary>Reports the current and the voltage in the law's own frame, for the speed interrupt, the status and the trace.</summary>
    /// <param name="current">The measured current (A peak).</param>
    /// <param name="voltage">The voltage applied (V peak).</param>
    [MethodImpl(AggressiveInlining)]
    public void Report(Dq current, Dq voltage) => Signals.Publish(current, voltage);

    /// <summary>Trips the drive. The bridge goes to its safe state, and the law's order can no longer turn a gate on.</summary>
    /// <param name="fault">The cause. With no kind, it is <see cref="Faults.Application"/>.</param>
    public void Trip(FaultReport fault) => Drive.TripFromLaw(fault.Named());
}
