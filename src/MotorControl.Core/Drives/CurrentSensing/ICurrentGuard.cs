using MotorControl.Frames;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>One way of measuring the motor's current and holding it to its trip. It belongs to the drive, not to the law.</summary>
internal interface ICurrentGuard<TBoard>
    where TBoard : struct
{
    /// <summary>Takes one sample of the offsets, with the outputs off. Returns true when that has ended, well or with a fault.</summary>
    bool Calibrate(ref TBoard board, Drive drive, bool first, out FaultReport fault);

    /// <summary>Takes this period's sample. If it is too high, saturated or invalid, it trips the drive and returns false.</summary>
    bool Sample(ref TBoard board, Drive drive, out Uvw currents);

    /// <summary>Takes note of the duties just written.</summary>
    void Note(Uvw duties);

    /// <summary>Runs one period before the law's first.</summary>
    void BeginRun(Drive drive);

    /// <summary>Runs in the speed interrupt, before the law.</summary>
    void BeforeSpeedStep(Drive drive);

    /// <summary>Runs in the speed interrupt, after the law.</summary>
    void AfterSpeedStep(Drive drive);
}
