using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Measures the phases, and rebuilds one whose duty is too high for its shunt. That frees the rest of the bus.</summary>
internal struct RebuildingCurrentGuard<TBoard> : ICurrentGuard<TBoard>
    where TBoard : struct, IPwm, IPhaseCurrentSensor
{
    private PhaseCurrentMeter _meter;
    private ThreeShunts _shunts;

    public void Attach(ref TBoard board)
    {
        _meter.SetScale(board.CurrentScale);
        _shunts = new(board.Timing, board.MinLowSideTime);
    }

    [MethodImpl(AggressiveInlining)]
    public bool Calibrate(ref TBoard board, Drive drive, bool first, out FaultReport fault) =>
        _meter.Calibrate(board.ReadPhaseCurrents(), first, drive, out fault);

    [MethodImpl(AggressiveInlining)]
    public readonly bool Sample(ref TBoard board, Drive drive, out Uvw currents)
    {
        PhaseCodes codes = board.ReadPhaseCurrents();
        currents = _shunts.Rebuild(_meter.Read(codes));
        return _meter.Check(drive, codes, currents);
    }

    [MethodImpl(AggressiveInlining)]
    public void Note(Uvw duties) => _shunts.Note(duties);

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
