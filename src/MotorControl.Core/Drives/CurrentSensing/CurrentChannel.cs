using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>One current sensor's zero, and its calibration.</summary>
internal struct CurrentChannel(float nominalZero)
{
    public float Zero = nominalZero;

    private OffsetCalibrator _calibrator;

    public readonly int Samples => _calibrator.Samples;

    /// <summary>Returns what the sensor shows with no current (A).</summary>
    public readonly float Offset(in SensorScale scale) => (Zero - scale.ZeroCode) * scale.UnitsPerCode;

    /// <summary>Returns the largest current, in either direction, whose code is still inside the linear range (A).</summary>
    public readonly float Readable(in SensorScale scale) =>
        FloatMath.Max(FloatMath.Min(scale.MaxCode - Zero, Zero - scale.MinCode) - 0.5f, 0f) * MathF.Abs(scale.UnitsPerCode);

    /// <summary>Returns the highest reading less the lowest (A).</summary>
    public readonly float Span(in SensorScale scale) => _calibrator.Spread * MathF.Abs(scale.UnitsPerCode);

    public void Restart() => _calibrator = default;

    public void Add(int code) => _calibrator.Add(code);

    /// <summary>Adopts the measured zero, unless it is implausible or was unsteady.</summary>
    public FaultReport Finish(in SensorScale scale, float tolerance)
    {
        float mean = _calibrator.Mean;
        float worst = FloatMath.Max(MathF.Abs(mean - scale.ZeroCode) * MathF.Abs(scale.UnitsPerCode), Span(scale));
        if (worst > tolerance)
        {
            return new(Faults.CurrentOffset, worst, tolerance);
        }

        Zero = mean;
        return default;
    }
}
