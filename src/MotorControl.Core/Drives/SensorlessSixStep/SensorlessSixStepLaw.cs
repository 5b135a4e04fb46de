using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The control law of <see cref="SensorlessSixStepDrive{TBoard}"/>.</summary>
internal struct SensorlessSixStepLaw<TBoard> : IControlLaw<SensorlessSixStepTuning>
    where TBoard : struct, IDriveBoard, IPhaseComparators
{
    private SharedBoard<TBoard, SensorlessSixStepSettings> _board;

    // The current interrupt's state.
    private SixStepCommutator _commutator;

    // The speed interrupt's state.
    private SixStepSequencer _sequencer;

    public void Attach(SharedBoard<TBoard, SensorlessSixStepSettings> board) => _board = board;

    public readonly bool Supports(ControlMode mode) => mode == ControlMode.Speed;

    public void Begin(in SensorlessSixStepTuning tuning, CurrentContext context) => _commutator.Begin(SixStepOrder.Coast);

    [MethodImpl(AggressiveInlining)]
    public BridgeOrder Control(in SensorlessSixStepTuning tuning, CurrentContext context, Uvw currents)
    {
        float duty = _sequencer.Duty;
        SixStepOrder order = _sequencer.Order;
        if (order != _commutator.Order)
        {
            _commutator.Begin(order);
        }
        else if (order < SixStepOrder.Force)
        {
            _commutator.Hold(_sequencer);
        }
        else
        {
            int edges = _board.Sensors.TakeComparatorEdges();
            if (_commutator.IsLocked)
            {
                ZeroCrossingTracker.Outcome outcome = _commutator.Track(_sequencer, edges);
                if (outcome == ZeroCrossingTracker.Outcome.Quiet)
                {
                    _commutator.Tracker.Rest(_board.Sensors.ReadComparatorLevels());
                }
                else if (outcome == ZeroCrossingTracker.Outcome.Crossing)
                {
                    // Timing a crossing is the longest job, and the legs do not change with it. The duty can wait a period.
                    context.ReportAngle(_commutator.Angle);
                    return BridgeOrder.Hold;
                }
            }
            else if (order == SixStepOrder.Force)
            {
                _commutator.Force(_sequencer);
            }
            else
            {
                _commutator.Listen(tuning, _sequencer, edges | _board.Sensors.ReadComparatorLevels());
                duty = tuning.MinDuty;
            }
        }

        context.ReportAngle(_commutator.Angle);
        return BridgeOrder.Commutated(_commutator.Legs, duty, duty, duty);
    }

    public readonly void Track(in SensorlessSixStepTuning tuning, CurrentContext context)
    {
    }

    [MethodImpl(AggressiveInlining)]
    public void Regulate(in SensorlessSixStepTuning tuning, SpeedContext context)
    {
        if (context.Drive.Stage != RunStage.Controlling)
        {
            Idle(tuning, context);
            return;
        }

        ref Signals signals = ref context.Signals;
        float bus = signals.Bus;
        context.ReadReference(out float value);
        float target = tuning.SpeedRange.Limit(value);
        FaultReport fault = _sequencer.Step(tuning, _commutator, target, bus);
        bool locked = _commutator.IsLocked && _sequencer.Order >= SixStepOrder.Force;
        signals.Speed = _sequencer.Direction * _sequencer.Speed;
        signals.SpeedReference = locked ? _sequencer.Direction * _sequencer.Regulator.Reference : signals.Speed;
        signals.Limits = (locked ? _sequencer.Regulator.Limits : ActiveLimits.None)
            | (target != value ? ActiveLimits.Speed : ActiveLimits.None);
        signals.VoltageQ = locked || _sequencer.Order == SixStepOrder.Force ? _sequencer.Direction * _sequencer.Duty * bus : 0f;
        context.ReportStart(!_sequencer.IsSettled, isTrying: !_sequencer.IsSettled && target != 0f);
        if (fault.Kind != Faults.None)
        {
            context.Trip(fault.Kind, fault.Value, fault.Limit);
        }
        else if (_sequencer.IsSettled || _sequencer.IsTooFast)
        {
            // Until the lock has settled, a speed beyond the trip is noise on the comparators, and ends as a failed start.
            context.Drive.CheckSpeed(signals.Speed);
        }
    }

    public void Idle(in SensorlessSixStepTuning tuning, SpeedContext context)
    {
        _sequencer = default;
        context.Signals.Speed = 0f;
        context.ReportStart(isStarting: true, isTrying: false);
    }
}
