namespace MotorControl.Numerics;

/// <summary>
/// A mechanical position or distance over many turns, as a 64-bit count. It covers ±2 billion turns in steps of 1.5e-9 rad.
/// </summary>
/// <param name="Raw">The count: 2^32 is one turn.</param>
public readonly record struct Travel(long Raw)
{
    /// <summary>Gets the travel in radians. Subtract two positions first: a float cannot hold a large one finely.</summary>
    public float Radians
    {
        [MethodImpl(AggressiveInlining)]
        get => ToFloat(Unwrapping) * (1f / Angle.RawPerRadian);
    }

    /// <summary>Gets the travel in degrees. Subtract two positions first: a float cannot hold a large one finely.</summary>
    public float Degrees => ToFloat(Unwrapping) * (360f / Angle.RawPerTurn);

    // The last half turn would round up to 2^31 turns, which wraps.
    private long Unwrapping => (int)(Raw >> 32) == int.MaxValue ? (long)int.MaxValue << 32 : Raw;

    /// <summary>Adds two travels.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Travel operator +(Travel left, Travel right) => new(left.Raw + right.Raw);

    /// <summary>Subtracts two travels.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Travel operator -(Travel left, Travel right) => new(left.Raw - right.Raw);

    /// <summary>Makes a travel from whole turns and a fraction, exactly.</summary>
    /// <param name="turns">Whole turns.</param>
    /// <param name="fraction">A further part of a turn, forwards.</param>
    /// <returns>The travel.</returns>
    [MethodImpl(AggressiveInlining)]
    public static Travel FromTurns(int turns, Angle fraction = default) => new(((long)turns << 32) | fraction.Raw);

    /// <summary>Converts radians.</summary>
    /// <param name="radians">Radians, within ±2 billion turns.</param>
    /// <returns>The travel.</returns>
    /// <exception cref="SettingException">The value is not finite or is out of range.</exception>
    public static Travel FromRadians(float radians) => From(nameof(radians), radians, FloatMath.TwoPi);

    /// <summary>Converts degrees.</summary>
    /// <param name="degrees">Degrees, within ±2 billion turns.</param>
    /// <returns>The travel.</returns>
    /// <exception cref="SettingException">The value is not finite or is out of range.</exception>
    public static Travel FromDegrees(float degrees) => From(nameof(degrees), degrees, 360f);

    /// <summary>Converts a count to a float, without the library call that a 64-bit conversion is on a 32-bit CPU.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static float ToFloat(long raw)
    {
        int fraction = (int)raw;
        int turns = (int)(raw >> 32) - (fraction >> 31);
        return (turns * Angle.RawPerTurn) + fraction;
    }

    /// <summary>Converts a number of turns that is known to be in range.</summary>
    internal static Travel FromCheckedTurns(float turns)
    {
        int whole = (int)turns;
        return new(((long)whole << 32) + ((long)(int)((turns - whole) * (Angle.RawPerTurn / 2f)) << 1));
    }

    private static Travel From(string name, float value, float perTurn)
    {
        var check = default(SettingCheck);
        check.Range(name, value, -2e9f * perTurn, 2e9f * perTurn);
        check.ThrowIfFailed();
        int whole = (int)(value / perTurn);
        return FromTurns(whole) + FromCheckedTurns((value - (whole * perTurn)) / perTurn);
    }
}
