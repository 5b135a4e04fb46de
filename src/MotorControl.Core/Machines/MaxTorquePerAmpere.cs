using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Machines;

/// <summary>Finds the smallest current that gives a torque, using a salient rotor's reluctance torque.</summary>
/// <remarks>On that locus id = (Ld - Lq) iq² / (ψ/2 + s) and torque = 1.5 p iq (ψ/2 + s), where s = sqrt(ψ²/4 + (Ld - Lq)² iq²).</remarks>
[NoDefault("gives currents that are not numbers")]
public readonly struct MaxTorquePerAmpere
{
    private const int NewtonSteps = 3;

    private readonly float _halfFlux;
    private readonly float _saliency;
    private readonly float _torqueScale;

    /// <summary>Prepares for one motor.</summary>
    /// <param name="motor">The motor.</param>
    /// <exception cref="SettingException">The motor data is out of range.</exception>
    public MaxTorquePerAmpere(in PmMotor motor)
    {
        var check = default(SettingCheck);
        motor.CheckRanges(ref check);
        check.ThrowIfFailed();
        this = new(motor.PolePairs, motor.InductanceD, motor.InductanceQ, motor.FluxLinkage);
    }

    /// <summary>Prepares for any synchronous machine. With no magnet, a trace of flux keeps zero torque from dividing by zero.</summary>
    internal MaxTorquePerAmpere(int polePairs, float inductanceD, float inductanceQ, float fluxLinkage)
    {
        _halfFlux = FloatMath.Max(0.5f * fluxLinkage, 1e-9f);
        _saliency = inductanceD - inductanceQ;
        _torqueScale = 1.5f * polePairs;
    }

    /// <summary>Returns the smallest current that gives a torque, to within 0.01 %.</summary>
    /// <param name="torque">The torque (N m), of either sign.</param>
    /// <returns>The current (A peak).</returns>
    public Dq CurrentFor(float torque)
    {
        float wanted = MathF.Abs(torque) / _torqueScale;
        float halfFluxSquared = _halfFlux * _halfFlux;

        // This start is exact for a round rotor and for a pure reluctance one.
        float q = wanted / (_halfFlux + MathF.Sqrt(halfFluxSquared + (MathF.Abs(_saliency) * wanted)));
        float root = _halfFlux;
        for (int step = 0; step < NewtonSteps; step++)
        {
            float salient = _saliency * _saliency * q * q;
            root = MathF.Sqrt(halfFluxSquared + salient);
            q -= ((q * (_halfFlux + root)) - wanted) / (_halfFlux + root + (salient / root));
        }

        return new(_saliency * q * q / (_halfFlux + root), torque < 0f ? -q : q);
    }

    /// <summary>Returns the most torque that a current can give.</summary>
    /// <param name="current">The current's magnitude (A peak).</param>
    /// <returns>The torque (N m).</returns>
    public float TorqueAt(float current)
    {
        float squared = current * current;
        float d = _saliency * squared / (_halfFlux + MathF.Sqrt((_halfFlux * _halfFlux) + (2f * _saliency * _saliency * squared)));
        return _torqueScale * (_halfFlux + _halfFlux + (_saliency * d)) * MathF.Sqrt(squared - (d * d));
    }
}
