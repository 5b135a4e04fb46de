using MotorControl.Hal;

namespace MotorControl.Drives;

/// <summary>How a drive sees the motor's current.</summary>
internal enum CurrentSensing
{
    Phases,

    /// <summary>In the DC link, which carries nothing while the three low sides are on.</summary>
    Link,
    None,
}

/// <summary>What tuning needs to know of a board.</summary>
internal readonly record struct BoardFacts(
    BoardTiming Timing, SensorScale BusScale, float CurrentRange, float MaxDuty = 1f, CurrentSensing Sensing = CurrentSensing.Phases)
{
    /// <summary>Gets the longest low-side pulses that leave the current in sight.</summary>
    /// <remarks>With no sensor, only a back-EMF within a tenth of the bus can build a current up against them.</remarks>
    public float MaxBootstrapDuty => Sensing == CurrentSensing.Phases ? 1f : Sensing == CurrentSensing.Link ? 0.5f : 0.1f;

    /// <summary>For a drive that reads all three phase currents, and so caps the duty where the shunts need it.</summary>
    public static BoardFacts WithPhaseCurrents<TBoard>(ref TBoard board)
        where TBoard : struct, IDriveBoard, IPhaseCurrentSensor
    {
        BoardTiming timing = board.Timing;
        return new(
            timing,
            board.BusScale,
            PhaseCurrentMeter.RangeOf(board.CurrentScale),
            OutputStage.MaxDutyFor(timing, board.MinLowSideTime),
            default(TBoard) is ISensesInLink ? CurrentSensing.Link : CurrentSensing.Phases);
    }

    public static BoardFacts WithLinkCurrent<TBoard>(ref TBoard board)
        where TBoard : struct, IDriveBoard, ILinkCurrentSensor =>
        new(board.Timing, board.BusScale, board.LinkCurrentScale.Highest, Sensing: CurrentSensing.Link);

    public static BoardFacts WithoutCurrent<TBoard>(ref TBoard board)
        where TBoard : struct, IDriveBoard => new(board.Timing, board.BusScale, float.MaxValue, Sensing: CurrentSensing.None);
}
