using MotorControl.Numerics;

namespace MotorControl.Estimation;

/// <summary>The constants of an <see cref="EncoderSpeedMeter"/>.</summary>
[NoDefault("measures no speed")]
public readonly struct EncoderSpeedTuning
{
    internal const int DefaultSwitchOver = 64;

    private const float RestTime = 0.5f;

    internal readonly float SpeedPerCount;
    internal readonly float CountsPerSpeed;
    internal readonly float SpeedTimesTicks;
    internal readonly float SamplesPerTick;
    internal readonly uint Mask;
    internal readonly uint RestTicks;
    internal readonly int CountsAbove;
    internal readonly int Hysteresis;

    /// <summary>Prepares for one encoder and timer.</summary>
    /// <param name="geometry">The encoder.</param>
    /// <param name="period">Time between samples (s).</param>
    /// <param name="captureFrequency">The edge timer's rate (Hz). Zero means that there is none, and only counts are used.</param>
    /// <param name="captureMask">The timer's highest count. It must not wrap twice between samples.</param>
    /// <param name="switchOverCounts">
    /// From this many counts a sample, speed comes from counts; edge times return at three quarters of it.
    /// </param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public EncoderSpeedTuning(
        in EncoderGeometry geometry, float period, float captureFrequency, uint captureMask, int switchOverCounts = DefaultSwitchOver)
    {
        var check = default(SettingCheck);
        check.Require(nameof(geometry), geometry.Counts != 0, "it is the default value, which has no counts");
        check.Positive(nameof(period), period);
        check.Range(nameof(captureFrequency), captureFrequency, 0f, HighestCaptureFrequency(captureMask, period));
        check.NotNegative(nameof(switchOverCounts), switchOverCounts);
        check.ThrowIfFailed();
        SpeedPerCount = geometry.RadiansPerCount / period;
        SpeedTimesTicks = geometry.RadiansPerCount * captureFrequency;
        CountsPerSpeed = period / geometry.RadiansPerCount;
        SamplesPerTick = 1f / (period * captureFrequency);
        Mask = captureMask;
        RestTicks = (uint)(int)(RestTime * captureFrequency);
        CountsAbove = captureFrequency > 0f ? switchOverCounts : 0;
        Hysteresis = CountsAbove > 4 ? CountsAbove >> 2 : 1;
    }

    // The timer must not go all the way round between two samples, even late ones. Unsigned conversions need double precision.
    internal static float HighestCaptureFrequency(uint mask, float period) => FloatMath.Min(1.8f * (int)(mask >> 1) / period, 2e9f);
}
