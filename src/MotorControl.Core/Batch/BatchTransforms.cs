using MotorControl.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace MotorControl.Batch;

/// <summary>The Clarke and Park transforms over spans of samples, on the host's vector unit. They are not for interrupt code.</summary>
/// <remarks>
/// <para>
/// All the spans of a call have one length. An output may be the very same span as an input, which transforms in place. A different
/// length, a shifted overlap, or two outputs that overlap throw <see cref="ArgumentException"/> before anything is written.
/// </para>
/// <para>
/// A result is within 1e-5 of the vector's length of the scalar one. It does not depend on the sample's place in the span or on the
/// processor. NaN spoils its own sample only.
/// </para>
/// </remarks>
public static class BatchTransforms
{
    /// <summary>Transforms three phases into the stator's frame.</summary>
    public static void Clarke(
        ReadOnlySpan<float> u,
        ReadOnlySpan<float> v,
        ReadOnlySpan<float> w,
        Span<float> alpha,
        Span<float> beta,
        ClarkeScaling scaling = ClarkeScaling.AmplitudeInvariant) =>
        KernelLoop.Run(new ClarkeKernel(new(WideFrames.GainOf(scaling))), u, v, w, default, alpha, beta);

    /// <summary>Transforms the stator's frame into three phases that sum to zero.</summary>
    public static void InverseClarke(
        ReadOnlySpan<float> alpha,
        ReadOnlySpan<float> beta,
        Span<float> u,
        Span<float> v,
        Span<float> w,
        ClarkeScaling scaling = ClarkeScaling.AmplitudeInvariant) =>
        KernelLoop.Run(new InverseClarkeKernel(new(1f / WideFrames.GainOf(scaling))), alpha, beta, default, default, u, v, w);

    /// <summary>Rotates into the rotor's frame, given the d axis's electrical angle from phase U.</summary>
    public static void Park(
        ReadOnlySpan<float> alpha, ReadOnlySpan<float> beta, ReadOnlySpan<Angle> angles, Span<float> d, Span<float> q) =>
        KernelLoop.Run(default(ParkKernel), alpha, beta, KernelLoop.Bits(angles), default, d, q);

    /// <summary>Rotates into the stator's frame, given the d axis's electrical angle from phase U.</summary>
    public static void InversePark(
        ReadOnlySpan<float> d, ReadOnlySpan<float> q, ReadOnlySpan<Angle> angles, Span<float> alpha, Span<float> beta) =>
        KernelLoop.Run(default(InverseParkKernel), d, q, KernelLoop.Bits(angles), default, alpha, beta);

    /// <summary>Does <see cref="Clarke"/> and <see cref="Park"/> in one pass.</summary>
    public static void ClarkePark(
        ReadOnlySpan<float> u,
        ReadOnlySpan<float> v,
        ReadOnlySpan<float> w,
        ReadOnlySpan<Angle> angles,
        Span<float> d,
        Span<float> q,
        ClarkeScaling scaling = ClarkeScaling.AmplitudeInvariant) =>
        KernelLoop.Run(new ClarkeParkKernel(new(WideFrames.GainOf(scaling))), u, v, w, KernelLoop.Bits(angles), d, q);

    private readonly struct ClarkeKernel(WideFrames.Clarke clarke) : IKernel
    {
        public int Inputs => 3;

        public int Outputs => 2;

        [MethodImpl(AggressiveInlining)]
        public (Lanes X, Lanes Y, Lanes Z) Apply(Lanes a, Lanes b, Lanes c, Lanes d)
        {
            var (alpha, beta) = clarke.Of(a, b, c);
            return (alpha, beta, default);
        }
    }

    private readonly struct InverseClarkeKernel(WideFrames.InverseClarke inverse) : IKernel
    {
        public int Inputs => 2;

        public int Outputs => 3;

        [MethodImpl(AggressiveInlining)]
        public (Lanes X, Lanes Y, Lanes Z) Apply(Lanes a, Lanes b, Lanes c, Lanes d) => inverse.Of(a, b);
    }

    private readonly struct ParkKernel : IKernel
    {
        public int Inputs => 3;

        public int Outputs => 2;

        [MethodImpl(AggressiveInlining)]
        public (Lanes X, Lanes Y, Lanes Z) Apply(Lanes a, Lanes b, Lanes c, Lanes d)
        {
            var (direct, quadrature) = WideFrames.Park(a, b, c);
            return (direct, quadrature, default);
        }
    }

    private readonly struct InverseParkKernel : IKernel
    {
        public int Inputs => 3;

        public int Outputs => 2;

        [MethodImpl(AggressiveInlining)]
        public (Lanes X, Lanes Y, Lanes Z) Apply(Lanes a, Lanes b, Lanes c, Lanes d)
        {
            var (alpha, beta) = WideFrames.InversePark(a, b, c);
            return (alpha, beta, default);
        }
    }

    private readonly struct ClarkeParkKernel(WideFrames.Clarke clarke) : IKernel
    {
        public int Inputs => 4;

        public int Outputs => 2;

        [MethodImpl(AggressiveInlining)]
        public (Lanes X, Lanes Y, Lanes Z) Apply(Lanes a, Lanes b, Lanes c, Lanes d)
        {
            var (alpha, beta) = clarke.Of(a, b, c);
            var (direct, quadrature) = WideFrames.Park(alpha, beta, d);
            return (direct, quadrature, default);
        }
    }
}
