using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Turns three converter codes into amperes, with offsets that are measured at every start.</summary>
internal struct PhaseCurrentMeter
{
    private SensorScale _scale;
    private CurrentChannel _u;
    private CurrentChannel _v;
    private CurrentChannel _w;
    private int _samplesToSkip;
    private uint _readableBits;

    public PhaseCurrentMeter(SensorScale scale) => SetScale(scale);

    /// <summary>Returns the largest current that can be measured in both directions.</summary>
    public static float RangeOf(in SensorScale scale) =>
        FloatMath.Min(scale.MaxCode - scale.ZeroCode, scale.ZeroCode - scale.MinCode) * MathF.Abs(scale.UnitsPerCode);

    /// <summary>Does the constructor's work where the meter lies, with no copy on the stack.</summary>
    [MethodImpl(AggressiveInlining)]
    public void SetScale(in SensorScale scale)
    {
        _scale = scale;
        _u.Zero = _v.Zero = _w.Zero = scale.ZeroCode;
    }

    /// <summary>Scales the codes. An invalid code gives a current beyond the sensor's range, and so beyond any trip level.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Uvw Read(PhaseCodes codes)
    {
        float step = _scale.UnitsPerCode;
        return new((codes.U - _u.Zero) * step, (codes.V - _v.Zero) * step, (codes.W - _w.Zero) * step);
    }

    /// <summary>Publishes the currents, and trips the drive if one is too high, saturated or invalid.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly bool Check(Drive drive, PhaseCodes codes, Uvw currents)
    {
        drive.Signals.PhaseU = currents.U;
        drive.Signals.PhaseV = currents.V;
        drive.Signals.PhaseW = currents.W;

        // An offset uses up range, so the trip is lowered to where a sensor saturates.
        uint limit = drive.ActiveTuning.Protection.CurrentBits;
        if (limit > _readableBits)
        {
            limit = _readableBits;
        }

        // The sum is the current that a dead sensor misses, or that leaves through earth.
        if (FloatMath.MagnitudeBits(currents.U) <= limit && FloatMath.MagnitudeBits(currents.V) <= limit
            && FloatMath.MagnitudeBits(currents.W) <= limit && FloatMath.MagnitudeBits(currents.U + currents.V + currents.W) <= limit)
        {
            return true;
        }

        Trip(drive, codes.U | codes.V | codes.W, limit);
        return false;
    }

    /// <summary>Takes one calibration sample.</summary>
    /// <returns>True when calibration has ended, well or with <paramref name="fault"/>.</returns>
    public bool Calibrate(PhaseCodes codes, bool first, Drive drive, out FaultReport fault)
    {
        DriveTuning tuning = drive.ActiveTuning;
        fault = default;
        if (first || _samplesToSkip > 0 || (codes.U | codes.V | codes.W) < 0)
        {
            _samplesToSkip -= _samplesToSkip > 0 ? 1 : 0;
            _u.Restart();
            _v.Restart();
            _w.Restart();
            _readableBits = uint.MaxValue;
            return false;
        }

        if (_w.Samples == _u.Samples && _w.Samples < tuning.OffsetSamples)
        {
            _u.Add(codes.U);
            _v.Add(codes.V);
            _w.Add(codes.W);
            return false;
        }

        // One channel in a period, or this would be the slowest interrupt of all. An emptied channel has had its turn.
        ref CurrentChannel channel = ref _u.Samples > 0 ? ref _u : ref _v.Samples > 0 ? ref _v : ref _w;
        fault = channel.Finish(_scale, tuning.OffsetTolerance);
        drive.Signals.NoiseSpan = channel.Span(_scale);
        channel.Restart();
        uint readable = FloatMath.MagnitudeBits(channel.Readable(_scale));
        _readableBits = readable < _readableBits ? readable : _readableBits;
        if (_w.Samples > 0 && fault.Kind == Faults.None)
        {
            return false;
        }

        drive.Signals.Offsets = new(_u.Offset(_scale), _v.Offset(_scale), _w.Offset(_scale));

        // The next start may come right after a stop, with the motor's current still dying away through the diodes.
        _samplesToSkip = tuning.OffsetSamples >> 3;
        return true;
    }

    [MethodImpl(NoInlining)]
    private static void Trip(Drive drive, int codes, uint limitBits)
    {
        float limit = BitConverter.UInt32BitsToSingle(limitBits >> 1);
        (float u, float v, float w) = drive.Signals.PhaseCurrents;
        float largest = MathF.Abs(u) > MathF.Abs(v) ? u : v;
        largest = MathF.Abs(w) > MathF.Abs(largest) ? w : largest;
        float current = MathF.Abs(largest) <= limit ? -(u + v + w) : largest;
        drive.TripFromCurrent(codes < 0 ? new(Faults.Adc) : new(Faults.OverCurrent, current, limit));
    }
}
