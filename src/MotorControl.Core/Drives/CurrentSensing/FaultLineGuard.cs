using MotorControl.Frames;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>For a board with no current sensor. The fault line, which the sequencer polls, is its only measure of current.</summary>
internal struct FaultLineGuard<TBoard> : ICurrentGuard<TBoard>
    where TBoard : struct
{
    private int _periods;

    // There is no offset, but the last run's current needs the same time to die away.
    [MethodImpl(AggressiveInlining)]
    public bool Calibrate(ref TBoard board, Drive drive, bool first, out FaultReport fault)
    {
        fault = default;
        _periods = first ? 1 : _periods + 1;
        return _periods >= drive.ActiveTuning.OffsetSamples;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly bool Sample(ref TBoard board, Drive drive, out Uvw currents)
    {
        currents = default;
        return true;
    }

    public readonly void Note(Uvw duties)
    {
    }

    public readonly void BeginRun(Drive drive)
    {
    }

    public readonly void BeforeSpeedStep(Drive drive)
    {
    }

    public readonly void AfterSpeedStep(Drive drive)
    {
    }
}
