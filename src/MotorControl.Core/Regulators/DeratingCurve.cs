using MotorControl.Numerics;

namespace MotorControl.Regulators;

/// <summary>A factor that falls in a straight line from 1 to 0 across a band. A band of zero width is a clean step.</summary>
[NoDefault("gives a factor of zero for every positive value")]
public readonly struct DeratingCurve
{
    private readonly float _start;
    private readonly float _end;

    /// <summary>Creates a curve.</summary>
    /// <param name="start">Up to here the factor is 1.</param>
    /// <param name="end">Past here it is 0. Not below <paramref name="start"/>.</param>
    /// <exception cref="SettingException">A value is not finite, or the two are in the wrong order.</exception>
    public DeratingCurve(float start, float end)
    {
        var check = default(SettingCheck);
        _start = check.Range(nameof(start), start, -1e30f, 1e30f);
        _end = check.Range(nameof(end), end, start, 1e30f);
        check.ThrowIfFailed();
    }

    /// <summary>Returns the factor.</summary>
    /// <param name="value">The quantity that is watched. NaN gives 0.</param>
    /// <returns>From 0 to 1.</returns>
    [MethodImpl(AggressiveInlining)]
    public float FactorAt(float value) => value <= _start ? 1f : value < _end ? FloatMath.Min((_end - value) / (_end - _start), 1f) : 0f;
}
