using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Machines;

/// <summary>The steady state of a machine inside a current limit and a voltage limit, in all four quadrants.</summary>
/// <remarks>
/// The model is vd = R id - ω Lq iq, vq = R iq + ω (Ld id + ψ) and torque = 1.5 p (ψ + (Ld - Lq) id) iq. The flux ψ may be zero, and
/// either inductance may be the larger. Resistance is kept, since it can take half of a small motor's voltage and makes braking stronger
/// than motoring. That leaves no closed form, so both answers come from a bounded number of steps. Speeds are electrical.
/// </remarks>
internal readonly struct TorqueEnvelope
{
    private const int Halvings = 10;
    private const int MostWeakeningSteps = 8;

    // Keeps a torque of zero at zero flux from dividing by zero.
    private const float LeastFlux = 1e-9f;

    private readonly float _resistance;
    private readonly float _inductanceD;
    private readonly float _inductanceQ;
    private readonly float _saliency;
    private readonly float _flux;
    private readonly float _torqueScale;

    /// <summary>Prepares for one machine. The caller has checked that all but the flux linkage are above zero.</summary>
    public TorqueEnvelope(int polePairs, float resistance, float inductanceD, float inductanceQ, float fluxLinkage)
    {
        _resistance = resistance;
        _inductanceD = inductanceD;
        _inductanceQ = inductanceQ;
        _saliency = inductanceD - inductanceQ;
        _flux = fluxLinkage;
        _torqueScale = 1.5f * polePairs;
    }

    /// <summary>Returns the voltage that holds a current.</summary>
    [MethodImpl(AggressiveInlining)]
    public Dq Voltage(Dq current, float speed) => new(
        (_resistance * current.D) - (speed * _inductanceQ * current.Q),
        (_resistance * current.Q) + (speed * ((_inductanceD * current.D) + _flux)));

    /// <summary>Returns the voltage, beyond that, which changes the current at a rate (A/s).</summary>
    [MethodImpl(AggressiveInlining)]
    public Dq VoltageToChange(Dq rate) => new(_inductanceD * rate.D, _inductanceQ * rate.Q);

    /// <summary>Returns the q current that gives a torque beside a d current.</summary>
    [MethodImpl(AggressiveInlining)]
    public float CurrentQ(float torque, float d) => torque / (_torqueScale * FloatMath.Max(ActiveFlux(d), LeastFlux));

    /// <summary>Returns the most positive torque within both limits, or zero. For negative torque, pass the opposite speed.</summary>
    /// <remarks>
    /// At each d current the best q current is the lower of what the two limits allow. That torque has a single peak, which is maximum
    /// torque per ampere, the corner of the two limits or maximum torque per volt, and bisection finds it without asking which.
    /// The result is the best of a fixed set of d currents, so it is continuous in speed and voltage.
    /// </remarks>
    /// <param name="speed">The speed (rad/s), which is negative for braking.</param>
    /// <param name="maxVoltage">The voltage limit (V peak).</param>
    /// <param name="maxCurrent">The current limit (A peak).</param>
    /// <param name="allowsPositiveD">Whether the d current may be positive, as it is at its best where Ld exceeds Lq.</param>
    [MethodImpl(NoInlining)]
    public float MaxTorque(float speed, float maxVoltage, float maxCurrent, bool allowsPositiveD)
    {
        float reactanceD = speed * _inductanceD;
        float reactanceQ = speed * _inductanceQ;
        float impedanceSquared = (_resistance * _resistance) + (reactanceQ * reactanceQ);
        float admittanceSquared = 1f / impedanceSquared;
        float best = 0f;

        // The search runs round the current limit by the tangent of half the angle from the negative d axis, to 90° or 135°.
        float tangent = allowsPositiveD && _saliency > 0f ? 0.5f * (1f + FloatMath.Sqrt2) : 0.5f;
        float stride = tangent;
        for (int step = 0; step < Halvings; step++)
        {
            float chord = (maxCurrent + maxCurrent) / (1f + (tangent * tangent));
            float d = maxCurrent - chord;
            float room = chord * tangent;

            // The voltage allows the q currents within a reach of a middle one.
            float flux = ActiveFlux(d);
            Dq idle = new(_resistance * d, (reactanceD * d) + (speed * _flux));
            float middle = -_resistance * speed * flux * admittanceSquared;
            float reachSquared = (middle * middle) + (((maxVoltage * maxVoltage) - idle.MagnitudeSquared) * admittanceSquared);
            float reach = MathF.Sqrt(FloatMath.Max(reachSquared, 0f));
            float q = FloatMath.Clamp(middle + reach, 0f, room);
            bool isPossible = reachSquared >= 0f && q > 0f && middle - reach <= room;
            best = isPossible ? FloatMath.Max(best, flux * q) : best;

            // These are half the slopes of the voltage's square. Where no q current is possible, the way leads to less voltage.
            float slopeD = (_resistance * (idle.D - (reactanceQ * q))) + (reactanceD * (idle.Q + (_resistance * q)));
            float slopeQ = impedanceSquared * (q - middle);
            float gainOfMoreD = !isPossible ? (FloatMath.Min(slopeQ, 0f) * d) - (slopeD * room)
                : q == room ? (_saliency * q * q) - (flux * d)
                : (slopeQ * _saliency * q) - (slopeD * flux);
            stride *= 0.5f;
            tangent += gainOfMoreD > 0f || flux <= 0f ? stride : -stride;
        }

        return _torqueScale * best;
    }

    /// <summary>Returns the highest d current, up to a preferred one, at which a torque needs no more than a voltage.</summary>
    /// <remarks>
    /// At a constant torque the voltage's square is convex in the d current, and a parabola for a round rotor. Each step goes to the root
    /// of the parabola that fits it. Where there is no root it goes to the least voltage, which is maximum torque per volt.
    /// </remarks>
    /// <param name="preferred">The d current that would be used with voltage to spare (A).</param>
    /// <param name="torque">The torque (N m), of either sign.</param>
    /// <param name="speed">The speed (rad/s), of either sign.</param>
    /// <param name="maxVoltage">The voltage limit (V peak).</param>
    /// <param name="maxCurrent">The current limit (A peak), which outranks the voltage limit.</param>
    [MethodImpl(NoInlining)]
    public float WeakenedD(float preferred, float torque, float speed, float maxVoltage, float maxCurrent)
    {
        float reactanceD = speed * _inductanceD;
        float reactanceQ = speed * _inductanceQ;
        float impedanceDSquared = (_resistance * _resistance) + (reactanceD * reactanceD);
        float impedanceQSquared = (_resistance * _resistance) + (reactanceQ * reactanceQ);
        float d = preferred;
        for (int step = 0; step < MostWeakeningSteps; step++)
        {
            float q = CurrentQ(torque, d);
            float excess = Voltage(new(d, q), speed).MagnitudeSquared - (maxVoltage * maxVoltage);
            float fallOfQ = q * _saliency / FloatMath.Max(ActiveFlux(d), LeastFlux);
            float slope = (impedanceDSquared * d) + (reactanceD * speed * _flux) - (impedanceQSquared * q * fallOfQ);
            float curvature = impedanceDSquared + (3f * impedanceQSquared * fallOfQ * fallOfQ);
            float toLeast = slope / curvature;
            float before = d;
            d = FloatMath.Min(d - toLeast + MathF.Sqrt(FloatMath.Max((toLeast * toLeast) - (excess / curvature), 0f)), preferred);
            if (MathF.Abs(d - before) < 0.005f * maxCurrent)
            {
                break;
            }
        }

        float needed = CurrentQ(torque, d);
        return FloatMath.Min(FloatMath.Max(d, -MathF.Sqrt(FloatMath.Max((maxCurrent * maxCurrent) - (needed * needed), 0f))), preferred);
    }

    [MethodImpl(AggressiveInlining)]
    private float ActiveFlux(float d) => _flux + (_saliency * d);
}
