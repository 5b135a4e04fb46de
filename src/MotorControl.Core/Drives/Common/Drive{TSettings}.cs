namespace MotorControl.Drives;

/// <summary>A drive whose settings can be changed while it runs.</summary>
/// <typeparam name="TSettings">Its settings.</typeparam>
public abstract class Drive<TSettings> : Drive
    where TSettings : struct
{
    private readonly DriveTuning<TSettings> _first;
    private readonly DriveTuning<TSettings> _second;

    // On the heap, so that the interrupts' state stays within a short offset of this object.
    private readonly SettingsInForce _inForce = new();

    private protected Drive(in TSettings settings, DriveTuning<TSettings> tuning)
        : base(tuning)
    {
        var check = default(SettingCheck);
        tuning.Derive(settings, settings, isLive: false, ref check);
        check.ThrowIfFailed();
        _first = tuning;
        _second = tuning.CreateTwin();
        _inForce.Value = settings;
    }

    /// <summary>Gets the settings in force, as they were given. Read them from the context that gives commands.</summary>
    public TSettings Settings => _inForce.Value;

    /// <summary>Changes the settings. They take effect whole, between two interrupts.</summary>
    /// <param name="settings">The new settings.</param>
    /// <exception cref="SettingException">A setting is out of range, or cannot change. The old settings stay in force.</exception>
    public void Apply(in TSettings settings)
    {
        if (!TryApply(settings, out SettingProblem problem))
        {
            throw new SettingException(problem);
        }
    }

    /// <summary>Changes the settings without throwing or allocating. They take effect whole, between two interrupts.</summary>
    /// <param name="settings">The new settings.</param>
    /// <param name="problem">Why they were refused.</param>
    /// <returns>False if a setting is out of range, or cannot change. The old settings then stay in force.</returns>
    public bool TryApply(in TSettings settings, out SettingProblem problem)
    {
        var check = default(SettingCheck);
        DriveTuning<TSettings> next = ActiveTuning == _first ? _second : _first;
        next.Derive(settings, _inForce.Value, isLive: true, ref check);
        if (Stage != RunStage.Off && IsAboveBaseSpeed)
        {
            check.Flag(nameof(VectorSettings.FieldWeakening), next.WeakensField, required: true, "the motor is above base speed");
        }

        problem = check.Problem;
        if (!check.Failed)
        {
            Activate(next);
            _inForce.Value = settings;
        }

        return !check.Failed;
    }

    /// <summary>Returns the law's part of the tuning in force. A drive asks only for the type that it was made with.</summary>
    [MethodImpl(AggressiveInlining)]
    private protected ref readonly TTuning LawTuning<TTuning>()
        where TTuning : struct =>
        // One store must swap both parts, and the released base classes have no type parameter to carry this type.
        ref Unsafe.As<DriveTuning<TSettings, TTuning>>(ActiveTuning).Law;

    private sealed class SettingsInForce
    {
        public TSettings Value;
    }
}
