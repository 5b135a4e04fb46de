namespace MotorControl.Regulators;

/// <summary>The gains of a PID regulator in continuous time: output = Kp error + Ki ∫ error dt + Kd d(error)/dt.</summary>
/// <param name="Proportional">Kp, in output units for each unit of error.</param>
/// <param name="Integral">Ki, in output units for each unit of error and second.</param>
/// <param name="Derivative">Kd, in output units for each unit of error a second.</param>
public readonly partial record struct PidGains(
    [property: Setting(1, "kp", Min = 0f, Max = 1e12f, Unit = "{unit}")] float Proportional,
    [property: Setting(2, "ki", Min = 0f, Max = 1e12f, Unit = "{unit} per s")] float Integral,
    [property: Setting(3, "kd", Min = 0f, Max = 1e12f, Unit = "{unit} times s")] float Derivative = 0f)
{
    /// <summary>Converts the gains of a difference equation, which include the sample period.</summary>
    /// <param name="proportional">The factor of the error's first difference.</param>
    /// <param name="integral">The factor of the error.</param>
    /// <param name="derivative">The factor of its second difference.</param>
    /// <param name="period">Time between samples (s).</param>
    /// <returns>The same regulator in continuous time.</returns>
    public static PidGains FromDiscrete(float proportional, float integral, float derivative, float period) =>
        new(proportional, integral / period, derivative * period);
}
