using MotorControl.Hal;

namespace MotorControl.Drives;

/// <summary>The sensors of a built-in law: the drive's own copy of the board, since a board may hold state.</summary>
internal readonly struct SharedBoard<TBoard, TSettings>(Drive<TBoard, TSettings> drive)
    where TBoard : struct, IDriveBoard
    where TSettings : struct
{
    public ref TBoard Sensors
    {
        [MethodImpl(AggressiveInlining)]
        get => ref drive.Board;
    }
}
