using MotorControl.Drives.Tests.Laws;
using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>Holds a drive to docs/protections.md in every period, from the pins, the plant and the settings alone.</summary>
/// <remarks>The settings must give every trip level and limit, so that no default has to be worked out here.</remarks>
internal sealed class SafetyMonitor
{
    // The stated 0.1 s, and the time for the current of a rotor that has been stopped dead to die away.
    private const double LongestNeedlessHold = 0.15;
    private const double Slack = 0.003;

    private readonly TappedChip _chip;
    private readonly Plant _plant;
    private readonly Drive _drive;
    private readonly bool _sensesCurrent;
    private readonly double _currentMargin;
    private readonly double _baseSpeedPerVolt;
    private DriveSpec _spec;
    private ProtectionLimits _limits;
    private double _largestOffset;
    private double _handOverSpeed;
    private (double Init, double Boot, double Measurement) _allowed;
    private (double Init, double Boot, double Measurement) _allowedNow;
    private DrivePhase _phase;
    private double _since;
    private double _runSince;

    public SafetyMonitor(TappedChip chip, Drive drive, DriveSpec spec)
    {
        (_chip, _plant, _drive) = (chip, chip.Plant, drive);
        _sensesCurrent = spec is not (SensorlessSixStepSpec or ScriptedSpec { Sensing: Sensing.None });

        // The link's gain may be trimmed down to a half, and its zero moved.
        _currentMargin = spec is HallSineSpec ? 2 : 1;
        PmMotor motor = _plant.Spec.Motor is PmMotorSpec ? spec.Get<PmMotor>("Motor") : default;
        _baseSpeedPerVolt = 1 / (Math.Sqrt(3) * motor.PolePairs * motor.FluxLinkage);
        Accept(spec);
        chip.AfterPeriod = Check;
    }

    public HashSet<DrivePhase> Phases { get; } = [];

    public Faults Faults { get; private set; }

    /// <summary>Gets or sets whether the motor data and gains are sound, so that the true base speed applies.</summary>
    public bool KnowsTheMotor { get; set; } = true;

    /// <summary>Gets or sets whether the last command that could change the gates was a force-off.</summary>
    public bool IsForcedOff { get; set; }

    private bool IsLawSound => _spec is not ScriptedSpec;

    public void Accept(DriveSpec spec)
    {
        _spec = spec;
        _limits = spec.Get<ProtectionLimits>("Protection");
        StartUpSettings startUp = spec.Get<StartUpSettings>("StartUp");
        _largestOffset = Math.Max(_largestOffset, startUp.OffsetTolerance.Value);
        _handOverSpeed = spec is SensorlessFocSpec ? spec.Get<float?>("HandOverSpeed").Value : 0;

        // At worst the pulses are shortened to a tenth, and take as much longer.
        double charge = startUp.BootstrapPeriods.Value * Math.Max(1, 10 * startUp.BootstrapDuty.Value);
        double init = startUp.StartTimeout.Value + (((1.125 * startUp.OffsetSamples.Value) + charge) * _plant.CarrierPeriod);
        _allowedNow = (init, startUp.StartTimeout.Value, spec.Get<float?>("Timeout") ?? double.PositiveInfinity);
        _allowed = (
            Math.Max(_allowed.Init, _allowedNow.Init),
            Math.Max(_allowed.Boot, _allowedNow.Boot),
            Math.Max(_allowed.Measurement, _allowedNow.Measurement));
    }

    private void Check()
    {
        DriveStatus status = _drive.Status;
        Phases.Add(status.Phase);
        Faults |= status.Faults;
        if (_plant.Gates.AnyOn)
        {
            Require(status.State == DriveState.Run || status.Phase == DrivePhase.ShortCircuit, "a gate is on outside a run");
            Require(!IsForcedOff, "a gate is on after a force-off");
            CheckSamples(status.Phase);
        }

        Require(!IsForcedOff || status.Phase == DrivePhase.Idle, "the drive goes on after a force-off");
        Require(status.State == DriveState.Error == (status.Fault.Kind != Faults.None), "the state and the fault disagree");
        float reported = status.Speed + status.SpeedReference + status.Voltage.Magnitude + status.CurrentReference.Magnitude;
        Require(float.IsFinite(reported) || !IsLawSound, "the status is not finite");
        CheckDuration(status.Phase);
    }

    private void CheckSamples(DrivePhase phase)
    {
        Require(_chip.BusCode >= 0, "a gate is on without a valid bus sample");
        double bus = _plant.Spec.BusScale.ToUnits(_chip.BusCode.Value);
        Require(phase == DrivePhase.ShortCircuit || (bus >= _limits.UnderVoltage && bus <= _limits.OverVoltage), "the bus is out of range");
        Require(!_sensesCurrent || _chip.CurrentCodes.Count > 0, "a gate is on without a current sample");
        SensorScale scale = _plant.Spec.CurrentScale;
        foreach (int code in _chip.CurrentCodes)
        {
            Require(code > scale.MinCode && code < scale.MaxCode, "a gate is on with an invalid or saturated current sample");
            Require(
                Math.Abs(scale.ToUnits(code)) <= _currentMargin * (_limits.OverCurrent + (_currentMargin * _largestOffset)),
                "a gate is on with a current beyond the trip");
        }
    }

    private void CheckDuration(DrivePhase phase)
    {
        if (phase != _phase || !IsWaiting(phase))
        {
            (_phase, _since) = (phase, _plant.Time);
        }

        if (phase is DrivePhase.Idle or DrivePhase.Init)
        {
            _runSince = _plant.Time;
            _allowed = phase == DrivePhase.Idle ? _allowedNow : _allowed;
        }

        double limit = phase switch
        {
            DrivePhase.Init => _allowed.Init,
            DrivePhase.Boot => _allowed.Boot,
            DrivePhase.Stopping when !IsLawSound => _allowed.Boot,
            _ => LongestNeedlessHold,
        };
        Require(_plant.Time - _since <= limit + Slack, "the phase has outlasted its limit");
        Require(_plant.Time - _runSince <= _allowed.Measurement + Slack, "commissioning has outlasted its limit");
    }

    private bool IsWaiting(DrivePhase phase) => phase switch
    {
        DrivePhase.Init => true,
        DrivePhase.Stopping when !IsLawSound => true,

        // Below the hand-over speed a sensorless drive follows its reference open loop, and at zero six-step has nothing to start.
        DrivePhase.Boot when _spec is SensorlessFocSpec => _drive.Mode == ControlMode.Speed && Math.Abs(_drive.Target) > _handOverSpeed,
        DrivePhase.Boot => _spec is not SensorlessSixStepSpec || _drive.Target != 0,
        DrivePhase.Stopping or DrivePhase.ShortCircuit =>
            Math.Abs(_plant.Speed) < (KnowsTheMotor && IsLawSound ? 0.8 * _baseSpeedPerVolt * _plant.BusVoltage : 0.1),
        _ => false,
    };

    private void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            Assert.Fail($"At {_plant.Time:G6} s and {_plant.Speed:G4} rad/s, with {_plant.Faults}, {otherwise}.\n{_drive.Status}\n{_spec}");
        }
    }
}
