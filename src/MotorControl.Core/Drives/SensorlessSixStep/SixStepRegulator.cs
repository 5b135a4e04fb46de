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
    private const float FluxMargin = 1.15f;

    public float Duty;
    public ActiveLimits Limits;

    private Ramp _ramp;
    private PiRegulator _regulator;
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
        _regulator.Integral = current > 0f
            ? OutputFor(tuning, (speed * tuning.Machine.BackEmf) + (current * tuning.Machine.Resistance))
            : 0f;
    }

    public void Step(in SensorlessSixStepTuning tuning, float target, float speed, int crossings, float bus)
    {
        // The ramp waits while a limit holds the motor back, so that nothing is left to catch up.
        bool held = _saturated && target > _ramp.Value;
        float reference = held ? _ramp.Value : _ramp.Step(target, tuning.SpeedRange.Step);
        _speed += tuning.SpeedFilterGain * (speed - _speed);

        float resistance = tuning.Machine.Resistance + (tuning.ResistancePerSpeed * speed);
        float atCurrentLimit = (FluxMargin * tuning.Machine.BackEmf * speed) + (resistance * tuning.MaxCurrent);
        float atBus = (1f - tuning.MinDuty) * bus;
        float most = FloatMath.Min(atCurrentLimit, atBus);
        float voltage;
        if (tuning.DutyStep > 0f)
        {
            voltage = bus * (Duty + (crossings * (reference > speed ? tuning.DutyStep : reference < speed ? -tuning.DutyStep : 0f)));
            _regulator.Integral = OutputFor(tuning, voltage);
        }
        else
        {
            float highest = OutputFor(tuning, most);
            float output = _regulator.Step(tuning.Regulator, reference - _speed, 0f, highest);
            voltage = output < highest ? VoltageFor(tuning, output) : most;
        }

        _saturated = voltage >= most;
        Limits = _saturated && atCurrentLimit < atBus ? ActiveLimits.Current
            : _saturated || voltage < tuning.MinDuty * bus ? ActiveLimits.Voltage
            : ActiveLimits.None;
        Duty = FloatMath.Clamp(FloatMath.Min(voltage, most) / bus, tuning.MinDuty, 1f - tuning.MinDuty);
    }

    // In pulses, the mean current goes with the square of the duty. Above the knee it goes with the voltage.
    private readonly float VoltageFor(in SensorlessSixStepTuning tuning, float output)
    {
        float knee = Knee * tuning.Machine.BackEmf * _ramp.Value;
        float kneeOutput = knee * tuning.KneeShare;
        return output < kneeOutput ? knee * MathF.Sqrt(output / kneeOutput) : knee + (output - kneeOutput);
    }

    private readonly float OutputFor(in SensorlessSixStepTuning tuning, float voltage)
    {
        float knee = Knee * tuning.Machine.BackEmf * _ramp.Value;
        return voltage < knee ? tuning.KneeShare * voltage * voltage / knee : (knee * tuning.KneeShare) + (voltage - knee);
    }
}
