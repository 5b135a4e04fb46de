using MotorControl.Commutation;
using MotorControl.Hal;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Drives a permanent-magnet motor in 120° conduction from the zero crossings of its back-EMF, in speed mode.</summary>
/// <remarks>
/// It follows Renesas' application note for the M16C/28. It needs no position sensor, no current sensor and no dead time.
/// </remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
public sealed class SensorlessSixStepDrive<TBoard> : Drive<TBoard, SensorlessSixStepSettings>
    where TBoard : struct, IDriveBoard, IPhaseComparators
{
    // The current interrupt's state.
    private SixStepCommutator _commutator;
    private uint _legs;

    // The speed interrupt's state.
    private SixStepSequencer _sequencer;

    /// <summary>Creates the drive, stopped and with the outputs off.</summary>
    /// <param name="board">The hardware, already initialised. Its current interrupt must come in every carrier period.</param>
    /// <param name="settings">The settings.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public SensorlessSixStepDrive(TBoard board, in SensorlessSixStepSettings settings)
        : base(
            board,
            settings,
            new(board.Timing, board.BusScale, float.MaxValue) { MaxBootstrapDuty = BoardFacts.MaxBootstrapDutyUnsensed },
            new SensorlessSixStepTuning(),
            new SensorlessSixStepTuning())
    {
    }

    /// <summary>Gets the gains in use.</summary>
    public SensorlessSixStepGains Gains => Tuning.Gains;

    private protected override bool IsBooting => !_sequencer.IsSettled;

    private SensorlessSixStepTuning Tuning
    {
        [MethodImpl(AggressiveInlining)]
        get => Unsafe.As<SensorlessSixStepTuning>(ActiveTuning);
    }

    /// <inheritdoc/>
    public override void OnCurrentInterrupt()
    {
        if (!BeginCurrentPeriod(out _))
        {
            return;
        }

        SensorlessSixStepTuning tuning = Tuning;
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
            int edges = Board.TakeComparatorEdges();
            if (_commutator.IsLocked)
            {
                if (_commutator.Track(tuning, _sequencer, edges))
                {
                    // Timing a crossing is the longest job, and the legs do not change with it. The duty can wait a period.
                    Signals.Angle = _commutator.Angle;
                    return;
                }
            }
            else if (order == SixStepOrder.Force)
            {
                _commutator.Force(_sequencer);
            }
            else
            {
                _commutator.Listen(tuning, _sequencer, edges | Board.ReadComparatorLevels());
                duty = tuning.MinDuty;
            }
        }

        Signals.Angle = _commutator.Angle;
        uint legs = _commutator.Legs;
        if (legs != _legs)
        {
            _legs = legs;
            LegModes modes = CommutationTable.Unpack(legs);
            SetLegs(modes.U, modes.V, modes.W);
        }

        Board.SetDuties(duty, duty, duty);
    }

    /// <inheritdoc/>
    public override void OnSpeedInterrupt()
    {
        if (!BeginSpeedPeriod() || Stage != Stage.Controlling)
        {
            _sequencer = default;
            Signals.Speed = 0f;
            return;
        }

        SensorlessSixStepTuning tuning = Tuning;
        float bus = Signals.Bus;
        ReadReference(out float value);
        float target = tuning.SpeedRange.Limit(value);
        FaultReport fault = _sequencer.Step(tuning, _commutator, target, bus);
        bool locked = _commutator.IsLocked && _sequencer.Order >= SixStepOrder.Force;
        Signals.Speed = _sequencer.Direction * _sequencer.Speed;
        Signals.SpeedReference = locked ? _sequencer.Direction * _sequencer.Regulator.Reference : Signals.Speed;
        Signals.Limits = (locked ? _sequencer.Regulator.Limits : ActiveLimits.None)
            | (target != value ? ActiveLimits.Speed : ActiveLimits.None);
        Signals.VoltageQ = locked || _sequencer.Order == SixStepOrder.Force ? _sequencer.Direction * _sequencer.Duty * bus : 0f;
        TimeBoot(isTrying: !_sequencer.IsSettled && target != 0f);
        if (fault.Kind != Faults.None)
        {
            TripFromSpeed(fault.Kind, fault.Value, fault.Limit);
        }
        else if (_sequencer.IsSettled)
        {
            CheckSpeed(Signals.Speed);
        }
    }

    // The fault line, which the sequencer polls, is this drive's only measure of current.
    private protected override bool GuardCurrent(out float line)
    {
        line = 0f;
        return true;
    }

    private protected override void BeginControl()
    {
        _commutator.Begin(SixStepOrder.Coast);
        _legs = 0;
    }

    private protected override void EnableOutputs()
    {
    }
}
