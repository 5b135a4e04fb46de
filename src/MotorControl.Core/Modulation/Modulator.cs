using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Modulation;

/// <summary>Turns a voltage vector into three duties, which are finite and in range whatever the input.</summary>
[NoDefault("gives duties of zero")]
public struct Modulator
{
    private ModulationScheme _scheme;
    private float _maxDuty;
    private uint _maxDutyBits;
    private float _centre;
    private float _injection;
    private float _voltagePerBus;
    private DeadTimeCompensation _deadTime;

    /// <summary>Creates a space-vector modulator with the whole range of duties and no dead-time compensation.</summary>
    public Modulator()
        : this(ModulationScheme.SpaceVector)
    {
    }

    /// <summary>Creates a modulator.</summary>
    /// <param name="scheme">The scheme.</param>
    /// <param name="maxDuty">
    /// The highest duty, from 0.5 to 1. Low-side shunts need it below 1. <see cref="MaxVoltage"/> allows for it.
    /// </param>
    /// <param name="deadTime">The dead-time compensation; none by default.</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public Modulator(ModulationScheme scheme, float maxDuty = 1f, in DeadTimeCompensation deadTime = default)
    {
        var check = default(SettingCheck);
        check.Range(nameof(scheme), (int)scheme, 0f, (int)ModulationScheme.Overmodulation);
        check.Range(nameof(maxDuty), maxDuty, 0.5f, 1f);
        check.ThrowIfFailed();
        _deadTime = deadTime;
        SetScheme(scheme, maxDuty);
    }

    /// <summary>
    /// Fills a modulator where it lies, since copies would take a microcontroller's stack. The caller checks the numbers.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    internal void Derive(ModulationScheme scheme, float maxDuty, in DeadTimeTable table, float deadTimeFraction, ref SettingCheck check)
    {
        SetScheme(scheme, maxDuty);
        _deadTime.Derive(table, deadTimeFraction, ref check);
    }

    private void SetScheme(ModulationScheme scheme, float maxDuty)
    {
        _scheme = scheme;
        _maxDuty = maxDuty;
        _maxDutyBits = FloatMath.Bits(maxDuty);
        _centre = 0.5f * maxDuty;
        _injection = scheme == ModulationScheme.Sinusoidal ? 0f : 0.25f;
        _voltagePerBus = maxDuty * scheme switch
        {
            ModulationScheme.Sinusoidal => 0.5f,
            ModulationScheme.Overmodulation => Overmodulation.SixStepLimit,
            _ => Overmodulation.LinearLimit,
        };
    }

    /// <summary>Returns the longest vector that can be made in every direction.</summary>
    /// <param name="bus">The bus voltage (V).</param>
    /// <returns>The peak phase voltage of the fundamental (V).</returns>
    [MethodImpl(AggressiveInlining)]
    public readonly float MaxVoltage(float bus) => bus * _voltagePerBus;

    /// <summary>Returns the duties for a voltage vector.</summary>
    /// <param name="voltage">The vector (V peak, amplitude-invariant). Past <see cref="MaxVoltage"/> the duties clip.</param>
    /// <param name="bus">The bus voltage (V). Zero or less gives no voltage.</param>
    /// <param name="currents">The phase currents (A), for dead-time compensation.</param>
    /// <returns>The high sides' duties, from 0 to the highest duty. A duty that would be NaN is 0.</returns>
    [MethodImpl(AggressiveInlining)]
    public readonly Uvw Modulate(AlphaBeta voltage, float bus, Uvw currents = default)
    {
        float perVolt = (int)FloatMath.Bits(bus) > 0 ? 1f / bus : 0f;
        float alpha = voltage.Alpha * perVolt;
        float beta = voltage.Beta * perVolt;
        if (_scheme >= ModulationScheme.Discontinuous)
        {
            return ModulateBeyondLinear(alpha, beta, currents.U, currents.V, currents.W);
        }

        float along = 0.5f * alpha;
        float across = FloatMath.Sqrt3 / 2f * beta;
        float offset = _centre + (_injection * TwiceMiddlePhase(alpha, along, across));
        float rest = offset - along;
        return new(Duty(offset + alpha, currents.U), Duty(rest + across, currents.V), Duty(rest - across, currents.W));
    }

    // The phases sum to zero, so -(max + min) / 2 is half the middle one, which needs no sector and no branch.
    [MethodImpl(AggressiveInlining)]
    private static float TwiceMiddlePhase(float alpha, float along, float across)
    {
        float lead = alpha + along;
        float spread = MathF.Abs(across);
        return MathF.Abs(lead + spread) - MathF.Abs(lead - spread) - alpha;
    }

    // Out of line, so that the usual schemes keep their values in registers.
    [MethodImpl(NoInlining)]
    private readonly Uvw ModulateBeyondLinear(float alpha, float beta, float currentU, float currentV, float currentW)
    {
        bool discontinuous = _scheme == ModulationScheme.Discontinuous;
        float gain = discontinuous ? 1f : Overmodulation.GainFor(MathF.Sqrt((alpha * alpha) + (beta * beta)) / _maxDuty);
        (float u, float v, float w) = Clarke.InverseAmplitudeInvariant(new(gain * alpha, gain * beta));
        float lowest = FloatMath.Min(u, FloatMath.Min(v, w));
        float offset = discontinuous ? -lowest : _centre - (0.5f * (lowest + FloatMath.Max(u, FloatMath.Max(v, w))));
        return new(
            DutyUnlessResting(u + offset, currentU), DutyUnlessResting(v + offset, currentV), DutyUnlessResting(w + offset, currentW));
    }

    // A leg at a rail does not switch, so it has no dead time to make up for.
    [MethodImpl(NoInlining)]
    private readonly float DutyUnlessResting(float duty, float current) => duty == 0f ? 0f : Duty(duty, current);

    [MethodImpl(AggressiveInlining)]
    private readonly float Duty(float duty, float current) => InRange(duty + _deadTime.DutyFor(current));

    // Negative values and NaN have larger bits than any duty, so one comparison finds everything that is out of range.
    [MethodImpl(AggressiveInlining)]
    private readonly float InRange(float duty)
    {
        if (FloatMath.Bits(duty) > _maxDutyBits)
        {
            duty = FloatMath.Bits(duty) <= 0x7F80_0000 ? _maxDuty : 0f;
        }

        return duty;
    }
}
