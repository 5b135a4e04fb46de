using System.Diagnostics.CodeAnalysis;
using MotorControl.Drives;
using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>The control law of <see cref="CommissioningDrive{TBoard}"/>.</summary>
internal struct CommissioningLaw<TBoard> : IControlLaw<CommissioningTuning>
    where TBoard : struct, IDriveBoard, IEncoder, IHallSensors
{
    private SharedBoard<TBoard, CommissioningSettings> _board;
    private HallSurvey _halls;

    // The current interrupt's state. It fills one block while the speed interrupt empties the other.
    private Exciter _exciter;
    private PeriodSamples _evenSamples;
    private PeriodSamples _oddSamples;
    private bool _hasSurged;
    private bool _isPaused;

    // The speed interrupt's state.
    private Measurement _measurement;
    private Procedure _procedure;
    private Exchange<Excitation> _excitation;
    private EncoderTracker _shaft;
    private CommissioningStep _step;
    private uint _clearings;
    private bool _fillsOdd;
    private bool _underWay;
    private int _periods;

    public readonly CommissioningStep Step => _step;

    /// <summary>Gets how often the findings have been cleared, so that a reader can tell that it has read them whole.</summary>
    public readonly uint Clearings => Volatile.Read(in _clearings);

    private readonly ref TBoard Board
    {
        [MethodImpl(AggressiveInlining)]
        get => ref _board.Sensors;
    }

    public void Attach(SharedBoard<TBoard, CommissioningSettings> board, in CommissioningTuning tuning)
    {
        _board = board;
        _halls = new();
        _measurement = new();
        _shaft = new(tuning.Plan.HasEncoder ? Board.ReadEncoderCount() : default);
    }

    public readonly CommissioningResult Result(in MeasurementPlan plan)
    {
        ref readonly Findings found = ref _measurement.Found;
        return new()
        {
            Motor = new()
            {
                PolePairs = found.PolePairs,
                Resistance = found.Resistance,
                InductanceD = found.InductanceD,
                InductanceQ = found.InductanceQ,
                FluxLinkage = found.FluxLinkage,
                Inertia = found.Inertia,
                RatedCurrent = plan.RatedCurrent,
                MaxSpeed = plan.MaxSpeed,
            },
            ViscousFriction = found.ViscousFriction,
            CoulombFriction = found.CoulombFriction,
            DeadTimeVoltage = found.DeadTimeVoltage,
            EncoderReversed = found.EncoderReversed,
            EncoderOffset = plan.HasEncoder ? found.EncoderOffset : null,
            Halls = plan.HasHalls ? _halls.Map : null,
        };
    }

    public readonly bool Supports(ControlMode mode) => false;

    public void Begin(in CommissioningTuning tuning, CurrentContext context)
    {
        _exciter = default;
        _hasSurged = _isPaused = false;
    }

    [MethodImpl(AggressiveInlining)]
    public BridgeOrder Control(in CommissioningTuning tuning, CurrentContext context, Uvw currents)
    {
        ref readonly Excitation excitation = ref _excitation.Latest;
        ref PeriodSamples samples = ref _fillsOdd ? ref _oddSamples : ref _evenSamples;
        Angle angle = _exciter.Advance(excitation, tuning.RawPerSpeed);
        Dq current = Park.Forward(Clarke.AmplitudeInvariant(currents), Rotation.Of(angle));
        context.ReportAngle(angle);
        samples.Angle = angle;
        samples.Current = current;
        samples.EncoderCount = tuning.Plan.HasEncoder ? Board.ReadEncoderCount() : default;
        if (excitation.SurveysHalls)
        {
            _halls.Add(Board.ReadHallCode(), angle);
        }
        else if (excitation.Mode == ExcitationMode.Finish)
        {
            return BridgeOrder.Finish;
        }
        else if (excitation.Mode < ExcitationMode.Voltage)
        {
            Listen(tuning.Plan, excitation.Mode, context.Drive, ref samples);
        }

        float bus = context.BusVoltage;
        Dq voltage = _exciter.Step(excitation, current, tuning.Plan.LateShare, tuning.Output.MaxVoltage(bus), ref samples.Sums);
        context.Report(current, voltage);
        return _hasSurged ? default : tuning.Output.Apply(voltage, angle, excitation.Speed, bus, excitation.Current);
    }

    public readonly void Track(in CommissioningTuning tuning, CurrentContext context)
    {
    }

    public void Regulate(in CommissioningTuning tuning, SpeedContext context)
    {
        if (context.Drive.CheckSpeed(TakeSamples(tuning.Plan)) && _measurement.Samples.Sums.Count > 0)
        {
            Proceed(tuning, context, _measurement);
        }
    }

    [MethodImpl(NoInlining)]
    public void Idle(in CommissioningTuning tuning, SpeedContext context)
    {
        float counted = TakeSamples(tuning.Plan);
        if (_underWay)
        {
            _underWay = false;
            _measurement.Excitation = default;
            _excitation.Write(default);
            context.Signals.Speed = 0f;
        }

        // The old result goes as soon as a new run begins, whatever becomes of that.
        if (context.Drive.IsInitialising)
        {
            context.Drive.CheckSpeed(counted);
            _clearings++;
            _step = CommissioningStep.None;
            _procedure = default;
            _measurement.Found = default;
            _measurement.Fault = default;
            _measurement.RestartClock();
            _halls.Clear();
        }

        context.ReportStart(isStarting: true);
    }

    /// <summary>Takes over what the current interrupt has summed, and returns the least speed that the encoder shows.</summary>
    private float TakeSamples(in MeasurementPlan plan)
    {
        Measurement measurement = _measurement;
        ref PeriodSamples samples = ref SwapSamples();
        measurement.Samples = samples;
        samples = default;
        if (plan.HasEncoder)
        {
            // The current interrupt's reading was taken together with the frame's angle.
            ushort count = measurement.Samples.Sums.Count > 0 ? measurement.Samples.EncoderCount : Board.ReadEncoderCount();
            measurement.CountsMoved = _shaft.Step(plan.Encoder, count);
        }

        // One count is taken off, which in a single period is a high speed on a coarse encoder.
        return FloatMath.Max(MathF.Abs(measurement.CountsMoved) - 1f, 0f) * plan.Encoder.RadiansPerCount / plan.Timing.SpeedPeriod;
    }

    // No load from the full block may move ahead of the swap.
    [UnscopedRef]
    private ref PeriodSamples SwapSamples()
    {
        Volatile.Write(ref _fillsOdd, !_fillsOdd);
        Volatile.ReadBarrier();
        return ref _fillsOdd ? ref _evenSamples : ref _oddSamples;
    }

    /// <summary>Opens the bridge when a turning rotor drives a current through the shorted windings, until the next try.</summary>
    [MethodImpl(NoInlining)]
    private void Listen(in MeasurementPlan plan, ExcitationMode mode, Drive drive, ref PeriodSamples samples)
    {
        float surge = FloatMath.Max(StandstillTest.SurgeShare * plan.TestCurrent, drive.Signals.NoiseSpan);
        if (mode == ExcitationMode.Open)
        {
            _isPaused = true;
        }
        else if (_isPaused)
        {
            _isPaused = _hasSurged = false;
        }
        else if (drive.Stage == RunStage.Controlling && samples.Current.MagnitudeSquared > surge * surge)
        {
            _hasSurged = samples.Surged = true;
        }
    }

    [MethodImpl(NoInlining)]
    private void Proceed(in CommissioningTuning tuning, SpeedContext context, Measurement measurement)
    {
        ref readonly MeasurementPlan plan = ref tuning.Plan;
        ref Signals signals = ref context.Signals;
        if (!_underWay)
        {
            // A measurement keeps the plan that it began with, since its results build on each other.
            _underWay = true;
            _periods = 0;
            _step = CommissioningStep.Standstill;
            measurement.Plan = plan;
            measurement.Found.TestCurrent = plan.TestCurrentWith(signals.NoiseSpan);
        }

        measurement.Interval = measurement.Samples.Sums.Count * plan.Timing.CurrentPeriod;
        measurement.MaxVoltage = tuning.Output.MaxVoltage(signals.Bus);
        measurement.DeadTimeVoltage = signals.Bus * plan.Timing.DeadTime / plan.Timing.CarrierPeriod;
        measurement.Window.Add(measurement.Samples.Sums);
        CommissioningStep next = _procedure.Run(_step, measurement, _halls, _shaft.ElectricalAngle(plan.Encoder));
        if (++_periods > plan.TimeoutPeriods)
        {
            measurement.Fail(Faults.Timeout, plan.Timeout, plan.Timeout);
        }

        if (measurement.Fault.Kind != Faults.None)
        {
            context.Trip(measurement.Fault.Kind, measurement.Fault.Value, measurement.Fault.Limit);
            return;
        }

        _step = next;
        context.ReportStart(next <= CommissioningStep.Alignment);
        measurement.Excitation.Mode = next == CommissioningStep.Done ? ExcitationMode.Finish : measurement.Excitation.Mode;
        _excitation.Write(measurement.Excitation);
        signals.ReferenceD = measurement.Excitation.Current.D;
        signals.ReferenceQ = measurement.Excitation.Current.Q;
        signals.Speed = signals.SpeedReference = next == CommissioningStep.Spin ? _procedure.Speed / measurement.Found.PolePairs : 0f;
    }
}
