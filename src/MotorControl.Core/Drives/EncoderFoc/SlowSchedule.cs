namespace MotorControl.Drives;

/// <summary>The position profile's part of a speed period.</summary>
internal enum ProfileJob
{
    Aim,
    Advance,
    Compare,
    None,
}

/// <summary>Spreads the servo's slow work over speed periods, so that no one interrupt pays for everything.</summary>
/// <remarks>
/// The profile takes three periods in four. The fourth goes to a check: the back-EMF, then the position and the Halls, then the
/// back-EMF again, and then the stall. The wires are looked at beside the stall, and wherever the profile has little or
/// nothing to do.
/// </remarks>
internal readonly struct SlowSchedule(int period)
{
    /// <summary>The speed periods in which every job has had its turn.</summary>
    public const int Length = 4 * PositionTuning.PeriodsPerStep;

    public ProfileJob Profile
    {
        [MethodImpl(AggressiveInlining)]
        get => (ProfileJob)(period & (PositionTuning.PeriodsPerStep - 1));
    }

    /// <summary>Gets, in a period that the profile leaves free, whether it is the first or the third such.</summary>
    public bool ChecksBackEmf
    {
        [MethodImpl(AggressiveInlining)]
        get => (period & (Length / 4)) == 0;
    }

    /// <summary>Gets, in any other free period, whether it is the second.</summary>
    public bool ChecksPosition
    {
        [MethodImpl(AggressiveInlining)]
        get => (period & (Length / 2)) == 0;
    }
}
