using System.Runtime.Intrinsics;
using MotorControl.Frames;
using MotorControl.Modulation;
using MotorControl.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace MotorControl.Batch;

/// <summary>A <see cref="Modulator"/> for spans of samples, without dead-time compensation. It is not for interrupt code.</summary>
/// <remarks>
/// Duties are finite and in range whatever the input. The rules for lengths and overlaps are those of <see cref="BatchTransforms"/>.
/// <see cref="ModulationScheme.Overmodulation"/> runs at the scalar speed.
/// </remarks>
public sealed class BatchModulator
{
    private readonly Modulator _scalar;
    private readonly ModulationScheme _scheme;
    private readonly float _maxDuty;

    /// <summary>Creates a modulator.</summary>
    /// <param name="scheme">The scheme.</param>
    /// <param name="maxDuty">The highest duty, from 0.5 to 1.</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public BatchModulator(ModulationScheme scheme, float maxDuty = 1f)
    {
        _scalar = new Modulator(scheme, maxDuty);
        (_scheme, _maxDuty) = (scheme, maxDuty);
    }

    /// <summary>Gives the duties for vectors in the stator's frame (V peak, amplitude-invariant) on a bus (V).</summary>
    public void Modulate(ReadOnlySpan<float> alpha, ReadOnlySpan<float> beta, float bus, Span<float> u, Span<float> v, Span<float> w)
    {
        if (_scheme == ModulationScheme.Overmodulation)
        {
            KernelLoop.Run(new ScalarKernel(_scalar, bus), alpha, beta, default, default, u, v, w);
        }
        else
        {
            KernelLoop.Run(Linear(bus), alpha, beta, default, default, u, v, w);
        }
    }

    /// <summary>Gives the duties for vectors in the rotor's frame: the inverse Park transform and modulation in one pass.</summary>
    public void Modulate(
        ReadOnlySpan<float> d, ReadOnlySpan<float> q, ReadOnlySpan<Angle> angles, float bus, Span<float> u, Span<float> v, Span<float> w)
    {
        if (_scheme == ModulationScheme.Overmodulation)
        {
            KernelLoop.Run(new FromRotor<ScalarKernel>(new(_scalar, bus)), d, q, KernelLoop.Bits(angles), default, u, v, w);
        }
        else
        {
            KernelLoop.Run(new FromRotor<LinearKernel>(Linear(bus)), d, q, KernelLoop.Bits(angles), default, u, v, w);
        }
    }

    private LinearKernel Linear(float bus) => new(_scheme, bus <= 0f ? 0f : 1f / bus, _maxDuty);

    private readonly struct LinearKernel(ModulationScheme scheme, float perVolt, float maxDuty) : IKernel
    {
        private readonly WideFrames.InverseClarke _perVolt = new(perVolt);
        private readonly Lanes _centre = Vector512.Create(0.5f * maxDuty);
        private readonly Lanes _maxDuty = Vector512.Create(maxDuty);

        public int Inputs => 2;

        public int Outputs => 3;

        [MethodImpl(AggressiveInlining)]
        public (Lanes X, Lanes Y, Lanes Z) Apply(Lanes a, Lanes b, Lanes c, Lanes d)
        {
            var (u, v, w) = _perVolt.Of(a, b);
            var lowest = Vector512.MinNative(u, Vector512.MinNative(v, w));
            var offset = _centre;
            if (scheme == ModulationScheme.SpaceVector)
            {
                offset =
                    Vector512.FusedMultiplyAdd(lowest + Vector512.MaxNative(u, Vector512.MaxNative(v, w)), Vector512.Create(-0.5f), offset);
            }
            else if (scheme == ModulationScheme.Discontinuous)
            {
                offset = -lowest;
            }

            return (InRange(u + offset), InRange(v + offset), InRange(w + offset));
        }

        // NaN fails the comparison, and so becomes 0.
        [MethodImpl(AggressiveInlining)]
        private Lanes InRange(Lanes duty) => Vector512.MinNative(duty & Vector512.GreaterThan(duty, Lanes.Zero), _maxDuty);
    }

    private readonly struct ScalarKernel(Modulator modulator, float bus) : IKernel
    {
        public int Inputs => 2;

        public int Outputs => 3;

        public (Lanes X, Lanes Y, Lanes Z) Apply(Lanes a, Lanes b, Lanes c, Lanes d)
        {
            int lanes = Lanes.Count;
            Span<float> duties = stackalloc float[3 * lanes];
            for (int i = 0; i < lanes; i++)
            {
                (duties[i], duties[lanes + i], duties[(2 * lanes) + i]) = modulator.Modulate(new AlphaBeta(a[i], b[i]), bus);
            }

            ReadOnlySpan<float> all = duties;
            return (Vector512.Create(all), Vector512.Create(all[lanes..]), Vector512.Create(all[(2 * lanes)..]));
        }
    }

    private readonly struct FromRotor<TKernel>(TKernel stator) : IKernel
        where TKernel : struct, IKernel
    {
        public int Inputs => 3;

        public int Outputs => 3;

        [MethodImpl(AggressiveInlining)]
        public (Lanes X, Lanes Y, Lanes Z) Apply(Lanes a, Lanes b, Lanes c, Lanes d)
        {
            var (alpha, beta) = WideFrames.InversePark(a, b, c);
            return stator.Apply(alpha, beta, default, default);
        }
    }
}
