using System.Numerics.Tensors;
using MotorControl.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace MotorControl.Batch;

/// <summary>RMS and power over spans of evenly spaced samples. They are not for interrupt code.</summary>
/// <remarks>
/// The rules for lengths and overlaps are those of <see cref="BatchTransforms"/>. A sum's last bits depend on the processor.
/// </remarks>
public static class BatchMeasures
{
    private const int Block = 1024;

    /// <summary>Returns the root mean square, to 1e-5 of itself at any length. It is 0 for no samples.</summary>
    public static float Rms(ReadOnlySpan<float> samples) => MathF.Sqrt(MeanProduct(samples, samples));

    /// <summary>Returns the mean power (W) of one phase, from its voltage (V) and current (A). It is 0 for no samples.</summary>
    public static float MeanPower(ReadOnlySpan<float> voltage, ReadOnlySpan<float> current) => MeanProduct(voltage, current);

    /// <summary>
    /// Gives the three phases' instantaneous active power (W) and reactive power (var), which is positive for a lagging current.
    /// </summary>
    /// <remarks>Voltage (V) and current (A) are both in the stator's frame, or both in the rotor's. The phases turn forwards.</remarks>
    public static void Power(
        ReadOnlySpan<float> voltageAlpha,
        ReadOnlySpan<float> voltageBeta,
        ReadOnlySpan<float> currentAlpha,
        ReadOnlySpan<float> currentBeta,
        Span<float> active,
        Span<float> reactive,
        ClarkeScaling scaling = ClarkeScaling.AmplitudeInvariant)
    {
        float gain = WideFrames.GainOf(scaling);
        KernelLoop.Run(new PowerKernel(1.5f / (gain * gain)), voltageAlpha, voltageBeta, currentAlpha, currentBeta, active, reactive);
    }

    // One float would stop growing after 2^24 samples, so short blocks are summed with compensation.
    private static float MeanProduct(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        KernelLoop.SameLength(left.Length, right.Length);
        var sum = default(CompensatedSum);
        for (var rest = left; !rest.IsEmpty;)
        {
            int count = int.Min(Block, rest.Length);
            sum.Add(TensorPrimitives.Dot(rest[..count], right.Slice(left.Length - rest.Length, count)));
            rest = rest[count..];
        }

        return left.IsEmpty ? 0f : sum.Value / left.Length;
    }

    private readonly struct PowerKernel(float factor) : IKernel
    {
        public int Inputs => 4;

        public int Outputs => 2;

        [MethodImpl(AggressiveInlining)]
        public (Lanes X, Lanes Y, Lanes Z) Apply(Lanes a, Lanes b, Lanes c, Lanes d) =>
            (((a * c) + (b * d)) * factor, ((b * c) - (a * d)) * factor, default);
    }
}
