using MotorControl.Numerics;

namespace MotorControl.Motion;

/// <summary>Moves a position reference to a target with limited speed, acceleration and jerk. The target may change at any time.</summary>
/// <remarks>
/// It is the moving average of a <see cref="TrapezoidalProfile"/> over twice the acceleration divided by the jerk. An average keeps
/// the trapezoid's limits and its end point, and takes that much longer. Remainders are carried, so it arrives exactly.
/// </remarks>
public sealed class JerkLimitedProfile
{
    private readonly int[] _steps;
    private TrapezoidalProfile _trapezoid;
    private long _position;
    private int _next;
    private int _unwritten; // After a restart, the entries that still stand for _initialStep. Filling them would take too long.
    private int _initialStep;
    private int _meanStep; // The window's sum is _meanStep x window + _meanRemainder.
    private int _meanRemainder;
    private int _carry;

    /// <summary>Creates a profile at rest at zero. This allocates four bytes a sample of the window; nothing else does.</summary>
    /// <param name="window">The samples to average over, from <see cref="ProfileLimits.Window"/>.</param>
    /// <exception cref="SettingException">The window is out of range.</exception>
    public JerkLimitedProfile(int window)
    {
        var check = default(SettingCheck);
        check.Range(nameof(window), window, 1f, ProfileLimits.MaxWindow + 1);
        check.ThrowIfFailed();
        _steps = new int[window];
    }

    /// <summary>Gets the reference position.</summary>
    public Travel Position => new(_position);

    /// <summary>Gets the reference speed (mechanical rad/s).</summary>
    public float Speed { get; private set; }

    /// <summary>Gets the reference acceleration (rad/s²).</summary>
    public float Acceleration { get; private set; }

    /// <summary>Gets the position of the trapezoid, which runs ahead.</summary>
    internal long Lead => _trapezoid.Position.Raw;

    /// <summary>Continues from another state, as if it had been moving steadily.</summary>
    /// <param name="limits">The limits.</param>
    /// <param name="position">The position.</param>
    /// <param name="speed">The speed (mechanical rad/s). It may be above the limit. NaN counts as zero.</param>
    [MethodImpl(NoInlining)]
    public void Restart(in ProfileLimits limits, Travel position, float speed)
    {
        // The average trails the trapezoid by half the window.
        int step = limits.StepFor(speed);
        long twiceLead = (long)step * (_steps.Length - 1);
        _trapezoid.Restart(limits, position + new Travel(twiceLead >> 1), speed);
        _carry = 0;
        _unwritten = _steps.Length;
        _initialStep = _meanStep = step;
        _meanRemainder = 0;
        _position = position.Raw;
        Speed = _trapezoid.Speed;
        Acceleration = 0f;
    }

    /// <summary>Runs one sample.</summary>
    /// <param name="limits">The limits. The jerk limit holds if their window is no longer than this profile's.</param>
    /// <param name="target">Where to stop.</param>
    /// <returns>The reference position.</returns>
    public Travel Step(in ProfileLimits limits, Travel target) =>
        new(Advance(limits, TrapezoidalProfile.StepTowards(limits, target.Raw, Lead)));

    [MethodImpl(NoInlining)]
    internal long Advance(in ProfileLimits limits, int wanted)
    {
        int window = _steps.Length;
        _trapezoid.Advance(limits, wanted);
        int change = _trapezoid.LastStep - (_unwritten > 0 ? _initialStep : _steps[_next]);
        _unwritten -= _unwritten > 0 ? 1 : 0;
        _steps[_next] = _trapezoid.LastStep;
        _next = _next + 1 == window ? 0 : _next + 1;

        int whole = change / window;
        _meanStep += whole;
        _meanRemainder += change - (whole * window);
        int borrow = _meanRemainder < 0 ? -1 : _meanRemainder >= window ? 1 : 0;
        _meanStep += borrow;
        _meanRemainder -= borrow * window;

        _carry += _meanRemainder;
        int extra = _carry >= window ? 1 : 0;
        _carry -= extra * window;
        Speed = (_meanStep + ((float)_meanRemainder / window)) * limits.SpeedPerStep;
        Acceleration = change * limits.AccelerationPerStep / window;
        return _position += _meanStep + extra;
    }
}
