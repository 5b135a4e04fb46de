global using DriveSettings = MotorControl.Commissioning.CommissioningSettings;
using MotorControl.Commissioning;

namespace MotorControl.Samples.Firmware;

internal static partial class Program
{
    private static CommissioningDrive<Board> _drive = null!;

    private static ReadOnlySpan<byte> DriveType => "commissioning"u8;

    static partial void AfterServing() => _drive.TryGetResult(out Measured.Result);
}

/// <summary>A debugger finds the result at the symbol Measured_Result.</summary>
internal static class Measured
{
    /// <summary>All zeros until a run has finished.</summary>
    public static CommissioningResult Result;
}
