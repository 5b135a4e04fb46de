namespace MotorControl;

/// <summary>A record whose properties carry <see cref="SettingAttribute"/>. The source generator implements this.</summary>
public interface ISettings
{
    /// <summary>Checks each value against its fixed range. It neither allocates nor throws.</summary>
    /// <param name="check">Collects the first problem.</param>
    void Check(ref SettingCheck check);

    /// <summary>Lists the type's settings and groups, with their help. It allocates, and is for the host.</summary>
    /// <returns>The declarations, in the order of the source.</returns>
    SettingDeclaration[] Declarations();
}

/// <summary>Settings that can run on a chip. No member allocates or throws, and an image holds only those that it calls.</summary>
/// <remarks>Call them through a constraint, <c>where T : struct, ISettings&lt;T&gt;</c>, so that nothing is boxed.</remarks>
/// <typeparam name="TSelf">The struct itself.</typeparam>
public interface ISettings<TSelf> : ISettings
    where TSelf : struct, ISettings<TSelf>
{
    /// <summary>Refuses a difference in any setting that cannot change once the drive exists.</summary>
    /// <param name="inForce">The settings that these would replace.</param>
    /// <param name="check">Collects the first problem.</param>
    void CheckChange(in TSelf inForce, ref SettingCheck check);

    /// <summary>Reads one value, which may lie in a group.</summary>
    /// <param name="number">The setting's number plus those of its groups: from 1 to <see cref="SettingInfo.MaxNumber"/>.</param>
    /// <param name="value">Its value in SI units. It is unset if the property or its group is null.</param>
    /// <returns>False if no setting has that number.</returns>
    bool TryGet(int number, out SettingValue value);

    /// <summary>Makes a copy with one value replaced. Ranges are left to <see cref="ISettings.Check"/>.</summary>
    /// <remarks>In a nullable group, the first value that is set creates the group, and any that is unset removes it whole.</remarks>
    /// <param name="number">The setting's number, as for <see cref="TryGet"/>.</param>
    /// <param name="value">The new value in SI units.</param>
    /// <param name="changed">The copy, which may be this same variable. After a refusal it equals these settings.</param>
    /// <returns>False if no setting has that number, or if its type cannot hold the value.</returns>
    bool TryWith(int number, SettingValue value, out TSelf changed);

    /// <summary>Gives a setting's key, unit and fixed range. Calling it is what puts them in an image's flash.</summary>
    /// <param name="number">The setting's number, as for <see cref="TryGet"/>.</param>
    /// <param name="info">What is declared.</param>
    /// <returns>False if no setting has that number.</returns>
    bool TryDescribe(int number, out SettingInfo info);
}
