namespace System.Numerics;

internal static class BitOperations
{
    public static bool IsPow2(int value) => value > 0 && (value & (value - 1)) == 0;

    public static int TrailingZeroCount(int value)
    {
        int count = 0;
        while (count < 32 && ((value >> count) & 1) == 0)
        {
            count++;
        }

        return count;
    }
}
