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

    /// <summary>
    /// Returns the trip as <see cref="FloatMath.MagnitudeBits"/>. An offset uses up range, so it is lowered to where a sensor saturates.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public readonly uint TripBits(in Protection limits) => limits.CurrentBits < _readableBits ? limits.CurrentBits : _readableBits;

    /// <summary>Returns the current with the largest magnitude.</summary>
    public static float Largest(float u, float v, float w)
    {
        float largest = MathF.Abs(u) > MathF.Abs(v) ? u : v;
        return MathF.Abs(w) > MathF.Abs(largest) ? w : largest;
    }

    /// <summary>Takes one calibration sample.</summary>
    /// <returns>True when calibration has ended, well or with <paramref name="fault"/>.</returns>
    public bool Calibrate(PhaseCodes codes, bool first, DriveTuning tuning, out FaultReport fault)
    {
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
        channel.Restart();
        uint readable = FloatMath.MagnitudeBits(channel.Readable(_scale));
        _readableBits = readable < _readableBits ? readable : _readableBits;
        if (_w.Samples > 0 && fault.Kind == Faults.None)
        {
            return false;
        }

        // The next start may come right after a stop, with the motor's current still dying away through the diodes.
        _samplesToSkip = tuning.OffsetSamples >> 3;
        return true;
    }
}
