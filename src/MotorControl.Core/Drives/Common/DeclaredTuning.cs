namespace MotorControl.Drives;

/// <summary>A tuning as the commands see it, which do not know the law's type.</summary>
internal abstract class DriveTuning<TSettings>(in BoardFacts board) : DriveTuning(board)
    where TSettings : struct
{
    /// <summary>Creates the second of a drive's two.</summary>
    public abstract DriveTuning<TSettings> CreateTwin();

    /// <summary>Checks settings and fills this object from them. It neither allocates nor throws.</summary>
    /// <param name="settings">The settings.</param>
    /// <param name="inForce">The settings that they replace, against which to refuse changes that cannot be made live.</param>
    /// <param name="isLive">False at construction, when no settings are in force yet.</param>
    /// <param name="check">Collects the first problem.</param>
    public abstract void Derive(in TSettings settings, in TSettings inForce, bool isLive, ref SettingCheck check);
}

/// <summary>A tuning as the interrupts see it.</summary>
internal abstract class DriveTuning<TSettings, TTuning>(in BoardFacts board) : DriveTuning<TSettings>(board)
    where TSettings : struct
    where TTuning : struct
{
    public TTuning Law;
}

/// <summary>Derives a tuning: the declared checks first, then the protections, and then the law's own constants.</summary>
internal sealed class DeclaredTuning<TSettings, TTuning>(in BoardFacts board) : DriveTuning<TSettings, TTuning>(board)
    where TSettings : struct, ISettings<TSettings>
    where TTuning : struct, ILawTuning<TSettings>
{
    private DeclaredTuning<TSettings, TTuning>? _twin;

    public override DriveTuning<TSettings> CreateTwin() => _twin = new(Board) { _twin = this };

    public override void Derive(in TSettings settings, in TSettings inForce, bool isLive, ref SettingCheck check)
    {
        // Through a plain reference, so that settings of several hundred bytes are not copied to the stack for each call.
        ref TSettings declared = ref Unsafe.AsRef(in settings);
        declared.Check(ref check);
        if (check.Failed)
        {
            return;
        }

        if (isLive)
        {
            Law = _twin!.Law;
        }

        float? timeout = Protect(settings, ref check);
        if (!check.Failed)
        {
            Law.Derive(settings, new DriveSetup(this, isLive), ref check);
            DeriveStartLimits(timeout);
        }

        if (isLive)
        {
            declared.CheckChange(inForce, ref check);
        }
    }

    // Apart, so that the ratings have left the stack before the law needs it.
    [MethodImpl(NoInlining)]
    private float? Protect(in TSettings settings, ref SettingCheck check)
    {
        DriveRatings ratings = Law.RatingsOf(settings);
        DeriveProtections(ratings, ref check);
        CheckRatings(ratings, ref check);
        return ratings.StartUp.StartTimeout;
    }
}
