using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Finds the voltages between which the phase current stays within its limit. It runs in the speed interrupt.</summary>
/// <remarks>
/// The window is the back-EMF plus and minus the resistive drop. The DC link's current says little at a low duty, so there the motor's
/// data alone place it. At a higher duty the link's current corrects it for wrong data.
/// </remarks>
internal struct VoltageWindow
{
    private const float TellingShare = 0.12f;
    private const float FluxTolerance = 0.3f;

    public float Min;
    public float Max;
    public ActiveLimits MinReason;
    public ActiveLimits MaxReason;

    /// <summary>The share of the current limit that braking may use.</summary>
    public float BrakingShare;

    private float _backEmf;
    private float _drop;
    private float _bias;
    private BusForecast _bus;

    /// <summary>Forgets what was learnt. It runs while the drive does not.</summary>
    public void Idle(float bus)
    {
        this = default;
        _bus.Follow(bus);
    }

    /// <summary>Places the window.</summary>
    /// <param name="tuning">The constants.</param>
    /// <param name="backEmf">The voltage at which, by the motor's data, no torque is made.</param>
    /// <param name="bus">The bus (V).</param>
    /// <param name="ceiling">The most that the modulator can give.</param>
    public void Place(in HallSineTuning tuning, float backEmf, float bus, float ceiling)
    {
        float drop = tuning.Machine.Resistance * tuning.MaxCurrent;

        // With no current loop to hurry it, the current takes longer to fall.
        float coming = _bus.Step(bus, periodsAhead: 4f);
        _backEmf = backEmf;

        // While the back-EMF is under the resistive drop, braking draws from the bus and needs no easing.
        BrakingShare = MathF.Abs(backEmf) > 0.5f * drop ? tuning.Regeneration.ShareAt(coming) : 1f;
        float braking = BrakingShare * drop;
        ActiveLimits brakingReason = braking < drop ? ActiveLimits.Regeneration : ActiveLimits.Current;
        bool backward = backEmf < 0f;
        Min = backEmf + _bias - (backward ? drop : braking);
        Max = backEmf + _bias + (backward ? braking : drop);
        MinReason = backward ? ActiveLimits.Current : brakingReason;
        MaxReason = backward ? brakingReason : ActiveLimits.Current;
        Narrow(-ceiling, ceiling, ActiveLimits.Voltage);
    }

    /// <summary>Keeps the window inside another, which prevails.</summary>
    public void Narrow(float min, float max, ActiveLimits reason)
    {
        MinReason = Min < min ? reason : MinReason;
        MaxReason = Max > max ? reason : MaxReason;
        Min = FloatMath.Clamp(Min, min, max);
        Max = FloatMath.Clamp(Max, min, max);
    }

    /// <summary>Compares the current that the last voltage gave with the one that was due. Call it before <see cref="Place"/>.</summary>
    public void Learn(in HallSineTuning tuning, float voltage, float linkCurrent, float bus)
    {
        _drop += tuning.WindingGain * (voltage - _backEmf - _drop);
        float error = MathF.Abs(voltage) > TellingShare * bus
            ? _drop - (tuning.Machine.Resistance * linkCurrent * bus / (1.5f * voltage))
            : 0f;
        _bias = FloatMath.Limit(_bias + (tuning.BiasGain * (error - _bias)), FluxTolerance * MathF.Abs(_backEmf));
    }
}
