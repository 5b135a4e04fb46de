using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Measures all three phases in every period. The duty must leave low-side shunts their time.</summary>
internal struct PhaseCurrentGuard<TBoard> : ICurrentGuard<TBoard>
    where TBoard : struct, IPhaseCurrentSensor
{
    private PhaseCurrentMeter _meter;

    public void Attach(ref TBoard board) => _meter.SetScale(board.CurrentScale);

    [MethodImpl(AggressiveInlining)]
    public bool Calibrate(ref TBoard board, Drive drive, bool first, out FaultReport fault) =>
        _meter.Calibrate(board.ReadPhaseCurrents(), first, drive, out fault);

    [MethodImpl(AggressiveInlining)]
    public readonly bool Sample(ref TBoard board, Drive drive, out Uvw currents)
    {
        PhaseCodes codes = board.ReadPhaseCurrents();
        currents = _meter.Read(codes);
        return _meter.Check(drive, codes, currents);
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
