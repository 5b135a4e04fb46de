namespace MotorControl.Machines;

/// <summary>An induction motor's voltage against frequency, with a floor for torque boost and a ceiling that weakens the field.</summary>
[NoDefault("gives no voltage")]
public struct VfCurve
{
    internal const float MaxBoost = 0.35f;

    private float _linear;
    private float _quadratic;

    /// <summary>Creates a curve through a motor's rated point.</summary>
    /// <param name="motor">The motor.</param>
    /// <param name="shape">How the voltage rises.</param>
    /// <param name="boost">
    /// The floor, as a share of the rated voltage. Null means what drives a third of rated current, or else 0.024.
    /// </param>
    /// <param name="maxVoltage">The ceiling (V RMS, line to line). Null means the rated voltage.</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public VfCurve(in InductionMotor motor, VfShape shape = VfShape.Linear, float? boost = null, float? maxVoltage = null)
    {
        var check = default(SettingCheck);
        motor.CheckRanges(ref check);
        check.Range("Shape", (int)shape, 0f, (int)VfShape.Quadratic);
        Derive(motor, shape, boost, maxVoltage, ref check);
        check.ThrowIfFailed();
    }

    internal void Derive(in InductionMotor motor, VfShape shape, float? boost, float? maxVoltage, ref SettingCheck check)
    {
        float rated = motor.RatedPeakVoltage;
        float slope = rated / motor.RatedElectricalSpeed;
        _linear = shape == VfShape.Linear ? slope : 0f;
        _quadratic = (slope - _linear) / motor.RatedElectricalSpeed;

        // Renesas' 2.4 % drives 32.2 % of rated current through its own motor.
        float usual = motor.StatorResistance is { } resistance ? 0.322f * motor.RatedPeakCurrent * resistance / rated : 0.024f;
        Floor = rated * check.Range("Boost", boost ?? usual, 0f, MaxBoost);
        Ceiling = InductionMotor.PeakPerLineRms
            * check.Range("MaxVoltage", maxVoltage ?? motor.RatedVoltage, 0.35f * motor.RatedVoltage, 2f * motor.RatedVoltage);
    }

    internal float Floor { readonly get; private set; }

    internal float Ceiling { readonly get; private set; }

    /// <summary>Returns the voltage for a frequency in either direction.</summary>
    /// <param name="speed">The stator's electrical speed (rad/s). NaN gives the floor.</param>
    /// <returns>The peak phase voltage (V).</returns>
    [MethodImpl(AggressiveInlining)]
    public readonly float VoltageAt(float speed) => Bound(Unbounded(speed));

    [MethodImpl(AggressiveInlining)]
    internal readonly float Unbounded(float speed)
    {
        float size = MathF.Abs(speed);
        return size * (_linear + (_quadratic * size));
    }

    [MethodImpl(AggressiveInlining)]
    internal readonly float Bound(float voltage)
    {
        if (!(voltage >= Floor))
        {
            voltage = Floor;
        }
        else if (voltage > Ceiling)
        {
            voltage = Ceiling;
        }

        return voltage;
    }
}
