namespace MotorControl.Modulation;

/// <summary>One point of a <see cref="DeadTimeTable"/>.</summary>
/// <param name="Current">The phase current (A).</param>
/// <param name="Voltage">The voltage that the leg loses at that current (V).</param>
public readonly partial record struct DeadTimePoint(
    [property: Setting(1, "current_a", Bounds = "above the point before")] float Current,
    [property: Setting(2, "loss_v", Bounds = "from the point before to the bus")] float Voltage);

/// <summary>
/// The voltage that dead time costs a leg, at five rising currents. It is zero at zero, odd, and flat past the last point.
/// </summary>
/// <param name="BusVoltage">The bus at which the points were measured (V). The loss is taken as proportional to the bus.</param>
/// <param name="First">The point at the lowest current.</param>
/// <param name="Second">The second point.</param>
/// <param name="Third">The third point.</param>
/// <param name="Fourth">The fourth point.</param>
/// <param name="Fifth">The point at the highest current.</param>
public readonly partial record struct DeadTimeTable(
    [property: Setting(1, "bus_v", Bounds = "above 0")] float BusVoltage,
    [property: SettingGroup(10, "first")] DeadTimePoint First,
    [property: SettingGroup(20, "second")] DeadTimePoint Second,
    [property: SettingGroup(30, "third")] DeadTimePoint Third,
    [property: SettingGroup(40, "fourth")] DeadTimePoint Fourth,
    [property: SettingGroup(50, "fifth")] DeadTimePoint Fifth)
{
    /// <summary>Scales the shape that Renesas measured on its induction inverter to another power stage.</summary>
    /// <param name="fullCurrent">The current at which the whole loss is reached (A).</param>
    /// <param name="deadTimeFraction">Dead time times carrier frequency.</param>
    /// <returns>The table.</returns>
    public static DeadTimeTable Typical(float fullCurrent, float deadTimeFraction) => new(
        1f,
        new(0.14f * fullCurrent, 0.2f * deadTimeFraction),
        new(0.28f * fullCurrent, 0.4f * deadTimeFraction),
        new(0.44f * fullCurrent, 0.6f * deadTimeFraction),
        new(0.6f * fullCurrent, 0.8f * deadTimeFraction),
        new(fullCurrent, deadTimeFraction));
}
