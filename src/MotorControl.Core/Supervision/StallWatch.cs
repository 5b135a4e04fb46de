namespace MotorControl.Supervision;

/// <summary>When a <see cref="StallWatch"/> gives up.</summary>
/// <param name="Periods">How long the drive may strain.</param>
/// <param name="Progress">The net progress that shows that it is getting somewhere, in whatever unit the drive measures that.</param>
internal readonly record struct StallLimit(int Periods, float Progress)
{
    /// <summary>The share of top speed under which a reference asks for no movement.</summary>
    public const float StillShare = 0.01f;

    /// <summary>For progress that is the sum of the speed over the periods: the mean has to reach half of that share.</summary>
    public static StallLimit ForSpeed(int periods, float maxSpeed) => new(periods, 0.5f * (StillShare * maxSpeed) * periods);
}

/// <summary>Finds a drive that strains and gets nowhere. Each drive says what strain and progress are for it.</summary>
internal struct StallWatch
{
    private float _progress;

    /// <summary>Gets for how long the drive has strained since it last got anywhere.</summary>
    public int Periods { readonly get; private set; }

    /// <summary>Takes one look, which stands for some periods. Returns true once the limit is reached.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Step(in StallLimit limit, bool isStraining, float progress, int periods = 1)
    {
        if (!isStraining && Periods == 0)
        {
            return false;
        }

        // A jammed shaft may rattle, so it is net progress that clears the count, and easing off only wears it down.
        progress += _progress;
        int count = MathF.Abs(progress) > limit.Progress ? 0 : Periods + (isStraining ? periods : -periods);
        _progress = count == 0 ? 0f : progress;
        Periods = count;
        return count >= limit.Periods;
    }
}
