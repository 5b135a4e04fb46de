using System.Runtime.CompilerServices;
using MotorControl.Simulation.Physics;
using MotorControl.Simulation.Sensing;

namespace MotorControl.Simulation;

/// <summary>Motor, bridge, DC link, load and sensors, advanced one carrier period at a time.</summary>
/// <remarks>Its properties are the true values, for tests and traces. A controller sees only <see cref="Pins"/>.</remarks>
public sealed class Plant
{
    // Windows computed in floating point may overlap by this fraction of a period without meaning to.
    private const double Rounding = 1e-9;

    private readonly MotorModel _motor;
    private readonly DcLink _link;
    private readonly bool _averaged;
    private BridgeGates _gates;
    private ComplementaryPwm? _pwm;
    private BridgeOutcome _outcome;
    private Ramp _load;
    private double _period;
    private double _longestDeadShare;
    private double _epoch;
    private double _periodsSinceEpoch;

    /// <summary>Creates a plant at time zero with no current.</summary>
    /// <param name="spec">What to build.</param>
    /// <exception cref="SettingException">A value is outside its range.</exception>
    public Plant(PlantSpec spec)
    {
        ArgumentNullException.ThrowIfNull(spec);
        spec.Validate();
        Spec = spec;
        _averaged = spec.Inverter.Model == InverterModel.Averaged;
        _motor = spec.Motor.CreateModel(spec.Load);
        _link = new DcLink(spec);
        Bridge = new SwitchingBridge(_motor, spec);
        Pins = new PlantPins(this);
        CarrierPeriod = 1 / spec.Inverter.CarrierFrequency;
    }

    /// <summary>Gets what was built.</summary>
    public PlantSpec Spec { get; }

    /// <summary>Gets what a chip sees and drives, apart from the gates.</summary>
    public PlantPins Pins { get; }

    /// <summary>Gets or sets the length of a step (s). A board whose timer rounds the carrier sets what it really produces.</summary>
    public double CarrierPeriod
    {
        get => _period;
        set
        {
            if (value != _period)
            {
                SpecCheck.Range(nameof(CarrierPeriod), value, 1e-7, 1);
                (_period, _epoch, _periodsSinceEpoch) = (value, Time, 0);

                // Two dead times, and room for a timer that rounds them up.
                _longestDeadShare = (3 * Spec.Inverter.DeadTime / value) + Rounding;
                Pins.SetPeriod(value);
            }
        }
    }

    /// <summary>Gets the time (s).</summary>
    public double Time { get; private set; }

    /// <summary>Gets the phase currents, positive into the motor (A).</summary>
    public PhaseValues Currents => _motor.Current.ToPhases();

    /// <summary>Gets the current along the rotor's flux (A, peak per phase).</summary>
    public double CurrentD => FluxAxis.Dot(_motor.Current);

    /// <summary>Gets the current 90° electrical ahead of the rotor's flux (A, peak per phase).</summary>
    public double CurrentQ => FluxAxis.Cross(_motor.Current);

    /// <summary>Gets the largest phase current so far (A). The averaged model leaves out the carrier's ripple.</summary>
    public double PeakCurrent { get; private set; }

    /// <summary>Gets the speed (mechanical rad/s).</summary>
    public double Speed => _motor.Speed;

    /// <summary>Gets the travel since time zero (mechanical rad, not wrapped).</summary>
    public double Position => _motor.Position;

    /// <summary>Gets the angle of the rotor's d axis from phase U (electrical rad, from -π to π).</summary>
    public double ElectricalAngle => Math.Tau * (_motor.Turns - Math.Round(_motor.Turns));

    /// <summary>Gets the electromagnetic torque (N m).</summary>
    public double Torque => _motor.Response.Torque;

    /// <summary>Gets the load torque (N m): what was set, the fan, the custom load, and Coulomb friction while the shaft turns.</summary>
    public double LoadTorque => Spec.Load.Custom is { } custom
        ? _motor.Shaft.OutsideTorque(Speed) + custom.Torque(Time, Position, Speed)
        : _motor.Shaft.OutsideTorque(Speed);

    /// <summary>Gets a copy of the machine as it is now. Cast it to your own type to read its slow states.</summary>
    public IMachine Machine => _motor.Machine;

    /// <summary>Gets the bus voltage (V).</summary>
    public double BusVoltage => _link.Voltage;

    /// <summary>Gets the mean current from the DC link into the bridge in the latest period (A).</summary>
    public double LinkCurrent => _outcome.LinkCurrent;

    /// <summary>Gets the terminals over the negative rail (V) as the latest period ended, or their means if it was averaged.</summary>
    public PhaseValues TerminalVoltages => _outcome.Terminals;

    /// <summary>Gets the gates of the latest period.</summary>
    public BridgeGates Gates => _pwm?.Gates ?? _gates;

    /// <summary>Gets whether the relay's contact is closed.</summary>
    public bool RelayClosed => Pins.RelayCoil && (Faults & HardwareFaults.RelayStuckOpen) == 0;

    /// <summary>Gets the hardware faults that are injected.</summary>
    public HardwareFaults Faults { get; private set; }

    internal SwitchingBridge Bridge { get; }

    internal long Periods { get; private set; }

    internal bool WasAveraged { get; private set; }

    internal ref readonly BridgeOutcome Outcome => ref _outcome;

    internal SpaceVector FluxAxis => _motor.Flux.Dot(_motor.Flux) is > 0 and var square ? 1 / Math.Sqrt(square) * _motor.Flux : new(1, 0);

