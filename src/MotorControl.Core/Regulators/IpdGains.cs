namespace MotorControl.Regulators;

/// <summary>The gains of an <see cref="IpdRegulator"/>, from mechanical position to torque.</summary>
/// <param name="Proportional">On the measured position (N m/rad).</param>
/// <param name="Integral">On the position error (N m/(rad s)).</param>
/// <param name="Derivative">On the measured speed (N m s/rad).</param>
public readonly partial record struct IpdGains(
    [property: Setting(1, "kp", Min = float.Epsilon, Max = 1e15f, Unit = "N m/rad")] float Proportional,
    [property: Setting(2, "ki", Min = float.Epsilon, Max = 1e15f, Unit = "N m/(rad s)")] float Integral,
    [property: Setting(3, "kd", Min = float.Epsilon, Max = 1e15f, Unit = "N m s/rad")] float Derivative);
