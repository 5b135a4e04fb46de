using MotorControl.Machines;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The constants of a <see cref="TorqueLimiter"/>.</summary>
internal struct TorqueTuning
{
    // The current loops keep the rest of the voltage for their transients. Overmodulation's harmonics need more.
    private const float UsableVoltage = 0.965f;
    private const float UsableOvermodulatedVoltage = 0.94f;

    // At the torque limit there is no more torque to be ready for, so most of that margin is put to use.
    private const float ReserveVoltage = 0.03f;

    public float MaxCurrent;
    public float MaxTorque;
    public float CurrentPerTorque;
    public RegenerationBand Regeneration;

    /// <summary>
    /// The bits of the bus voltage up to which nothing derates; below every bus if an option is on. So they all cost one test.
    /// </summary>
    public int PlainBelowBusBits;
    public bool HasOptions;
    public bool UsesMtpa;
    public bool WeakensField;
    public bool ShortsOnFault;
    public PmMotor Motor;
    public MaxTorquePerAmpere Mtpa;
    public TorqueEnvelope Envelope;
    public WeakeningTuning Weakening;
    public float VoltagePerBus;
    public float ThermalRate;

    public static float MaxCurrentFor(in PmMotor motor, in VectorSettings settings, in Protection protection, ref SettingCheck check) =>
        protection.CurrentLimit(settings.MaxCurrent, motor.RatedPeakCurrent, shareOfTrip: 0.7f, ref check);

    /// <summary>Tells the drive whether the motor may run above base speed.</summary>
    public readonly void Declare(DriveSetup setup)
    {
        if (WeakensField)
        {
            setup.WeakenField(Motor.FluxLinkage, ShortsOnFault);
        }
    }

    /// <summary>The braking power that a current's copper loss absorbs, with a margin for error in the resistance.</summary>
    public readonly float HarmlessPower(float current) => 0.7f * 1.5f * Motor.Resistance * current * current;

    public void Derive(
        in PmMotor motor, in VectorSettings settings, in Protection protection,
        float bus, float voltagePerBus, float period, float currentBandwidth, ref SettingCheck check)
    {
        MaxCurrent = MaxCurrentFor(motor, settings, protection, ref check);
        bool eases = settings.LimitRegeneration ?? true;
        Regeneration = new(eases, settings.RegenerationStart, settings.RegenerationEnd, bus, protection.OverVoltage, ref check);
        ThermalRate = settings.ThermalTimeConstant is float time
            ? period / check.Range(nameof(settings.ThermalTimeConstant), time, 10f * period, 1e5f)
            : 0f;
        if (check.Failed)
        {
            return;
        }

        Motor = motor;
        Mtpa = new(motor.PolePairs, motor.InductanceD, motor.InductanceQ, motor.FluxLinkage);
        Envelope = new(motor.PolePairs, motor.Resistance, motor.InductanceD, motor.InductanceQ, motor.FluxLinkage);
        UsesMtpa = settings.MaxTorquePerAmpere;
        WeakensField = settings.FieldWeakening;
        HasOptions = UsesMtpa || WeakensField || ThermalRate > 0f;
        ShortsOnFault = settings.ShortCircuitOnFault ?? motor.FluxLinkage / motor.InductanceD < protection.OverCurrent;
        MaxTorque = UsesMtpa ? Mtpa.TorqueAt(MaxCurrent) : motor.TorqueConstant * MaxCurrent;
        CurrentPerTorque = 1f / motor.TorqueConstant;
        PlainBelowBusBits = HasOptions ? int.MinValue : (int)FloatMath.Bits(Regeneration.Start);
        VoltagePerBus = voltagePerBus;
        float usable = voltagePerBus > Overmodulation.LinearLimit ? UsableOvermodulatedVoltage : UsableVoltage;
        float learning = FloatMath.Min(0.1f * FloatMath.TwoPi * currentBandwidth * period, 0.1f);
        Weakening = new(usable * voltagePerBus, ReserveVoltage * voltagePerBus, learning, 1f / period, UsesMtpa);
    }
}