    private bool CanAverage
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _averaged && Bridge.Broken == 0 && Bridge.SampleTimes is null;
    }

    /// <summary>Sets the load torque, which keeps its sign when the speed reverses.</summary>
    /// <param name="torque">Positive brakes forward motion (N m).</param>
    /// <param name="rampTime">The time in which it gets there (s).</param>
    public void SetLoad(double torque, double rampTime = 0)
    {
        SpecCheck.Finite(nameof(torque), torque);
        SpecCheck.NotNegative(nameof(rampTime), rampTime);
        _load = _load.Towards(torque, Time, rampTime);
        _motor.Shaft.Load = _load.At(Time);
    }

    /// <summary>Sets the supply's voltage.</summary>
    /// <param name="voltage">The DC voltage, or the peak of the mains (V).</param>
    /// <param name="rampTime">The time in which it gets there (s).</param>
    public void SetSupply(double voltage, double rampTime = 0)
    {
        SpecCheck.Range(nameof(voltage), voltage, 0, 1e5);
        SpecCheck.NotNegative(nameof(rampTime), rampTime);
        _link.SetSupply(voltage, Time, rampTime);
    }

    /// <summary>Holds the shaft at a speed whatever the torque, as a dynamometer does. Zero locks the rotor.</summary>
    /// <param name="speed">Mechanical rad/s.</param>
    public void HoldSpeed(double speed)
    {
        SpecCheck.Range(nameof(speed), speed, -1e5, 1e5);
        _motor.HoldSpeed(speed);
    }

    /// <summary>Ends <see cref="HoldSpeed"/>.</summary>
    public void ReleaseShaft() => _motor.Shaft.Held = false;

    /// <summary>Begins hardware faults.</summary>
    /// <param name="faults">Those to add.</param>
    public void Inject(HardwareFaults faults) => SetFaults(Faults | faults);

    /// <summary>Ends hardware faults.</summary>
    /// <param name="faults">Those to remove.</param>
    public void Release(HardwareFaults faults) => SetFaults(Faults & ~faults);

    /// <summary>Advances one carrier period.</summary>
    /// <param name="gates">What the six switches do, dead time included.</param>
    /// <exception cref="SimulationException">Both switches of a leg are on together, or the rotor has run away.</exception>
    public void Step(in BridgeGates gates)
    {
        double highU = gates.U.High.Width, highV = gates.V.High.Width, highW = gates.W.High.Width;
        double deadU = DeadShare(gates.U, highU, 'U'), deadV = DeadShare(gates.V, highV, 'V'), deadW = DeadShare(gates.W, highW, 'W');
        var start = BeginStep();
        bool complementary = double.MaxNative(deadU, double.MaxNative(deadV, deadW)) <= _longestDeadShare;
        if (complementary && CanAverage)
        {
            var slack = new PhaseValues(0.5 * deadU, 0.5 * deadV, 0.5 * deadW);
            Average(new(highU + slack.U, highV + slack.V, highW + slack.W), slack);
        }
        else
        {
            Bridge.Levels = Pins.ComparatorLevels;
            Bridge.Advance(in gates, _link.VoltageAhead, _period, ref _outcome);
            WasAveraged = false;
        }

        _gates = gates;
        _pwm = null;
        EndStep(start);
    }

    /// <summary>Does what <see cref="Step"/> does for plain PWM in the averaged model, without windows. False if it cannot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryStep(in ComplementaryPwm pwm)
    {
        if (!CanAverage || !pwm.SwitchesEveryGate)
        {
            return false;
        }

        var start = BeginStep();
        _pwm = pwm;
        Average(pwm.Duties, new(pwm.DeadShare, pwm.DeadShare, pwm.DeadShare));
        EndStep(start);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Position, double Speed) BeginStep()
    {
        _motor.Shaft.Load = _load.At(Time + (0.5 * _period));
        _motor.Time = Time;
        return (_motor.Position, _motor.Speed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Average(PhaseValues centre, PhaseValues slack)
    {
        AveragedBridge.Advance(_motor, centre, slack, _link.VoltageAhead, _period, ref _outcome);
        WasAveraged = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndStep((double Position, double Speed) start)
    {
        var movement = new Movement(Time, _period, start.Position, _motor.Position, start.Speed);
        Periods++;
        Time = _epoch + (++_periodsSinceEpoch * _period);
        PeakCurrent = double.MaxNative(PeakCurrent, _outcome.PeakCurrent);
        _link.Advance(_outcome.LinkCurrent, RelayClosed, Time, _period);
        Pins.Follow(movement, _outcome.LinkCurrent);
    }

    /// <summary>Returns the share of the period for which neither switch is on, having checked that they are never both on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double DeadShare(in LegGates leg, double high, char name)
    {
        double low = leg.Low.Width, lowStart = leg.Low.Start - leg.High.Start;
        lowStart -= Math.Floor(lowStart);
        if (!(lowStart >= high - Rounding && lowStart + low <= 1 + Rounding) && !(high * low == 0 && high + low <= 1))
        {
            throw ShootThrough(leg, name);
        }

        return double.MaxNative(1 - high - low, 0);
    }

    private SimulationException ShootThrough(LegGates leg, char name) => new(FormattableString.Invariant(
        $"Shoot-through in leg {name} at {Time:G6} s: the high side is on from {leg.High.Start:G6} to {leg.High.End:G6} of the period, ")
        + FormattableString.Invariant($"and the low side from {leg.Low.Start:G6} to {leg.Low.End:G6}."));

    private void SetFaults(HardwareFaults faults)
    {
        Faults = faults;
        Bridge.Broken = ((int)faults / (int)HardwareFaults.OpenPhaseU) & Conduction.AllLegs;
        Pins.SetFaults(faults);
    }
}
