using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Sets the duty from the speed, by PI or by the application note's fixed step. It runs in the speed interrupt.</summary>
/// <remarks>Speeds are magnitudes. The bridge cannot brake, so at its least duty the motor slows as its load lets it.</remarks>
internal struct SixStepRegulator
{
    // Under this share of the back-EMF the current surely flows in pulses, even if the flux linkage is given a fifth too high.
    private const float Knee = 0.8f;

    public float Duty;
    public ActiveLimits Limits;

    private Ramp _ramp;
    private PiGains _gains;
    private float _integral;
    private float _filterGain;

    // The output at which the current stops being pulsed, for each volt of back-EMF.
    private float _kneeShare;
    private float _speed;
    private bool _saturated;

    public readonly float Reference => _ramp.Value;

    /// <summary>Takes over at a speed, with a guess at the current that the load needs.</summary>
    public void Begin(in SensorlessSixStepTuning tuning, float speed, float current, float duty)
    {
        _ramp.Value = _speed = speed;
        Duty = duty;
        Limits = ActiveLimits.None;
        _saturated = false;
        Schedule(tuning, speed, isSettled: false);
        _integral = current > 0f
            ? OutputFor(tuning, (speed * tuning.Machine.BackEmf) + (current * tuning.Machine.Resistance))
            : 0f;
    }

    public void Step(in SensorlessSixStepTuning tuning, float target, float speed, int crossings, float bus, float atCurrentLimit)
    {
        // The ramp waits while a limit holds the motor back, so that nothing is left to catch up.
        bool held = _saturated && target > _ramp.Value;
        float reference = held ? _ramp.Value : _ramp.Step(target, tuning.SpeedRange.Step);
        _speed += _filterGain * (speed - _speed);

        float atBus = (1f - tuning.MinDuty) * bus;
        float most = FloatMath.Min(atCurrentLimit, atBus);
        float voltage;
        if (tuning.DutyStep > 0f)
        {
            voltage = bus * (Duty + (crossings * (reference > speed ? tuning.DutyStep : reference < speed ? -tuning.DutyStep : 0f)));
            _integral = OutputFor(tuning, voltage);
        }
        else
        {
            float highest = OutputFor(tuning, most);
            float proportional = _gains.Proportional * (reference - _speed);
            float output = FloatMath.Clamp(_integral + proportional, 0f, highest);
            bool windsUp = (output - (_integral + proportional)) * proportional < 0f;
            _integral += windsUp ? 0f : _gains.Integral * tuning.SpeedPeriod * (reference - _speed);
            _integral = FloatMath.Clamp(_integral, 0f, highest);
            voltage = output < highest ? VoltageFor(tuning, output) : most;
        }

        _saturated = voltage >= most;
        Limits = _saturated && atCurrentLimit < atBus ? ActiveLimits.Current
            : _saturated || voltage < tuning.MinDuty * bus ? ActiveLimits.Voltage
            : ActiveLimits.None;
        Duty = FloatMath.Clamp(FloatMath.Min(voltage, most) / bus, tuning.MinDuty, 1f - tuning.MinDuty);
    }

    /// <summary>Sets the gains for a speed. Crossings come more often at a higher one, and commutation adds to the resistance.</summary>
    public void Schedule(in SensorlessSixStepTuning tuning, float speed, bool isSettled)
    {
        VoltageFedDesign machine = tuning.Machine;
        float crossover = tuning.Crossover;
        float delay = tuning.Delay;
        _gains = tuning.Gains.Speed;
        float resistance = tuning.ResistanceAt(speed);
        float lag =
            (2f * tuning.CarrierPeriod * tuning.SectorSpeed / speed) + (2f * tuning.InductanceQ / resistance) + (2f * tuning.SpeedPeriod);
        float allowed = FloatMath.Min(0.25f / lag, tuning.MostCrossover);
        if (isSettled && allowed > 0f)
        {
            (crossover, delay) = (FloatMath.Max(allowed, crossover), lag);
            machine = machine with { Resistance = resistance };
            _gains = machine.GainsFor(crossover);
        }

        _filterGain = FloatMath.Min(8f * crossover * tuning.SpeedPeriod, 1f);

        // In pulses the current does not answer the back-EMF, so the loop's gain there must suit the bare inertia.
        float pulsed = FloatMath.Max(machine.Resistance, _gains.Proportional * machine.TorqueConstant * delay / (0.5f * machine.Inertia));
        float share = FloatMath.Min(pulsed * tuning.CarrierPeriod / (4f * tuning.InductanceQ), 1f);
        float voltage = VoltageFor(tuning, _integral);
        _kneeShare = share;
        _integral = OutputFor(tuning, voltage);
    }

    // In pulses, the mean current goes with the square of the duty. Above the knee it goes with the voltage.
    private readonly float VoltageFor(in SensorlessSixStepTuning tuning, float output)
    {
        float knee = Knee * tuning.Machine.BackEmf * _ramp.Value;
        float kneeOutput = knee * _kneeShare;
        return output < kneeOutput ? knee * MathF.Sqrt(output / kneeOutput) : knee + (output - kneeOutput);
    }

    private readonly float OutputFor(in SensorlessSixStepTuning tuning, float voltage)
    {
        float knee = Knee * tuning.Machine.BackEmf * _ramp.Value;
        return voltage < knee ? _kneeShare * voltage * voltage / knee : (knee * _kneeShare) + (voltage - knee);
    }
}
