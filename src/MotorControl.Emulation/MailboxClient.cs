using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using MotorControl.BareMetal;
using MotorControl.Emulation.Processor;
using MotorControl.Simulation;

namespace MotorControl.Emulation;

/// <summary>The host's side of an image's mailbox: what a debugger would do.</summary>
internal sealed class MailboxClient
{
    private const string Symbol = "MotorControlMailbox";

    // In instructions: a twentieth of a second of the chip's time, and what a sleep is taken to last.
    private const int Patience = 12_000_000, Sleep = 1_000;

    private readonly EmulatedProcessor _cpu;
    private readonly uint _address;

    /// <summary>Runs the image from reset until its mailbox is open, and checks that it is the kind expected.</summary>
    public MailboxClient(EmulatedProcessor cpu, string driveType)
    {
        _cpu = cpu;
        _address = cpu.Image.Has(Symbol)
            ? cpu.Image.AddressOf(Symbol)
            : throw Mismatch("has no mailbox. Its Main must create a Mailbox and serve it");
        RunUntil(() => Box.Magic == MailboxLayout.Ready, "open its mailbox");
        if (Box.Version != MailboxLayout.CurrentVersion)
        {
            throw Mismatch($"has mailbox version {Box.Version}, but this tool speaks version {MailboxLayout.CurrentVersion}. {Rebuild}");
        }

        string actual = string.Concat(Encoding.ASCII.GetString(Box.DriveType).Where(letter => !char.IsControl(letter)));
        if (actual != driveType)
        {
            throw Mismatch($"is an image of the {actual} drive, but the scenario's drive is {driveType}");
        }
    }

    public ref MailboxLayout Box => ref _cpu.At<MailboxLayout>(_address);

    /// <summary>Gets why the image refused the last settings.</summary>
    public SettingProblem Problem => new(
        _cpu.Image.TextAt(Box.Problem.Name) ?? "A setting",
        Box.Problem.Value,
        Box.Problem.Min,
        Box.Problem.Max,
        _cpu.Image.TextAt(Box.Problem.Reason));

    private static string Rebuild => "Build it with the packages of the same version as the tool";

    /// <summary>Copies a boxed struct into a block. Settings hold no references, and so have the same bytes here and there.</summary>
    public unsafe void Write(MailboxBlock block, object settings)
    {
        int size = RuntimeHelpers.SizeOf(settings.GetType().TypeHandle);
        if (block.Size != size)
        {
            throw Mismatch($"expects {block.Size} bytes of settings where this tool's {settings.GetType().Name} has {size}. {Rebuild}");
        }

        var pin = GCHandle.Alloc(settings, GCHandleType.Pinned);
        try
        {
            new ReadOnlySpan<byte>((void*)pin.AddrOfPinnedObject(), size).CopyTo(_cpu.Bytes(block.Address, size));
        }
        finally
        {
            pin.Free();
        }
    }

    /// <summary>Posts a request, and runs the main program until it has answered.</summary>
    /// <returns>Whether it was accepted.</returns>
    public bool Ask(MailboxRequest request)
    {
        Box.Request = (uint)request;
        RunUntil(() => Box.Request == (uint)MailboxRequest.None, $"answer the request {request}");
        return Box.Refused == 0;
    }

    private void RunUntil(Func<bool> isDone, string what)
    {
        // RAM holds rubbish until the image has cleared it, so it runs before the first look.
        for (int run = _cpu.RunMain(); !isDone(); run += Math.Max(_cpu.RunMain(), Sleep))
        {
            if (run > Patience)
            {
                throw Mismatch($"did not {what} in time. Its main loop must call Mailbox.Serve");
            }
        }
    }

    private SimulationException Mismatch(string what) => new($"{_cpu.Image.Path} {what}.");
}
