using MotorControl.Modulation;

namespace MotorControl.Drives;

/// <summary>How a drive's voltage vector becomes duties.</summary>
public readonly partial record struct OutputSettings
{
    /// <summary>Gets how the voltage vector becomes duties. By default space vector.</summary>
    [Setting(1, "modulation")]
    public ModulationScheme Modulation { get; init; }

    /// <summary>Gets whether dead time is compensated. On by default.</summary>
    [Setting(2, "compensate_dead_time")]
    public bool? CompensateDeadTime { get; init; }

    /// <summary>
    /// Gets a leg's measured dead-time loss. By default a typical shape that reaches the whole loss at a few percent of rated current.
    /// </summary>
    [SettingGroup(20, "dead_time_table")]
    public DeadTimeTable? DeadTimeTable { get; init; }

    /// <summary>
    /// Gets the advance of the output angle, in current periods. By default the true delay: a carrier and half a current period.
    /// </summary>
    [Setting(3, "delay_periods", Min = 0f, Max = 4f)]
    public float? DelayPeriods { get; init; }
}
