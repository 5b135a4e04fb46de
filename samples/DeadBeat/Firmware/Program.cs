global using DriveSettings = MotorControl.Samples.DeadBeat.DeadBeatSettings;
using MotorControl.Drives;
using MotorControl.Estimation;
using MotorControl.Samples.DeadBeat;

namespace MotorControl.Samples.Firmware;

internal static partial class Program
{
    #region doc:dead-beat-firmware
    private static LawDrive<Board, DeadBeatLaw<EncoderRotorSensor<Board>>, DeadBeatSettings, DeadBeatTuning> _drive = null!;

    private static ReadOnlySpan<byte> DriveType => "dead-beat"u8;

    private static LawDrive<Board, DeadBeatLaw<EncoderRotorSensor<Board>>, DeadBeatSettings, DeadBeatTuning> Create(
        in Board board, in DeadBeatSettings settings) => new(board, new(new(board, settings.EncoderCounts)), settings);
    #endregion
}
