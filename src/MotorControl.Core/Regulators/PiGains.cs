namespace MotorControl.Regulators;

/// <summary>The gains of a PI regulator in continuous time: output = Kp error + Ki ∫ error dt.</summary>
/// <param name="Proportional">Kp, in output units for each unit of error.</param>
/// <param name="Integral">Ki, in output units for each unit of error and second.</param>
public readonly partial record struct PiGains(
    [property: Setting(1, "kp", Unit = "{unit}", Bounds = "above 0")] float Proportional,
    [property: Setting(2, "ki", Unit = "{unit} per s", Bounds = "from 0 to kp over the period")] float Integral);
