using MotorControl.Frames;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The control law of <see cref="SensorlessFocDrive{TBoard}"/>.</summary>
internal struct SensorlessFocLaw : IControlLaw<SensorlessFocTuning>
{
    // The current interrupt's state.
    private CurrentRegulator _regulator;
    private RotorTracker _rotor;

    // The speed interrupt's state.
    private SensorlessSequencer _sequencer;
    private OpenPhaseWatch _phaseWatch;

    /// <summary>Gets how far the measured resistance is above the motor's setting (ohm).</summary>
    public readonly float ExtraResistance => _rotor.Observer.ExtraResistance;

    public readonly bool Supports(ControlMode mode) => mode is ControlMode.Speed or ControlMode.Torque;

    public void Begin(in SensorlessFocTuning tuning, CurrentContext context)
    {
        _regulator = default;
        _rotor.Restart();
        context.Report(default, default);
    }

    [MethodImpl(AggressiveInlining)]
    public BridgeOrder Control(in SensorlessFocTuning tuning, CurrentContext context, Uvw currents)
    {
        AlphaBeta current = Clarke.AmplitudeInvariant(currents);
        if (_rotor.HasRequest && _rotor.Serve(tuning.Observer, current))
        {
            // In the new frame, decoupling accounts for all but the resistive drop.
            _regulator.Integral = context.CurrentReference * tuning.Observer.Resistance;
        }

        ref readonly OutputStage output = ref tuning.Vector.Output;
        AlphaBeta voltage;
        Uvw expected = default;
        if (_rotor.Source == AngleSource.Search)
        {
            voltage = Search(tuning, ref context.Signals, current.Alpha, current.Beta, output.MaxVoltage(context.BusVoltage));
        }
        else
        {
            voltage = FollowRotor(tuning, context, current, output.MaxVoltage(context.BusVoltage), out expected);
        }

        _rotor.Note(voltage, tuning.LateShare);
        return output.Apply(voltage, context.BusVoltage, expected);
    }

    [MethodImpl(AggressiveInlining)]
    public void Track(in SensorlessFocTuning tuning, CurrentContext context)
    {
        if (context.Drive.Stage == RunStage.ShortCircuit)
        {
            FollowShortedRotor(tuning, ref context.Signals);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Regulate(in SensorlessFocTuning tuning, SpeedContext context)
    {
        if (!context.Drive.CheckSpeed(context.Signals.Speed))
        {
            Idle(tuning, context);
            return;
        }

        ControlMode mode = context.ReadReference(out float value);
        Faults fault = _sequencer.Step(tuning, ref _rotor, ref context.Signals, mode, value);
        context.ReportStart(!_sequencer.SeesRotor, _sequencer.IsTryingToStart(tuning, mode, value));
        if (!context.Drive.HasWatchedTracking)
        {
            _phaseWatch.Step(context.Signals, tuning.LeastCurrent);
        }

        // A broken wire also upsets the estimates, which may trip first.
        if (_phaseWatch.Periods >= (fault == Faults.None ? tuning.OpenPhasePeriods : tuning.OpenLoop.RunawayPeriods / 2))
        {
            context.Trip(Faults.OpenPhase, 0f, tuning.LeastCurrent);
        }
        else if (fault != Faults.None)
        {
            context.Trip(fault, _sequencer.FaultPeriods * tuning.SpeedPeriod, _sequencer.FaultLimit * tuning.SpeedPeriod);
        }
    }

    public void Idle(in SensorlessFocTuning tuning, SpeedContext context)
    {
        // Once the gates are off, nothing shows the speed. Until then it decides which state of the bridge is safe.
        bool seesRotor = context.Drive.IsControlling || context.Drive.Stage == RunStage.ShortCircuit;
        _sequencer.Idle(tuning, ref _rotor, ref context.Signals, seesRotor);
        _phaseWatch = default;
        context.ReportStart(isStarting: true);
    }

    // Dead time is compensated for the expected currents, which are free of noise, so nothing chatters near zero.
    [MethodImpl(AggressiveInlining)]
    private AlphaBeta FollowRotor(
        in SensorlessFocTuning tuning, CurrentContext context, AlphaBeta current, float maxVoltage, out Uvw expected)
    {
        Angle angle = _rotor.Pll.Advance(tuning.Pll);
        var frame = Rotation.Of(angle);
        context.ReportAngle(angle);
        _rotor.Observe(tuning, current, frame);
        float injected = 0f;
        if (_rotor.Source == AngleSource.Injection)
        {
            injected = _rotor.Inject(tuning, current, frame);
            maxVoltage -= MathF.Abs(injected);
        }

        float speed = _rotor.Pll.Speed;
        Dq reference = context.CurrentReference;
        Dq measured = Park.Forward(current, frame);
        bool isForced = _rotor.Source == AngleSource.OpenLoop;
        ref readonly CurrentTuning loops = ref isForced ? ref tuning.OpenLoop.Loops : ref tuning.Vector.Current;
        Dq voltage = _regulator.Step(loops, reference, measured, speed, maxVoltage);
        context.Report(measured, voltage);

        var ahead = Rotation.Of(tuning.Vector.Output.Delay.Advance(angle, speed));
        expected = Clarke.InverseAmplitudeInvariant(Park.Inverse(reference, ahead));
        return Park.Inverse(new(voltage.D + injected, voltage.Q), ahead);
    }

    // Apart, since the compiler stops inlining into a method that has too many variables.
    [MethodImpl(NoInlining)]
    private AlphaBeta Search(in SensorlessFocTuning tuning, ref Signals signals, float alpha, float beta, float maxVoltage)
    {
        AlphaBeta wanted = _rotor.Search.Step(tuning.Search, _rotor.Applied, new(alpha, beta));
        if (_rotor.Search.HasFound)
        {
            // The regulator goes on from the voltage that the search had come to.
            _regulator.Integral = new(0f, _rotor.Catch(tuning));
            signals.Angle = _rotor.Pll.Angle;
        }
        else
        {
            _regulator = default;
            signals.Publish(default, default);
        }

        Dq limited = VoltageLimit.Circular(new(wanted.Alpha, wanted.Beta), maxVoltage);
        return new(limited.D, limited.Q);
    }

    // Shorted windings have no voltage, and their currents still show the speed that will end the short circuit.
    [MethodImpl(NoInlining)]
    private void FollowShortedRotor(in SensorlessFocTuning tuning, ref Signals signals)
    {
        AlphaBeta current = Clarke.AmplitudeInvariant(signals.PhaseCurrents);
        signals.Angle = _rotor.Pll.Step(tuning.Pll, _rotor.Observer.Step(tuning.Observer, _rotor.Applied, current, _rotor.Pll.Speed));
        _rotor.Note(default, tuning.LateShare);
    }
}
