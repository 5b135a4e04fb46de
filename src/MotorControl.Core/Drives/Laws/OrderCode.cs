namespace MotorControl.Drives;

/// <summary>What a <see cref="BridgeOrder"/> asks of the legs, in one word, so that one comparison finds a change.</summary>
internal static class OrderCode
{
    public const int Open = 0;
    public const int Finish = 1;
    public const int Hold = 2;
    public const int Modulate = 3;

    /// <summary>The flag on packed legs from a sequence that never swaps a leg's side. Every other code is below it.</summary>
    public const int Commutate = 1 << 30;

    /// <summary>The flag on packed legs that may swap sides, so that the drive has to put a floating period in between.</summary>
    public const int CommutateWithCare = int.MinValue;
}
