using MotorControl.Hal;

namespace MotorControl.Drives;

/// <summary>What tuning needs to know of a board.</summary>
internal readonly record struct BoardFacts(BoardTiming Timing, SensorScale BusScale, float CurrentRange, float MaxDuty = 1f)
{
    /// <summary>A sensor in the DC link sees the windings' current only while the low sides are off.</summary>
    public const float MaxBootstrapDutyInLink = 0.5f;

    /// <summary>With no sensor, only a back-EMF within a tenth of the bus can build a current up against such pulses.</summary>
    public const float MaxBootstrapDutyUnsensed = 0.1f;

    /// <summary>Gets the longest low-side pulses that leave the current in sight.</summary>
    public float MaxBootstrapDuty { get; init; } = 1f;

    /// <summary>For a drive that reads all three phase currents, and so caps the duty where the shunts need it.</summary>
    public static BoardFacts WithPhaseCurrents<TBoard>(ref TBoard board)
        where TBoard : struct, IDriveBoard, IPhaseCurrentSensor
    {
        BoardTiming timing = board.Timing;
        return new(
            timing, board.BusScale, PhaseCurrentMeter.RangeOf(board.CurrentScale), OutputStage.MaxDutyFor(timing, board.MinLowSideTime))
        {
            MaxBootstrapDuty = default(TBoard) is ISensesInLink ? MaxBootstrapDutyInLink : 1f,
        };
    }
}
