using System.Runtime.CompilerServices;
using MotorControl.Drives;
using MotorControl.Numerics;
using MotorControl.Supervision;
using static MotorControl.BareMetal.MailboxMemory;

namespace MotorControl.BareMetal;

/// <summary>Lets a debugger, or <c>motorctl run --firmware</c>, set up, command and watch a drive through RAM.</summary>
/// <remarks>An image has one. Use it from the main loop only, never from a handler.</remarks>
/// <typeparam name="TBoardSettings">The board's settings.</typeparam>
/// <typeparam name="TDriveSettings">The drive's settings.</typeparam>
public sealed unsafe class Mailbox<TBoardSettings, TDriveSettings>
    where TBoardSettings : unmanaged
    where TDriveSettings : unmanaged
{
    // The host writes these. Objects never move on bare metal.
    private readonly TBoardSettings _boardSettings;
    private readonly TDriveSettings _driveSettings;
    private readonly RelaySettings _relaySettings;
    private bool _isServing;

    /// <summary>Opens the mailbox.</summary>
    /// <param name="driveType">The drive's name in a scenario file, such as <c>"encoder-foc"u8</c>: at most 24 bytes.</param>
    public Mailbox(ReadOnlySpan<byte> driveType)
    {
        driveType.CopyTo(Box.DriveType);
        Box.Version = MailboxLayout.CurrentVersion;
        Box.BoardSettings = new((uint)Unsafe.AsPointer(in _boardSettings), sizeof(TBoardSettings));
        Box.DriveSettings = new((uint)Unsafe.AsPointer(in _driveSettings), sizeof(TDriveSettings));
        Box.RelaySettings = new((uint)Unsafe.AsPointer(in _relaySettings), sizeof(RelaySettings));
        Volatile.Write(ref Box.Magic, MailboxLayout.Ready);
    }

    /// <summary>Gets whether the host has written the settings, so that the board and the drive can be made from them.</summary>
    public bool HasSettings => _isServing || Request == MailboxRequest.Configure;

    /// <summary>Gets the board's settings, once <see cref="HasSettings"/> is true.</summary>
    public ref readonly TBoardSettings BoardSettings => ref _boardSettings;

    /// <summary>Gets the drive's settings, once <see cref="HasSettings"/> is true.</summary>
    public ref readonly TDriveSettings DriveSettings => ref _driveSettings;

    /// <summary>Gets the inrush relay's settings, on a board that has one, once <see cref="HasSettings"/> is true.</summary>
    public ref readonly RelaySettings RelaySettings => ref _relaySettings;

    private static MailboxRequest Request => (MailboxRequest)Volatile.Read(in Box.Request);

    /// <summary>Carries out the host's request, if there is one, and publishes the drive's status. Call it over and over.</summary>
    /// <param name="drive">The drive.</param>
    /// <param name="system">What joins the drive to an inrush relay, if there is one.</param>
    public void Serve(Drive<TDriveSettings> drive, SystemManager? system = null)
    {
        MailboxRequest request = Request;
        if (request != MailboxRequest.None)
        {
            Box.Refused = TryCarryOut(request, drive, system) ? 0u : 1u;
        }

        Publish(drive, system);
        _isServing = true;
        if (request != MailboxRequest.None)
        {
            Volatile.Write(ref Box.Request, (uint)MailboxRequest.None);
        }
    }

    // Apart, so that its copy of the status is not on the stack while new settings are derived.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Publish(Drive drive, SystemManager? system)
    {
        Box.Status = drive.Status;
        Box.Relay = system?.Relay ?? RelayState.Ready;
    }

    private static uint AddressOf(string? text) => Unsafe.As<string?, uint>(ref text);

    private bool TryCarryOut(MailboxRequest request, Drive<TDriveSettings> drive, SystemManager? system)
    {
        switch (request)
        {
            case MailboxRequest.Start when system is not null:
                system.Start();
                return true;
            case MailboxRequest.Start:
                drive.Start();
                return true;
            case MailboxRequest.Stop:
                drive.Stop();
                return true;
            case MailboxRequest.Reset:
                drive.Reset();
                return true;
            case MailboxRequest.ForceOff:
                drive.ForceOff();
                return true;
            case MailboxRequest.RaiseFault:
                drive.RaiseFault((ushort)(int)Box.Value);
                return true;
            case MailboxRequest.ApplySettings:
                bool accepted = drive.TryApply(_driveSettings, out SettingProblem problem);
                Box.Problem = new(AddressOf(problem.Name), problem.Value, problem.Min, problem.Max, AddressOf(problem.Reason));
                return accepted;
        }

        return request switch
        {
            MailboxRequest.Configure => !_isServing,
            MailboxRequest.SetSpeed => drive.TrySetSpeed(Box.Value),
            MailboxRequest.SetTorque => drive.TrySetTorque(Box.Value),
            MailboxRequest.SetPosition => drive.TrySetPosition(new Travel(Box.Position)),
            MailboxRequest.SetCurrent => drive.TrySetCurrent(Box.Value),
            MailboxRequest.SetVoltage => drive.TrySetVoltage(Box.Value),
            _ => false,
        };
    }
}
