using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Open-loop speed control of an induction motor, with a voltage that follows the frequency.</summary>
/// <remarks>
/// It follows Renesas' application note on V/f control. The voltage lies on the positive q axis in both directions, so the status's
/// q current is the active one. The status's speed is the ramp's output: nothing measures the shaft.
/// </remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
public sealed class InductionVfDrive<TBoard> : Drive<TBoard, InductionVfSettings>
    where TBoard : struct, IDriveBoard, IPhaseCurrentSensor
{
    // The current interrupt's state.
    private PhaseCurrentMeter _meter;
    private RotorProbe _probe;
    private ActiveLimits _busLimit;

    // The speed interrupt's state.
    private VfMode _mode;
    private Ramp _ramp;
    private float _optionVoltage;
    private FluxCatch _catch;
    private float _residualEmf;

    /// <summary>Creates the drive, stopped and with the outputs off.</summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public InductionVfDrive(TBoard board, in InductionVfSettings settings)
        : this(board, settings, new VfOptionLaw())
    {
    }

    private InductionVfDrive(in TBoard board, in InductionVfSettings settings, VfOptionLaw law)
        : this(board, settings, new VfOptionTuning(law), new VfOptionTuning(law))
    {
    }

    [MethodImpl(NoInlining)]
    private InductionVfDrive(in TBoard board, in InductionVfSettings settings, InductionVfTuning first, InductionVfTuning second)
        : base(board, settings, BoardFacts.WithPhaseCurrents(ref Unsafe.AsRef(in board)), first, second) =>
            _meter.SetScale(Board.CurrentScale);

    /// <summary>Gets the values in use.</summary>
    public InductionVfGains Gains
    {
        get
        {
            InductionVfTuning tuning = Tuning;
            var options = tuning as VfOptionTuning;
            return new(
                tuning.RampStep * tuning.PerPolePair / tuning.SpeedPeriod,
                tuning.Curve.Floor,
                tuning.Curve.Ceiling,
                tuning.RestartDelay,
                options?.Damping ?? 0f,
                options?.StallCurrent ?? 0f,
                options?.BrakingVoltage ?? 0f,
                options?.DcBrakingCurrent ?? 0f);
        }
    }

    /// <summary>Gets the output frequency (electrical Hz), which is negative in reverse.</summary>
    public float Frequency
    {
        get
        {
            ReadAfresh();
            return IsControlling ? Signals.ElectricalSpeed / FloatMath.TwoPi : 0f;
        }
    }

    private protected override bool IsBooting => _mode < VfMode.Plain;

    // A voltage that met the rotor's own EMF out of phase would be a short circuit.
    private protected override bool IsReadyForPower
    {
        [MethodImpl(AggressiveInlining)]
        get => _residualEmf <= Tuning.HarmlessEmf;
    }

    private InductionVfTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.As<InductionVfTuning>(ActiveTuning);
    }

    /// <summary>
    /// Creates a drive that refuses every one of the <see cref="VfOptions"/>, so that firmware carries none of their code.
    /// </summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <param name="settings">The settings.</param>
    /// <returns>The drive, stopped and with the outputs off.</returns>
    /// <exception cref="SettingException">A setting is out of range, or an option is on.</exception>
#pragma warning disable CA1000 // It stands in for a constructor.
    public static InductionVfDrive<TBoard> WithoutOptions(in TBoard board, in InductionVfSettings settings) =>
        new(board, settings, new InductionVfTuning(), new InductionVfTuning());
