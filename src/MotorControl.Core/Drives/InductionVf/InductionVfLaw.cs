using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The control law of <see cref="InductionVfDrive{TBoard}"/>.</summary>
internal struct InductionVfLaw<TBoard> : IControlLaw<InductionVfTuning>
    where TBoard : struct, IDriveBoard
{
    private SharedBoard<TBoard, InductionVfSettings> _board;

    // The current interrupt's state.
    private RotorProbe _probe;
    private ActiveLimits _busLimit;
    private Angle _fluxAngle;

    // The speed interrupt's state.
    private VfMode _mode;
    private Ramp _ramp;
    private float _optionVoltage;
    private FluxCatch _catch;
    private float _residualEmf;
    private Angle _lead;
    private uint _tick;
    private IdlePhaseWatch _wires;

    public void Attach(SharedBoard<TBoard, InductionVfSettings> board) => _board = board;

    public readonly bool Supports(ControlMode mode) => mode == ControlMode.Speed;

    public void Begin(in InductionVfTuning tuning, CurrentContext context)
    {
        _probe = default;
        _probe.Doubts = _ramp.Value != 0f;

        // This puts the q axis on phase U, where the probe's current flows.
        context.ReportAngle(_fluxAngle = new(3 * Angle.RawQuarter));
    }

    [MethodImpl(AggressiveInlining)]
    public BridgeOrder Control(in InductionVfTuning tuning, CurrentContext context, Uvw currents)
    {
        // The application note makes these two checks in every current period, which is more often than other drives do.
        if (_board.Sensors.IsOverTemperature())
        {
            context.Drive.TripFromCurrent(new(Faults.OverTemperature));
            return BridgeOrder.Hold;
        }

        AlphaBeta current = Clarke.AmplitudeInvariant(currents);
        if (FloatMath.MagnitudeBits(context.Signals.Speed) > tuning.OverSpeedBits)
        {
            context.Drive.TripFromCurrent(new(Faults.OverSpeed, context.Signals.Speed, context.Drive.ActiveTuning.Protection.OverSpeed));
            return BridgeOrder.Hold;
        }

        return BridgeOrder.Modulated(_probe.Done
            ? Turn(tuning, ref context.Signals, current, context.BusVoltage)
            : _probe.Step(tuning.Probe, current.Alpha, current.Beta, ref context.Signals));
    }

    public readonly void Track(in InductionVfTuning tuning, CurrentContext context)
    {
    }

    [MethodImpl(AggressiveInlining)]
    public void Regulate(in InductionVfTuning tuning, SpeedContext context)
    {
        if (_mode < VfMode.Plain)
        {
            Boot(tuning, context);
            return;
        }

        float target = ReadTarget(tuning, context);
        if (_mode == tuning.FastMode)
        {
            float speed = _ramp.Step(target, tuning.RampStep);
            Command(tuning, ref context.Signals, speed, speed);
        }
        else
        {
            StepOptions(tuning, context, target);
        }

        // None of these jobs is needed in every period, so they take turns.
        uint turn = ++_tick % 4;
        if (turn >= 2)
        {
            _wires.Sample(tuning, context.Signals);
        }
        else if (turn == 1)
        {
            SwingVoltage(tuning);
        }
        else if (_wires.IsOverdue(tuning, context.Signals))
        {
            context.Trip(Faults.OpenPhase, 0f, tuning.LeastCurrent);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Idle(in InductionVfTuning tuning, SpeedContext context)
    {
        ref Signals signals = ref context.Signals;
        if (_mode != VfMode.Waiting)
        {
            _mode = VfMode.Waiting;
            _residualEmf = signals.VoltageQ;
            _catch.Share = signals.ElectricalSpeed = signals.Speed = signals.SpeedReference = 0f;
            signals.Limits = ActiveLimits.None;
            _lead = default;
            _wires = default;
        }
        else if (_residualEmf > tuning.HarmlessEmf)
        {
            _residualEmf *= tuning.EmfDecay;
        }

        // A voltage that met the rotor's own EMF out of phase would be a short circuit.
        context.HoldStart(_residualEmf > tuning.HarmlessEmf);
        context.ReportStart(isStarting: true, isTrying: false);
    }

    [MethodImpl(AggressiveInlining)]
    private Uvw Turn(in InductionVfTuning tuning, ref Signals signals, AlphaBeta current, float bus)
    {
        ref readonly Modulator modulator = ref tuning.Output.Modulator;
        float speed = signals.ElectricalSpeed;
        float voltage = _mode == VfMode.WithOptions ? _optionVoltage : _catch.Share * tuning.Curve.VoltageAt(speed);
        float most = modulator.MaxVoltage(bus);
        ActiveLimits limit = ActiveLimits.None;
        if (voltage > most)
        {
            voltage = most;
            limit = ActiveLimits.Voltage;
        }

        _busLimit = limit;
        _fluxAngle = _fluxAngle.Advance(speed * tuning.RawPerSpeed);
        Angle angle = signals.Angle = _fluxAngle + _lead;
        var ahead = Rotation.Of(tuning.Output.Delay.Advance(angle, speed));
        var axis = new AlphaBeta(-ahead.Sin, ahead.Cos);

        // Back to the frame of the sample. A second-order step costs a third of another sine and cosine.
        float half = speed * tuning.HalfDelay;
        Dq seen = Park.Forward(current, ahead);
        signals.CurrentD = seen.D - ((half + half) * (seen.Q + (half * seen.D)));
        signals.CurrentQ = seen.Q + ((half + half) * (seen.D - (half * seen.Q)));
        signals.VoltageQ = voltage;

        // Dead time holds a phase's current at zero, where its measurement alone would compensate nothing.
        return modulator.Modulate(axis * voltage, bus, Clarke.InverseAmplitudeInvariant(current + (axis * tuning.DeadTimeLead)));
    }

    /// <summary>Returns the electrical speed to ramp to, and reports the limits that need no option.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly float ReadTarget(in InductionVfTuning tuning, SpeedContext context)
    {
        context.ReadReference(out float reference);
        float target = reference * tuning.PolePairs;
        ActiveLimits limits = _busLimit;
        uint excess = (FloatMath.Bits(target) & int.MaxValue) - FloatMath.Bits(tuning.MaxReference);
        if ((int)excess > 0)
        {
            // Taking the excess off the bits keeps the sign.
            target = BitConverter.UInt32BitsToSingle(FloatMath.Bits(target) - excess);
            limits |= ActiveLimits.Speed;
        }

        context.Signals.Limits = limits;
        return target;
    }

    // The shaft's speed goes first, so that the current interrupt never applies a frequency that it has not checked.
    [MethodImpl(AggressiveInlining)]
    private static void Command(in InductionVfTuning tuning, ref Signals signals, float rotorSpeed, float statorSpeed)
    {
        signals.SpeedReference = signals.Speed = rotorSpeed * tuning.PerPolePair;
        signals.ElectricalSpeed = statorSpeed;
    }

    // The voltage lies along the flux at rest, and a quarter turn ahead of it at speed. Swinging it so lets the flux stay where it is.
    // The fraction is within 4.1° of the arctangent of the stator's reactance over its resistance.
    [MethodImpl(AggressiveInlining)]
    private void SwingVoltage(in InductionVfTuning tuning)
    {
        float speed = _ramp.Value;
        _lead = new((uint)(int)(Angle.RawQuarter * speed / (MathF.Abs(speed) + tuning.ResistiveSpeed)));
    }

    [MethodImpl(AggressiveInlining)]
    private void Boot(in InductionVfTuning tuning, SpeedContext context)
    {
        if (_mode == VfMode.Catching)
        {
            float speed = _ramp.Value = _catch.Step(tuning, context.Signals, _ramp.Value);
            Command(tuning, ref context.Signals, speed, speed);
        }
        else if (_probe.Done)
        {
            _ramp.Value = _probe.Speed;
            _catch.Share = _probe.Speed == 0f ? 1f : 0f;
            SwingVoltage(tuning);
            _mode = VfMode.Catching;
        }

        if (_catch.Share >= 1f)
        {
            _catch.Share = 1f;
            _mode = VfMode.Plain;
            context.ReportStart(isStarting: false);
        }
        else
        {
            context.Drive.TimeStart(isTrying: true);
        }
    }

    [MethodImpl(NoInlining)]
    private void StepOptions(in InductionVfTuning tuning, SpeedContext context, float target)
    {
        if (tuning.FastMode == VfMode.Plain)
        {
            _mode = VfMode.Plain;
            return;
        }

        VfOptionHook options = tuning.OptionHook!;
        bool stalls = options.Step(tuning, target, _mode == VfMode.Plain, ref context.Signals, ref _ramp);
        Command(tuning, ref context.Signals, _ramp.Value, options.StatorSpeed);
        _optionVoltage = options.Voltage;
        _mode = VfMode.WithOptions;
        if (stalls)
        {
            context.Drive.TripOnStall();
        }
    }
}
