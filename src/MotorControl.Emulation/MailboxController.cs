using MotorControl.BareMetal;
using MotorControl.Drives;
using MotorControl.Emulation.Processor;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Emulation;

/// <summary>An image that is commanded and watched through its mailbox, in place of a drive in this process.</summary>
internal abstract class MailboxController : Controller
{
    private readonly Dictionary<Interrupts, HandlerRecord> _handlers = [];
    private EmulatedProcessor _cpu = null!;
    private MailboxClient _mailbox = null!;
    private int _heapAtStart;
    private bool _isStatusStale;

    /// <summary>Gets the handlers that have run.</summary>
    public IReadOnlyDictionary<Interrupts, HandlerRecord> Handlers => _handlers;

    /// <summary>Gets the bytes allocated since the image began to serve its mailbox.</summary>
    public int AllocatedAfterStart => _cpu.HeapUsed - _heapAtStart;

    /// <summary>Gets the deepest stack until then. From then on, the processor's own figure counts.</summary>
    public int StartUpStack { get; private set; }

    public override DriveStatus Status
    {
        get
        {
            if (_isStatusStale)
            {
                _cpu.RunMain();
                _isStatusStale = false;
            }

            return _mailbox.Box.Status;
        }
    }

    public override void Post(DriveCommand command)
    {
        _mailbox.Box.Value = 0f;
        _mailbox.Ask(command switch
        {
            DriveCommand.Start => MailboxRequest.Start,
            DriveCommand.Stop => MailboxRequest.Stop,
            DriveCommand.Reset => MailboxRequest.Reset,
            DriveCommand.ForceOff => MailboxRequest.ForceOff,
            DriveCommand.RaiseFault => MailboxRequest.RaiseFault,
            _ => throw new ArgumentOutOfRangeException(nameof(command)),
        });
    }

    public override bool TrySetReference(ControlMode mode, double value)
    {
        if (!double.IsFinite(value))
        {
            return false;
        }

        _mailbox.Box.Value = (float)value;
        _mailbox.Box.Position = ToTravel(value).Raw;
        return _mailbox.Ask(MailboxRequest.SetSpeed + (uint)mode);
    }

    public override void Apply(DriveSpec settings)
    {
        if (!TryApply(settings.BoxedSettings))
        {
            throw new SettingException(_mailbox.Problem);
        }
    }

    /// <returns>Whether the image accepts these boxed settings for its drive.</returns>
    public bool TryApply(object settings)
    {
        _mailbox.Write(_mailbox.Box.DriveSettings, settings);
        return _mailbox.Ask(MailboxRequest.ApplySettings);
    }

    /// <summary>Runs the image from reset, and gives it the chip's and the drive's settings.</summary>
    /// <exception cref="SimulationException">The image does not suit the drive, or it halts.</exception>
    protected void Boot(EmulatedProcessor cpu, object boardSettings, DriveSpec drive, PlantSpec plant)
    {
        (_cpu, _mailbox) = (cpu, new MailboxClient(cpu, drive.Type));
        _mailbox.Write(_mailbox.Box.BoardSettings, boardSettings);
        _mailbox.Write(_mailbox.Box.DriveSettings, drive.BoxedSettings);
        _mailbox.Write(_mailbox.Box.RelaySettings, drive.RelayFor(plant) ?? default);
        _mailbox.Ask(MailboxRequest.Configure);
        (_heapAtStart, StartUpStack, cpu.MainStack) = (cpu.HeapUsed, cpu.MainStack, 0);
    }

    /// <summary>Takes note that a handler has run.</summary>
    /// <returns>The record to add its cost to.</returns>
    protected HandlerRecord Served(Interrupts interrupt, int line)
    {
        _isStatusStale = true;
        return _handlers.TryGetValue(interrupt, out HandlerRecord? record)
            ? record
            : _handlers[interrupt] = new() { Line = line, Priority = PriorityOf(line) };
    }

    /// <returns>The priority that the image has given a line.</returns>
    public abstract int PriorityOf(int line);
}
