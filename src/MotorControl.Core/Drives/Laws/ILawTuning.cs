namespace MotorControl.Drives;

/// <summary>The constants that a control law derives from its settings. Write it as a struct of plain values.</summary>
/// <remarks>
/// A drive keeps two. New settings are derived into a copy of the one in force, which then takes over whole, between two interrupts.
/// Neither member may allocate or throw. They are called only once every declared setting is within its fixed range.
/// </remarks>
/// <typeparam name="TSettings">The settings.</typeparam>
public interface ILawTuning<TSettings>
    where TSettings : struct
{
    /// <summary>Picks out of the settings what the drive derives its protections from.</summary>
    /// <param name="settings">The settings.</param>
    /// <returns>The ratings and trip levels.</returns>
    DriveRatings RatingsOf(in TSettings settings);

    /// <summary>Fills this struct from the settings, and refuses those that do not fit each other or the board.</summary>
    /// <param name="settings">The settings.</param>
    /// <param name="setup">The board's timing, and the trip levels that the drive has derived.</param>
    /// <param name="check">Collects the first problem. After one, this struct is not used.</param>
    void Derive(in TSettings settings, DriveSetup setup, ref SettingCheck check);
}
