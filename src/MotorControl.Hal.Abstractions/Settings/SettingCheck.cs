using System.Runtime.CompilerServices;

namespace MotorControl;

/// <summary>Checks settings one after another and keeps the first problem. It neither allocates nor throws until asked to.</summary>
/// <remarks>Each check of a number refuses NaN.</remarks>
[Stateful]
public struct SettingCheck
{
    /// <summary>The least value that is above zero on every chip.</summary>
    internal const float SmallestNormal = 1.17549435e-38f;

    private const string Fixed = "it cannot change once the drive exists";

    /// <summary>Gets the first problem found. It has a meaning only when <see cref="Failed"/> is true.</summary>
    public SettingProblem Problem { readonly get; private set; }

    /// <summary>Gets whether any check has failed.</summary>
    public readonly bool Failed => Problem.Name is not null;

    /// <summary>Requires a value between two limits, both included.</summary>
    /// <param name="name">The setting's name.</param>
    /// <param name="value">Its value.</param>
    /// <param name="min">The lowest value allowed. <see cref="float.Epsilon"/> means above zero, and refuses denormals too.</param>
    /// <param name="max">The highest value allowed.</param>
    /// <param name="reason">What sets the range, where that is not plain.</param>
    /// <returns><paramref name="value"/>.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)] // One copy in flash.
    public float Range(string name, float value, float min, float max, string? reason = null)
    {
        // By its bits, since a chip that counts denormals as zero would take float.Epsilon for zero, and so let zero pass.
        float least = BitConverter.SingleToInt32Bits(min) == 1 ? SmallestNormal : min;
        if (!(value >= least && value <= max) && !Failed)
        {
            Problem = new SettingProblem(name, value, min, max, reason);
        }

        return value;
    }

    /// <summary>Requires a finite value above zero.</summary>
    /// <param name="name">The setting's name.</param>
    /// <param name="value">Its value.</param>
    /// <returns><paramref name="value"/>.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public float Positive(string name, float value) => Range(name, value, float.Epsilon, float.MaxValue);

    /// <summary>Requires a finite value of zero or more.</summary>
    /// <param name="name">The setting's name.</param>
    /// <param name="value">Its value.</param>
    /// <returns><paramref name="value"/>.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public float NotNegative(string name, float value) => Range(name, value, 0f, float.MaxValue);

    /// <summary>Requires a value between two limits, both included, or none at all.</summary>
    /// <param name="name">The setting's name.</param>
    /// <param name="value">Its value, or null if it is unset.</param>
    /// <param name="min">The lowest value allowed.</param>
    /// <param name="max">The highest value allowed.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Optional(string name, float? value, float min, float max)
    {
        if (value.HasValue)
        {
            Range(name, value.GetValueOrDefault(), min, max);
        }
    }

    /// <summary>Requires a flag to be on, or to be off.</summary>
    /// <param name="name">The setting's name.</param>
    /// <param name="value">Its value.</param>
    /// <param name="required">The value that it must have.</param>
    /// <param name="reason">Why.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Flag(string name, bool value, bool required, string reason)
    {
        if (value != required)
        {
            Range(name, value ? 1f : 0f, float.NaN, float.NaN, reason);
        }
    }

    /// <summary>Refuses a choice, a table or anything else for which no range would say what is wrong.</summary>
    /// <param name="name">The setting's name.</param>
    /// <param name="allowed">Whether it is allowed.</param>
    /// <param name="reason">Why it would not be.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Require(string name, bool allowed, string reason)
    {
        if (!allowed)
        {
            Range(name, float.NaN, float.NaN, float.NaN, reason);
        }
    }

    /// <summary>Requires a number to stay as it was when the drive was made.</summary>
    /// <param name="name">The setting's name.</param>
    /// <param name="value">Its new value.</param>
    /// <param name="inForce">Its value until now.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Unchanged(string name, float value, float inForce) => Range(name, value, inForce, inForce, Fixed);

    /// <inheritdoc cref="Unchanged(string, float, float)"/>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Unchanged(string name, int value, int inForce)
    {
        // Large integers that differ may be the same float.
        if (value != inForce && !Failed)
        {
            Problem = new SettingProblem(name, value, inForce, inForce, Fixed);
        }
    }

    /// <summary>Requires a flag to stay as it was when the drive was made.</summary>
    /// <param name="name">The setting's name.</param>
    /// <param name="value">Its new value.</param>
    /// <param name="inForce">Its value until now.</param>
    public void Unchanged(string name, bool value, bool inForce) => Flag(name, value, inForce, Fixed);

    /// <summary>Requires a choice or a table to stay as it was when the drive was made.</summary>
    /// <param name="name">The setting's name.</param>
    /// <param name="isSame">Whether it has.</param>
    public void Unchanged(string name, bool isSame) => Require(name, isSame, Fixed);

    /// <summary>Requires each declared setting of a record to be in its fixed range.</summary>
    /// <typeparam name="TSettings">The record's type.</typeparam>
    /// <param name="settings">The record.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Declared<TSettings>(TSettings settings)
        where TSettings : ISettings => settings.Check(ref this);

    /// <summary>Throws the first problem, if there is one.</summary>
    /// <exception cref="SettingException">A check has failed.</exception>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly void ThrowIfFailed()
    {
        if (Failed)
        {
            throw new SettingException(Problem);
        }
    }
}
