using System.Runtime.CompilerServices;
using MotorControl.Cli.Export.Glue;
using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Hal.Renesas;
using MotorControl.Scenarios.Files;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Renesas;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;
using BoardFacts = MotorControl.Cli.Export.Glue.BoardFacts;

namespace MotorControl.Cli.Export;

/// <summary>Runs a drive on .NET just as its export will call it, to learn its types and to fill the self-test's tape.</summary>
internal sealed unsafe class Recorder : SteppedController
{
    [ThreadStatic]
    private static Recorder? _current;

    private readonly BoardFacts[] _facts = GC.AllocateArray<BoardFacts>(1, pinned: true);
    private readonly uint[] _words = new uint[BoardCall.MostWords];
    private readonly VirtualBoard _board;
    private readonly BoardPort _port;
    private readonly HostedController _hosted;
    private readonly IChipBoard? _chip;

    private Recorder(VirtualBoard board, Scenario scenario, VirtualBoard? spareChip, int tapeBytes)
        : base(ChangesIn(scenario))
    {
        (_current, _board, _port, Tape) = (this, board, new(board), new(tapeBytes));
        Tape.Begin(Step.Init);
        if (spareChip is null)
        {
            BoardSettings = _facts[0] = BoardFacts.Of(new(board.Driver));
            Send(Call.DisableOutputs);
        }
        else
        {
            BoardSettings = board.GetType().GetProperty(nameof(VirtualRa6t2.Settings))!.GetValue(board)!;
            Type type = spareChip.Driver.GetType().GetGenericTypeDefinition().MakeGenericType(typeof(CBus));
            _chip = (IChipBoard)Activator.CreateInstance(type, default(CBus), BoardSettings)!;
        }

        IDriveBoard driver = _chip is null ? new CBoard(null, (BoardFacts*)Unsafe.AsPointer(ref _facts[0])) : _chip;
        (BoardType, Relay) = (driver.GetType(), scenario.Drive.RelayFor(board.Plant.Spec));
        var roles = new ForwardingBoard(driver);
        Drive = scenario.Drive.Create(roles);
        _hosted = new(Drive, Relay is { } relay ? new SystemManager<ForwardingBoard>(roles, Drive, relay) : null);
        _chip?.StartInterrupts();
        Tape.Mix(1);
    }

    public Tape Tape { get; }

    public override Drive Drive { get; }

    public override DriveStatus Status => _hosted.Status;

    public override DriveState State => _hosted.State;

    /// <summary>Gets <see cref="CBoard"/>, or the register driver of the scenario's chip.</summary>
    public Type BoardType { get; }

    /// <summary>Gets the scenario's <see cref="BoardFacts"/>, or the settings of that driver.</summary>
    public object BoardSettings { get; }

    public RelaySettings? Relay { get; }

    /// <summary>Runs a scenario until it ends or the tape is full.</summary>
    public static Recorder Record(LoadedScenario loaded, int tapeBytes, CancellationToken cancellation)
    {
        Recorder? recorder = null;
        var options = loaded.Options;
        try
        {
            loaded.Run(
                options with
                {
                    CreateController = (board, _) =>
                        recorder = new(board, loaded.Scenario, options.CreateBoard?.Invoke(new(board.Plant.Spec)), tapeBytes),
                    Until = _ => recorder!.Tape.IsFull,
                },
                cancellation);
            recorder!.Tape.End(recorder.Status, recorder._board.Plant.Time);
            return recorder;
        }
        finally
        {
            _current = null;
        }
    }

    /// <summary>Makes one of the drive's calls, and gives the words that answer it.</summary>
    public static uint[] Send(Call call, params ReadOnlySpan<uint> inputs)
    {
        Recorder self = _current!;
        inputs.CopyTo(self._words);
        self._port.Serve(call, self._words);
        self.Tape.Add(call, inputs, self._words.AsSpan(0, BoardCall.All[(int)call].Answers));
        return self._words;
    }

    public override void OnInterrupt(Interrupts interrupt)
    {
        Tape.Begin(StepOf(interrupt));
        Acknowledge(interrupt);
        _hosted.OnInterrupt(interrupt);
        if (interrupt == Interrupts.Speed)
        {
            Tape.AddStatus(Status, _board.Plant.Time);
        }
    }

    public override void Post(DriveCommand command)
    {
        Tape.Begin(StepOf(command));
        _hosted.Post(command);
    }

    public override bool TrySetReference(ControlMode mode, double value)
    {
        Tape.Begin(StepOf(mode), WordsOf(mode, value));
        bool isAccepted = _hosted.TrySetReference(mode, value);
        Tape.Mix(isAccepted ? 1u : 0u);
        return isAccepted;
    }

    public override void Apply(DriveSpec settings)
    {
        Tape.Begin(Step.Apply, NumberOf(settings));
        _hosted.Apply(settings);
        Tape.Mix(1);
    }

    private void Acknowledge(Interrupts interrupt)
    {
        switch (interrupt)
        {
            case Interrupts.OverCurrent:
                _chip?.AcknowledgeOverCurrentInterrupt();
                break;
            case Interrupts.Current:
                _chip?.AcknowledgeCurrentInterrupt();
                break;
            case Interrupts.Speed:
                _chip?.AcknowledgeSpeedInterrupt();
                break;
            default:
                (_chip as IRelayChipBoard)?.AcknowledgeRelayInterrupt();
                break;
        }
    }
}
