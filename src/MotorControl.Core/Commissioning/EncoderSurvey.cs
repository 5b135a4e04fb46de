using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>Compares an encoder with the turning frame: its direction and the pole pairs at one speed, its offset at the next.</summary>
internal struct EncoderSurvey
{
    private CompensatedSum _counts;
    private Angle _firstOffset;
    private float _offsetSum;
    private int _offsets;

    /// <summary>Takes a speed period at steady speed. <paramref name="shaft"/> is the mechanical angle as the encoder counts it.</summary>
    public void Add(Measurement measurement, Angle shaft, bool locates)
    {
        _counts.Add(measurement.CountsMoved);
        if (locates)
        {
            int polePairs = measurement.Found.EncoderReversed ? -measurement.Found.PolePairs : measurement.Found.PolePairs;
            Angle offset = measurement.Samples.Angle - new Angle(shaft.Raw * (uint)polePairs);
            _firstOffset = _offsets++ == 0 ? offset : _firstOffset;
            _offsetSum += (offset - _firstOffset).Radians;
        }
    }

    public bool FindPolePairs(Measurement measurement, float turned)
    {
        ref readonly MeasurementPlan plan = ref measurement.Plan;
        if (plan.HasEncoder)
        {
            float ratio = turned / (MathF.Abs(_counts.Value) * plan.Encoder.RadiansPerCount);
            measurement.Found.PolePairs = plan.PolePairsNear(ratio);
            measurement.Found.EncoderReversed = _counts.Value < 0f;
        }

        return Agrees(measurement, turned);
    }

    public bool FindOffset(Measurement measurement, float turned, Angle lag)
    {
        measurement.Found.EncoderOffset = _firstOffset + Angle.FromRadians(_offsetSum / _offsets) - lag;
        return Agrees(measurement, turned);
    }

    // Wrong counts, a slipping coupling or a dead encoder all give a ratio that is not whole.
    private bool Agrees(Measurement measurement, float turned)
    {
        float perCount = measurement.Plan.Encoder.RadiansPerCount * measurement.Found.PolePairs;
        float counted = (measurement.Found.EncoderReversed ? -_counts.Value : _counts.Value) * perCount;
        _counts = default;
        return !measurement.Plan.HasEncoder
            || MathF.Abs(counted - turned) <= 0.2f + (0.002f * turned) + FloatMath.Min(perCount, 1f)
            || measurement.Fail(Faults.Alignment, FloatMath.TwoPi * counted / turned, FloatMath.TwoPi);
    }
}