#pragma warning restore CA1000

    /// <inheritdoc/>
    public override void OnCurrentInterrupt()
    {
        if (!BeginCurrentPeriod(out float bus))
        {
            return;
        }

        if (Board.IsOverTemperature())
        {
            Trip(new(Faults.OverTemperature));
            return;
        }

        PhaseCodes codes = Board.ReadPhaseCurrents();
        Uvw phases = _meter.Read(codes);
        if (!CheckCurrents(_meter, codes, phases))
        {
            return;
        }

        InductionVfTuning tuning = Tuning;
        AlphaBeta current = Clarke.AmplitudeInvariant(phases);
        if (FloatMath.MagnitudeBits(Signals.Speed) > tuning.OverSpeedBits)
        {
            Trip(new(Faults.OverSpeed, Signals.Speed, tuning.Protection.OverSpeed));
            return;
        }

        Uvw duties = _probe.Done ? Turn(tuning, current, bus) : _probe.Step(tuning.Probe, current.Alpha, current.Beta, ref Signals);
        Board.SetDuties(duties.U, duties.V, duties.W);
    }

    /// <inheritdoc/>
    public override void OnSpeedInterrupt()
    {
        InductionVfTuning tuning = Tuning;
        if (!BeginSpeedPeriod())
        {
            Idle(tuning);
        }
        else if (_mode < VfMode.Plain)
        {
            Boot(tuning);
        }
        else
        {
            float target = ReadTarget(tuning);
            if (_mode == tuning.FastMode)
            {
                float speed = _ramp.Step(target, tuning.RampStep);
                Command(tuning, speed, speed);
            }
            else
            {
                StepOptions(tuning, target);
            }
        }
    }

    private protected override bool Calibrate(bool first, out FaultReport fault) =>
        _meter.Calibrate(Board.ReadPhaseCurrents(), first, Tuning, out fault);

    private protected override bool GuardCurrent(out float line) => GuardPhases(_meter, Board.ReadPhaseCurrents(), out line);

    // An induction motor's EMF never exceeds the bus that magnetised it.
    private protected override void ReleaseOutputs() => Board.DisableOutputs();

    private protected override void BeginControl()
    {
        _probe = default;
        _probe.Doubts = _ramp.Value != 0f;

        // This puts the q axis on phase U, where the probe's current flows.
        Signals.Angle = new(3 * Angle.RawQuarter);
    }

    [MethodImpl(AggressiveInlining)]
    private Uvw Turn(InductionVfTuning tuning, AlphaBeta current, float bus)
    {
        ref readonly Modulator modulator = ref tuning.Output.Modulator;
        float speed = Signals.ElectricalSpeed;
        float voltage = _mode == VfMode.WithOptions ? _optionVoltage : _catch.Share * tuning.Curve.VoltageAt(speed);
        float most = modulator.MaxVoltage(bus);
        ActiveLimits limit = ActiveLimits.None;
        if (voltage > most)
        {
            voltage = most;
            limit = ActiveLimits.Voltage;
        }

        _busLimit = limit;
        Angle angle = Signals.Angle = Signals.Angle.Advance(speed * tuning.RawPerSpeed);
        var ahead = Rotation.Of(tuning.Output.Delay.Advance(angle, speed));
        var axis = new AlphaBeta(-ahead.Sin, ahead.Cos);

        // Back to the frame of the sample. A second-order step costs a third of another sine and cosine.
        float half = speed * tuning.HalfDelay;
        Dq seen = Park.Forward(current, ahead);
        Signals.CurrentD = seen.D - ((half + half) * (seen.Q + (half * seen.D)));
        Signals.CurrentQ = seen.Q + ((half + half) * (seen.D - (half * seen.Q)));
        Signals.VoltageQ = voltage;

        // Dead time holds a phase's current at zero, where its measurement alone would compensate nothing.
        return modulator.Modulate(axis * voltage, bus, Clarke.InverseAmplitudeInvariant(current + (axis * tuning.DeadTimeLead)));
    }

    /// <summary>Returns the electrical speed to ramp to, and reports the limits that need no option.</summary>
    [MethodImpl(AggressiveInlining)]
    private float ReadTarget(InductionVfTuning tuning)
    {
        ReadReference(out float reference);
        float target = reference * tuning.PolePairs;
        ActiveLimits limits = _busLimit;
        uint excess = (FloatMath.Bits(target) & int.MaxValue) - FloatMath.Bits(tuning.MaxReference);
        if ((int)excess > 0)
        {
            // Taking the excess off the bits keeps the sign.
            target = BitConverter.UInt32BitsToSingle(FloatMath.Bits(target) - excess);
            limits |= ActiveLimits.Speed;
        }

        Signals.Limits = limits;
        return target;
    }

    // The shaft's speed goes first, so that the current interrupt never applies a frequency that it has not checked.
    [MethodImpl(AggressiveInlining)]
    private void Command(InductionVfTuning tuning, float rotorSpeed, float statorSpeed)
    {
        Signals.SpeedReference = Signals.Speed = rotorSpeed * tuning.PerPolePair;
        Signals.ElectricalSpeed = statorSpeed;
    }

    [MethodImpl(AggressiveInlining)]
    private void Idle(InductionVfTuning tuning)
    {
        if (_mode != VfMode.Waiting)
        {
            _mode = VfMode.Waiting;
            _residualEmf = Signals.VoltageQ;
            _catch.Share = Signals.ElectricalSpeed = Signals.Speed = Signals.SpeedReference = 0f;
            Signals.Limits = ActiveLimits.None;
        }
        else if (!IsReadyForPower)
        {
            _residualEmf *= tuning.EmfDecay;
        }
    }

    [MethodImpl(NoInlining)]
    private void Boot(InductionVfTuning tuning)
    {
        TimeBoot(isTrying: true);
        if (_mode == VfMode.Catching)
        {
            float speed = _ramp.Value = _catch.Step(tuning, Signals, _ramp.Value);
            Command(tuning, speed, speed);
        }
        else if (_probe.Done)
        {
            _ramp.Value = _probe.Speed;
            _catch.Share = _probe.Speed == 0f ? 1f : 0f;
            _mode = VfMode.Catching;
        }

        if (_catch.Share >= 1f)
        {
            _catch.Share = 1f;
            _mode = VfMode.Plain;
        }
    }

    [MethodImpl(NoInlining)]
    private void StepOptions(InductionVfTuning tuning, float target)
    {
        if (tuning.StepOptions(target, _mode == VfMode.Plain, ref Signals, ref _ramp) is not { } law)
        {
            _mode = VfMode.Plain;
            return;
        }

        Command(tuning, _ramp.Value, law.StatorSpeed);
        _optionVoltage = law.Voltage;
        _mode = VfMode.WithOptions;
        if (law.Stalled)
        {
            TripFromSpeed(Faults.Stall, tuning.Protection.StallTime, tuning.Protection.StallTime);
        }
    }
}
