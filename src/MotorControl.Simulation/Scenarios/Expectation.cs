namespace MotorControl.Simulation.Scenarios;

/// <summary>A band for one signal over a time window. It is judged at every current interrupt, whatever the trace's rate.</summary>
public sealed partial record Expectation
{
    /// <summary>Gets the trace column, such as <c>speed_rpm</c>.</summary>
    public required string Signal { get; init; }

    /// <summary>Gets the window's start (s).</summary>
    [Setting("from_s", Bounds = "within the run")]
    public double From { get; init; }

    /// <summary>Gets the window's end (s), which is not part of it. Null means the end of the run.</summary>
    [Setting("to_s", Bounds = "from the start to the end of the run")]
    public double? To { get; init; }

    /// <summary>Gets what is held to the band: every sample, or their mean or RMS.</summary>
    [Setting("of")]
    public Statistic Of { get; init; }

    /// <summary>Gets the lowest value allowed, in the column's unit. Give this, the highest, or both.</summary>
    [Setting("min")]
    public double? Min { get; init; }

    /// <summary>Gets the highest value allowed, in the column's unit.</summary>
    [Setting("max", Bounds = "from the lowest")]
    public double? Max { get; init; }

    /// <summary>Checks every value but the signal's name.</summary>
    /// <param name="duration">The length of the run (s).</param>
    /// <exception cref="SettingException">A value is outside its range, or there is no band.</exception>
    internal void Validate(double duration)
    {
        SpecCheck.Declared(this);
        SpecCheck.Range(nameof(From), From, 0, duration);
        SpecCheck.Range(nameof(To), To, From, duration);
        SpecCheck.Require(nameof(Min), Min is not null || Max is not null, "a band needs a limit");
        SpecCheck.Range(nameof(Max), Max, Min ?? float.MinValue, float.MaxValue);
    }
}
