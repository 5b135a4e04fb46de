using MotorControl.Numerics;

namespace MotorControl.Supervision;

/// <summary>Decides when to bypass a DC link's pre-charge resistor. It holds state, so keep it in a writable field.</summary>
/// <remarks>
/// It closes once the filtered bus has been high and steady for a time, and opens once it has been low for a time.
/// The default value never closes.
/// </remarks>
[Stateful]
[NoDefault("never closes")]
public struct InrushRelay
{
    /// <summary>The time between two calls of <see cref="Step"/> (s).</summary>
    public const float Period = 0.001f;

    private const uint HighestBusBits = 0x4E80_0000; // 2^30 V. Negative values and NaN have larger bits.

    private readonly float _gain;
    private readonly float _steadyStep;
    private readonly float _openVoltage;
    private readonly int _closePeriods;
    private readonly int _settlePeriods;
    private readonly int _openPeriods;
    private int _goodPeriods;
    private int _lowPeriods;

    /// <summary>Creates an open relay.</summary>
    /// <param name="settings">The levels and times.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public InrushRelay(in RelaySettings settings)
    {
        var check = default(SettingCheck);
        settings.CheckRanges(ref check);
        float bus = settings.BusVoltage;
        CloseVoltage = check.Range(nameof(CloseVoltage), settings.CloseVoltage ?? (bus * (230f / 282.8f)), float.Epsilon, bus);
        _openVoltage = check.Range(
            nameof(settings.OpenVoltage),
            settings.OpenVoltage ?? (bus * (186f / 282.8f)),
            float.Epsilon,
            0.99f * CloseVoltage,
            "it must lie below the closing level");
        check.ThrowIfFailed();
        _steadyStep = settings.SteadyStep ?? (bus * (5f / 282.8f));
        _gain = settings.FilterGain ?? 0.1f;
        _closePeriods = PeriodsOf(settings.CloseDelay ?? 0.1f);
        _settlePeriods = PeriodsOf(settings.SettleTime ?? 0.1f);
        _openPeriods = PeriodsOf(settings.OpenDelay ?? 0.06f);
    }

    /// <summary>
    /// Gets how far the pre-charge has come. The coil is to be energised in every state but <see cref="RelayState.Open"/>.
    /// </summary>
    public RelayState State { readonly get; private set; }

    /// <summary>Gets the filtered bus (V).</summary>
    public float BusVoltage { readonly get; private set; }

    internal float CloseVoltage { get; }

    /// <summary>Takes one sample of the bus. Call it once every <see cref="Period"/>.</summary>
    /// <param name="bus">The bus (V). A negative or non-finite value counts as an empty bus.</param>
    /// <returns>The new state.</returns>
    [MethodImpl(AggressiveInlining)]
    public RelayState Step(float bus)
    {
        if (FloatMath.Bits(bus) > HighestBusBits)
        {
            bus = 0f;
        }

        float step = _gain * (bus - BusVoltage);
        float filtered = BusVoltage + step;
        BusVoltage = filtered;
        if (State == RelayState.Open)
        {
            if (filtered >= CloseVoltage && MathF.Abs(step) < _steadyStep)
            {
                CountTowards(RelayState.Settling, _closePeriods);
            }
            else
            {
                _goodPeriods = 0;
            }
        }
        else if (filtered < _openVoltage)
        {
            _goodPeriods = 0;
            if (++_lowPeriods >= _openPeriods)
            {
                _lowPeriods = 0;
                State = RelayState.Open;
            }
        }
        else
        {
            _lowPeriods = 0;
            if (State == RelayState.Settling)
            {
                CountTowards(RelayState.Ready, _settlePeriods);
            }
        }

        return State;
    }

    [MethodImpl(NoInlining)]
    private static int PeriodsOf(float time) => FloatMath.Periods(time, Period);

    [MethodImpl(AggressiveInlining)]
    private void CountTowards(RelayState next, int periods)
    {
        if (++_goodPeriods >= periods)
        {
            _goodPeriods = 0;
            State = next;
        }
    }
}
