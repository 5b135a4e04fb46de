using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using MotorControl.Drives;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Cli.Export;

/// <summary>An exported drive in a loaded library, in place of a drive on .NET. Only its header's functions are used.</summary>
internal sealed unsafe class NativeController : SteppedController
{
    [ThreadStatic]
    private static NativeController? _current;

    private readonly delegate* unmanaged<uint, uint*, delegate* unmanaged<uint, uint*, int>, int> _perform;
    private readonly Problem* _problem;
    private readonly uint[] _words = new uint[StatusWords.Count];
    private readonly CExport _export;
    private readonly BoardPort _port;
    private ExceptionDispatchInfo? _failure;
    private DriveStatus? _status;

    public NativeController(nint library, CExport export, BoardPort port)
        : base(export.Changes)
    {
        (_export, _port) = (export, port);
        _perform = (delegate* unmanaged<uint, uint*, delegate* unmanaged<uint, uint*, int>, int>)
            NativeLibrary.GetExport(library, "host_perform");
        _problem = (Problem*)NativeLibrary.GetExport(library, "harness_problem");
        Require(Perform(Step.Init));
    }

    public override DriveStatus Status
    {
        get
        {
            if (_status is null)
            {
                Perform(Step.GetStatus);
                _status = StatusWords.Read(_words);
            }

            return _status.Value;
        }
    }

    public override void OnInterrupt(Interrupts interrupt) => Perform(StepOf(interrupt));

    public override void Post(DriveCommand command) => Perform(StepOf(command));

    public override bool TrySetReference(ControlMode mode, double value) =>
        double.IsFinite(value) && Perform(StepOf(mode), WordsOf(mode, value));

    public override void Apply(DriveSpec settings) => Require(Perform(Step.Apply, NumberOf(settings)));

    [UnmanagedCallersOnly]
    private static int Serve(uint call, uint* words)
    {
        // No exception may pass through C, so the C abandons its step and this one is thrown again afterwards.
        try
        {
            _current!._port.Serve((Call)call, new(words, BoardCall.MostWords));
            return 1;
        }
        catch (Exception failure)
        {
            _current!._failure = ExceptionDispatchInfo.Capture(failure);
            return 0;
        }
    }

    private bool Perform(Step step, ulong argument = 0)
    {
        (_current, _status, _words[0], _words[1]) = (this, null, (uint)argument, (uint)(argument >> 32));
        int result;
        fixed (uint* words = _words)
        {
            result = _perform((uint)step, words, &Serve);
        }

        _current = null;
        _failure?.Throw();
        return result >= 0 ? result != 0 : throw new SimulationException($"The exported C halted in {step}, with cause {-result}.");
    }

    private void Require(bool isAccepted)
    {
        if (!isAccepted)
        {
            string name = Marshal.PtrToStringUTF8(_problem->Name)!;
            name = _export.CNames.FirstOrDefault(each => each.Value == name).Key ?? name;
            throw new SettingException(new(name, _problem->Value, _problem->Min, _problem->Max, Marshal.PtrToStringUTF8(_problem->Reason)));
        }
    }

    private readonly record struct Problem(nint Name, float Value, float Min, float Max, nint Reason);
}
