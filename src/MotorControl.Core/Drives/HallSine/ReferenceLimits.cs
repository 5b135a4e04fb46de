namespace MotorControl.Drives;

/// <summary>The limits on one mode's reference, in that mode's unit. They apply to its magnitude, and zero is always allowed.</summary>
public readonly partial record struct ReferenceLimits
{
    /// <summary>Gets the value to which a smaller reference is raised. By default zero.</summary>
    [Setting(1, "min_{unit}", Unit = "{unit}", Bounds = "from 0 to the maximum")]
    public float Min { get; init; }

    /// <summary>Gets the value to which a larger reference is cut.</summary>
    [Setting(2, "max_{unit}", Unit = "{unit}", Bounds = "above 0")]
    public float? Max { get; init; }

    /// <summary>Gets the most by which the reference changes in a second.</summary>
    [Setting(3, "rate_{unit}_s", Unit = "{unit}/s", Bounds = "above 0")]
    public float? Rate { get; init; }
}
