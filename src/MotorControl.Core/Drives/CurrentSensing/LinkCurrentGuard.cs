using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Reads the DC link's current, and infers from it when the phase current has passed its trip.</summary>
/// <remarks>The speed interrupt turns the trip into a range of codes, so that the current interrupt only compares.</remarks>
internal struct LinkCurrentGuard<TBoard> : ICurrentGuard<TBoard>
    where TBoard : struct, ILinkCurrentSensor
{
    // The share of the phase current that is taken to reach the link at zero voltage, so that noise cannot trip the drive.
    private const float LeastShare = 0.15f;

    // Written by the current interrupt.
    private int _code;
    private int _samplesToSkip;
    private CurrentChannel _channel;

    // Written by the speed interrupt.
    private int _lowest;
    private int _highest;
    private float _drawnShare;
    private float _returnedShare;

    private SensorScale _scale;
    private float _lowestUnsaturated;
    private float _highestUnsaturated;

    public void Attach(ref TBoard board)
    {
        _scale = board.LinkCurrentScale;
        _channel = new(_scale.ZeroCode);
        _highest = int.MaxValue;
        _drawnShare = _returnedShare = 1f;

        // A code at an end of the range is saturated, unless that end is the zero of a sensor that reads one way only.
        _lowestUnsaturated = _scale.ZeroCode >= _scale.MinCode + 1 ? _scale.MinCode + 1 : 0f;
        _highestUnsaturated = _scale.ZeroCode <= _scale.MaxCode - 1 ? _scale.MaxCode - 1 : 1e9f;
    }

    [MethodImpl(AggressiveInlining)]
    public bool Calibrate(ref TBoard board, Drive drive, bool first, out FaultReport fault)
    {
        fault = default;
        if (first || _samplesToSkip > 0)
        {
            _samplesToSkip -= _samplesToSkip > 0 ? 1 : 0;
            _channel.Restart();
        }

        if (_channel.Samples < drive.ActiveTuning.OffsetSamples)
        {
            _channel.Add(board.ReadLinkCurrent());
            return false;
        }

        fault = _channel.Finish(_scale, drive.ActiveTuning.OffsetTolerance);
        drive.Signals.Offsets = new(_channel.Offset(_scale), 0f, 0f);
        return true;
    }

    [MethodImpl(AggressiveInlining)]
    public bool Sample(ref TBoard board, Drive drive, out Uvw currents)
    {
        currents = default;
        int code = _code = board.ReadLinkCurrent();
        if (code >= _lowest && code <= _highest)
        {
            return true;
        }

        Trip(drive);
        return false;
    }

    public readonly void Note(Uvw duties)
    {
    }

    public void BeginRun(Drive drive)
    {
        _code = (int)_channel.Zero;

        // The next start may come right after a stop, with the motor's current still dying away through the diodes.
        _samplesToSkip = drive.ActiveTuning.OffsetSamples >> 3;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void BeforeSpeedStep(Drive drive) => drive.Signals.LinkCurrent = Current(drive.ActiveTuning.Link);

    /// <summary>Places the trip by the share of the time for which the link carries the phase current.</summary>
    [MethodImpl(NoInlining)]
    public void AfterSpeedStep(Drive drive)
    {
        DriveTuning tuning = drive.ActiveTuning;
        ref readonly Signals signals = ref drive.Signals;
        float share = !drive.IsControlling ? 1f - tuning.BootstrapDuty : signals.LinkShare > 0f ? signals.LinkShare : ShareOf(signals);
        share = FloatMath.Clamp(share, LeastShare, 1f);
        _drawnShare = Follow(tuning.Link, _drawnShare, share);

        // At a commutation, the phase that is let go returns all its current to the bus for a moment, whatever the duty.
        _returnedShare = drive.IsControlling && !signals.IsSinusoidal ? 1f : Follow(tuning.Link, _returnedShare, share);
        float amperesPerCode = tuning.Link.Gain * _scale.UnitsPerCode;
        float zero = _channel.Zero - (tuning.Link.Offset / amperesPerCode);
        float span = tuning.Protection.OverCurrent / amperesPerCode;
        float drawn = zero + (_drawnShare * span);
        float returned = zero - (_returnedShare * span);
        _lowest = (int)FloatMath.Max(span < 0f ? drawn : returned, _lowestUnsaturated);
        _highest = (int)FloatMath.Min(span < 0f ? returned : drawn, _highestUnsaturated);
    }

    // A commutation step has one duty. In PWM the link conducts for the time between the longest pulse and the shortest.
    [MethodImpl(NoInlining)]
    private static float ShareOf(in Signals signals)
    {
        (float u, float v, float w) = signals.Duties;
        float spread = FloatMath.Max(u, FloatMath.Max(v, w)) - FloatMath.Min(u, FloatMath.Min(v, w));
        return signals.IsModulating ? spread : u;
    }

    // It falls slowly, since the current and the board's filter lag.
    [MethodImpl(AggressiveInlining)]
    private static float Follow(in LinkTrim trim, float last, float share) => FloatMath.Max(share, last + (trim.FallGain * (share - last)));

    [MethodImpl(AggressiveInlining)]
    private readonly float Current(in LinkTrim trim) => ((_code - _channel.Zero) * (trim.Gain * _scale.UnitsPerCode)) + trim.Offset;

    [MethodImpl(NoInlining)]
    private readonly void Trip(Drive drive)
    {
        float link = Current(drive.ActiveTuning.Link);
        float phase = link / (link < 0f ? _returnedShare : _drawnShare);
        drive.TripFromCurrent(_code < 0 ? new(Faults.Adc) : new(Faults.OverCurrent, phase, drive.ActiveTuning.Protection.OverCurrent));
    }
}
