using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Modulation;

/// <summary>Keeps a voltage vector inside what the inverter can make.</summary>
public static class VoltageLimit
{
    /// <summary>Shortens a vector to a circle, keeping its direction.</summary>
    /// <param name="voltage">The vector wanted (V).</param>
    /// <param name="limit">The circle's radius (V), usually <see cref="Modulator.MaxVoltage"/>.</param>
    /// <returns>A finite vector. It is zero if the limit is not above zero, or if the vector is not finite or is over 1e19 V.</returns>
    [MethodImpl(AggressiveInlining)]
    public static Dq Circular(Dq voltage, float limit)
    {
        float squared = voltage.MagnitudeSquared;
        float d = voltage.D;
        float q = voltage.Q;

        // The product keeps the limit's sign, so that a negative limit passes nothing.
        if (!(squared < limit * MathF.Abs(limit)))
        {
            float scale = limit / MathF.Sqrt(squared);
            d *= scale;
            q *= scale;
            if (FloatMath.Bits(scale) - 1 >= 0x4000_0000) // Not in (0, 2]: zero, negative or NaN.
            {
                d = 0f;
                q = 0f;
            }
        }

        return new(d, q);
    }

    /// <summary>Shortens a vector to a circle of positive radius, and takes the cut from q alone while d is negative.</summary>
    /// <remarks>
    /// When motoring, too little d voltage lets a positive d current flow. That needs yet more voltage and cancels a salient motor's
    /// torque, so the drive can stay caught at the limit. When braking, d is positive, and cutting q would let the current run away.
    /// </remarks>
    [MethodImpl(AggressiveInlining)]
    internal static Dq KeepingField(Dq voltage, float limit)
    {
        float d = voltage.D;
        float q = voltage.Q;
        float room = (limit * limit) - (d * d);
        if (!(q * q < room))
        {
            if (d < 0f && room > 0f)
            {
                q = q < 0f ? -MathF.Sqrt(room) : MathF.Sqrt(room);
            }
            else
            {
                (d, q) = Circular(voltage, limit);
            }
        }

        return new(d, q);
    }
}
