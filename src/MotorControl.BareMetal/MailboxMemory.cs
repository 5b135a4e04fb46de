using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MotorControl.Drives;
using MotorControl.Supervision;

namespace MotorControl.BareMetal;

/// <summary>What a host can ask of an image. The numbers are part of the documented mailbox.</summary>
internal enum MailboxRequest : uint
{
    None = 0,
    Configure = 1,
    Start = 2,
    Stop = 3,
    Reset = 4,
    ApplySettings = 5,
    ForceOff = 6,
    RaiseFault = 7,

    // In the order of ControlMode.
    SetSpeed = 16,
    SetTorque = 17,
    SetPosition = 18,
    SetCurrent = 19,
    SetVoltage = 20,
}

/// <summary>Where a block of settings is, and its size in bytes.</summary>
internal readonly record struct MailboxBlock(uint Address, int Size);

/// <summary>A <see cref="SettingProblem"/>, with the addresses of its two strings in flash.</summary>
internal readonly record struct MailboxProblem(uint Name, float Value, float Min, float Max, uint Reason);

[InlineArray(Length)]
internal struct MailboxName
{
    public const int Length = 24;

    private byte _first;
}

/// <summary>The bytes at the symbol MotorControlMailbox. They are laid out alike on the chip and on a 64-bit host.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct MailboxLayout
{
    /// <summary>"MCMB", which the image writes once the rest is ready.</summary>
    public const uint Ready = 0x424D_434D;

    /// <summary>Raise this with any change to this struct, to <see cref="DriveStatus"/> or to a drive's or a board's settings.</summary>
    public const uint CurrentVersion = 2;

    public uint Magic;
    public uint Version;
    public MailboxName DriveType;
    public MailboxBlock BoardSettings;
    public MailboxBlock DriveSettings;
    public MailboxBlock RelaySettings;

    /// <summary>A <see cref="MailboxRequest"/>. The host writes it last, and the image clears it when it has answered.</summary>
    public uint Request;
    public uint Refused;
    public long Position;
    public float Value;
    public MailboxProblem Problem;
    public RelayState Relay;
    public DriveStatus Status;
}

/// <summary>Holds nothing else, so that the build can give its one field the name MotorControlMailbox.</summary>
internal static class MailboxMemory
{
    public static MailboxLayout Box;
}
