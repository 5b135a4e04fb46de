using MotorControl.Hal;
using MotorControl.Numerics;

namespace MotorControl.Commutation;

/// <summary>What the legs do in each of the rotor's six sectors. The default value floats them in all.</summary>
/// <remarks>Sector n is centred on n x 60° electrical. <see cref="HallMap.SectorOf"/> gives it for any Hall wiring.</remarks>
public readonly record struct CommutationTable
{
    internal const int ModeBits = 3;

    private const uint ModeMask = (1u << ModeBits) - 1;

    // Leg U's modes for ten sectors running. Leg W does now what U does two sectors on, and V four, so one shift finds all three.
    private readonly uint _modes;

    // Each mask has a bit for every sector in which leg U is on that side.
    private CommutationTable(int positive, int negative, Chopping chopping)
    {
        var check = default(SettingCheck);
        check.Range(nameof(chopping), (int)chopping, 0f, (int)Chopping.Alternating);
        check.ThrowIfFailed();
        for (int index = 0; index < HallMap.Sectors + 4; index++)
        {
            int sector = index < HallMap.Sectors ? index : index - HallMap.Sectors;
            bool lowChops = chopping == Chopping.LowSide || (chopping == Chopping.Alternating && !BackEmfRisesIn(sector));
            LegMode high = lowChops ? LegMode.High : chopping == Chopping.Complementary ? LegMode.Pwm : LegMode.ChopHigh;
            LegMode low = lowChops ? LegMode.ChopLow : LegMode.Low;
            LegMode mode = ((positive >> sector) & 1) != 0 ? high : ((negative >> sector) & 1) != 0 ? low : LegMode.Floating;
            _modes |= (uint)mode << (ModeBits * index);
        }
    }

    /// <summary>Makes the table in which two phases conduct. The voltage is 90° from the middle of the sector.</summary>
    /// <param name="torque">The direction of the torque. With none, the legs float.</param>
    /// <param name="chopping">Which switches carry the PWM.</param>
    /// <returns>The table.</returns>
    /// <exception cref="SettingException">The chopping pattern is undefined.</exception>
    public static CommutationTable For120Degrees(Direction torque, Chopping chopping) => torque switch
    {
        Direction.Forward => new(0b110000, 0b000110, chopping),
        Direction.Backward => new(0b000110, 0b110000, chopping),
        _ => default,
    };

    /// <summary>Makes the table in which all three phases conduct. The voltage is 120° from the middle of the sector.</summary>
    /// <remarks>
    /// Stepping at the Hall edges gives a lead of 30°, and stepping 30° later gives none. Use <see cref="LegModes.After"/>.
    /// </remarks>
    /// <param name="torque">The direction of the torque. With none, the legs float.</param>
    /// <param name="chopping">Which switches carry the PWM.</param>
    /// <returns>The table.</returns>
    /// <exception cref="SettingException">The chopping pattern is undefined.</exception>
    public static CommutationTable For180Degrees(Direction torque, Chopping chopping) => torque switch
    {
        Direction.Forward => new(0b111000, 0b000111, chopping),
        Direction.Backward => new(0b001110, 0b110001, chopping),
        _ => default,
    };

    /// <summary>Returns the sector in which an angle lies.</summary>
    /// <param name="angle">The d axis's electrical angle.</param>
    /// <returns>0 to 5.</returns>
    [MethodImpl(AggressiveInlining)]
    public static int SectorOf(Angle angle) => (int)((((angle.Raw + (Angle.RawSixth / 2)) >> 3) * HallMap.Sectors) >> 29);

    /// <summary>Returns the phase that floats in 120° conduction. Its back-EMF crosses zero in the middle of the sector.</summary>
    /// <param name="sector">0 to 5.</param>
    /// <returns>0 for U, 1 for V and 2 for W.</returns>
    [MethodImpl(AggressiveInlining)]
    public static int FloatingPhaseIn(int sector) => (0x120120 >> (4 * sector)) & 3;

    /// <summary>Returns whether the floating phase's back-EMF is rising. It is the same in both directions of rotation.</summary>
    /// <param name="sector">0 to 5.</param>
    /// <returns>True in odd sectors.</returns>
    [MethodImpl(AggressiveInlining)]
    public static bool BackEmfRisesIn(int sector) => (sector & 1) != 0;

    /// <summary>Returns what the legs do. Give all three the same duty.</summary>
    /// <param name="sector">0 to 5. Anything else, such as the -1 of an invalid Hall code, floats the legs.</param>
    /// <returns>The three modes.</returns>
    [MethodImpl(AggressiveInlining)]
    public LegModes LegsIn(int sector) => Unpack((uint)sector < HallMap.Sectors ? PackedIn(sector) : 0);

    /// <summary>Returns the packed form of three legs that all do the same.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static uint PackAll(LegMode mode) => (uint)mode * (1u | (1u << (2 * ModeBits)) | (1u << (4 * ModeBits)));

    /// <summary>Returns the packed form of any three legs. An undefined mode floats its leg.</summary>
    internal static uint Pack(LegModes legs)
    {
        return Defined(legs.U) | (Defined(legs.W) << (2 * ModeBits)) | (Defined(legs.V) << (4 * ModeBits));

        static uint Defined(LegMode mode) => (uint)mode <= (uint)LegMode.ChopLow ? (uint)mode : 0;
    }

    [MethodImpl(AggressiveInlining)]
    internal static LegModes Unpack(uint legs) =>
        new((LegMode)(legs & ModeMask), (LegMode)((legs >> (4 * ModeBits)) & ModeMask), (LegMode)((legs >> (2 * ModeBits)) & ModeMask));

    /// <summary>Returns a step as one word, so that one comparison finds a change. Zero floats the legs.</summary>
    [MethodImpl(AggressiveInlining)]
    internal uint PackedIn(int sector) => _modes >> (ModeBits * sector);
}
