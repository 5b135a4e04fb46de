using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Modulation;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Makes a board with one shunt in the DC link look like one that senses three phase currents.</summary>
/// <remarks>
/// It moves the pulses by <see cref="ShuntPlan"/>. The currents are about a quarter of a carrier period old, and include the carrier's
/// ripple. While the windings are shorted the shunt carries nothing, so they read as zero. It holds state: use one copy only.
/// </remarks>
/// <typeparam name="TBoard">The hardware.</typeparam>
[NoDefault("has not set up its board")]
public struct SingleShuntBoard<TBoard> : IDriveBoard, IPhaseCurrentSensor, ISensesInLink
    where TBoard : struct, IDriveBoard, ISingleShunt
{
    // The amplifier's zero is kept in 1/256 of a code, and follows with a time constant of 32 samples.
    private const int ZeroBits = 8;
    private const int ZeroFilterBits = 5;
    private const int OrderBits = 4;

    private readonly float _window;
    private readonly int _orderAge;
    private readonly int _minCode;
    private readonly int _maxCode;
    private TBoard _board;
    private int _zero;
    private int _orders;
    private bool _driven;
    private bool _modulates;

    /// <summary>Wraps a board, and starts its sampling.</summary>
    /// <param name="board">The hardware, already initialised.</param>
    /// <exception cref="SettingException">The shunt settles too slowly for two samples in a carrier period.</exception>
    public SingleShuntBoard(TBoard board)
    {
        BoardTiming timing = board.Timing;
        float usable = 1f - (2f * ShuntPlan.Guard);
        var check = default(SettingCheck);
        check.Range(
            nameof(board.ShuntSettlingTime),
            board.ShuntSettlingTime,
            0f,
            (usable * ShuntPlan.MaxWindow * timing.CarrierPeriod) - timing.DeadTime,
            "two samples and their dead times must fit in half a carrier period");
        check.ThrowIfFailed();

        _board = board;
        _minCode = board.ShuntScale.MinCode;
        _maxCode = board.ShuntScale.MaxCode;
        _window = FloatMath.Max((board.ShuntSettlingTime + timing.DeadTime) / (usable * timing.CarrierPeriod), 0.01f);
        _zero = (int)(board.ShuntScale.ZeroCode * (1 << ZeroBits));

        // At the full rate, the period that has just ended ran on the duties before the latest.
        _orderAge = timing.CurrentPeriod < 1.5f * timing.CarrierPeriod ? OrderBits : 0;

        // At full linear modulation the middle duty is up to 0.866 from another. If a window does not fit in the rest, drives must cap it.
        bool fits = _window + (2f * timing.DeadTime / timing.CarrierPeriod) <= 1f - (FloatMath.Sqrt3 / 2f);
        MinLowSideTime = fits ? 0f : _window * timing.CarrierPeriod;
        SetDuties(0.5f, 0.5f, 0.5f);
    }

    /// <inheritdoc/>
    public BoardTiming Timing => _board.Timing;

    /// <inheritdoc/>
    public SensorScale BusScale => _board.BusScale;

    /// <inheritdoc/>
    public SensorScale CurrentScale => _board.ShuntScale;

    /// <inheritdoc/>
    public float MinLowSideTime { get; }

    /// <inheritdoc/>
    [Stateful]
    public void SetDuties(float u, float v, float w)
    {
        if (_driven && !_modulates)
        {
            _board.SetDuties(u, v, w);
            _board.SetShuntSchedule(0.5f - (0.5f * u), 0.5f - (0.5f * v), 0.5f - (0.5f * w), 1f - _window, 1f);
            return;
        }

        var plan = new ShuntPlan(new Uvw(u, v, w), _window);
        _board.SetDuties(plan.Duties.U, plan.Duties.V, plan.Duties.W);
        _board.SetShuntSchedule(plan.Rises.U, plan.Rises.V, plan.Rises.W, plan.FirstSample, plan.SecondSample);
        _orders = (_orders << OrderBits) | (plan.Longest << 2) | plan.Shortest;
    }

    /// <inheritdoc/>
    [Stateful]
    public PhaseCodes ReadPhaseCurrents()
    {
        _board.ReadShunt(out int first, out int second);
        if ((first | second) < 0)
        {
            return new(-1, -1, -1);
        }

        if (!_driven)
        {
            // The drive measures, and judges, the same zero from these codes.
            _zero += (((first + second) << (ZeroBits - 1)) - _zero) >> ZeroFilterBits;
            return new(first, second, second);
        }

        int zero = (_zero + (1 << (ZeroBits - 1))) >> ZeroBits;
        if (!_modulates)
        {
            // Between the pulses of a bootstrap charge, the windings' whole current returns through the link.
            return new(second, zero, zero);
        }

        if (first <= _minCode || first >= _maxCode)
        {
            // Mirrored about the zero, a saturated sample could land inside the range.
            return new(first, zero, zero);
        }

        int shortest = NotNegative(((_zero + (1 << (ZeroBits - 2))) >> (ZeroBits - 1)) - first);
        int middle = NotNegative(zero + first - second);
        int order = _orders >> _orderAge;
        int high = (order >> 2) & 3;
        int low = order & 3;
        return new(
            high == 0 ? second : low == 0 ? shortest : middle,
            high == 1 ? second : low == 1 ? shortest : middle,
            high == 2 ? second : low == 2 ? shortest : middle);
    }

    /// <inheritdoc/>
    [Stateful]
    public void SetLegs(LegMode u, LegMode v, LegMode w)
    {
        _modulates = u == LegMode.Pwm && v == LegMode.Pwm && w == LegMode.Pwm;
        _driven = true;
        _board.SetLegs(u, v, w);
    }

    /// <inheritdoc/>
    [Stateful]
    public void DisableOutputs()
    {
        _board.DisableOutputs();
        _driven = false;
    }

    /// <inheritdoc/>
    public int ReadBusVoltage() => _board.ReadBusVoltage();

    /// <inheritdoc/>
    public bool IsOverCurrentLatched() => _board.IsOverCurrentLatched();

    /// <inheritdoc/>
    public bool TryClearOverCurrent() => _board.TryClearOverCurrent();

    /// <inheritdoc/>
    public bool IsOverTemperature() => _board.IsOverTemperature();

    /// <inheritdoc/>
    public void RefreshWatchdog() => _board.RefreshWatchdog();

    // A negative code would read as a converter fault. Code 0 is already beyond any trip level.
    [MethodImpl(AggressiveInlining)]
    private static int NotNegative(int code) => code < 0 ? 0 : code;
}
