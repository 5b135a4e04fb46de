using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Commissioning;

/// <summary>Integrals over a time at steady speed.</summary>
internal struct Plateau
{
    private Dq _voltSeconds;
    private float _energy;
    private float _time;

    /// <summary>Gets the electrical angle turned (rad).</summary>
    public float Turned { readonly get; private set; }

    public readonly float Speed => Turned / _time;

    public readonly float Power => _energy / _time;

    public readonly float ActiveFlux => _voltSeconds.Magnitude / Turned;

    /// <summary>Gets how far the rotor lags the frame.</summary>
    public readonly Angle Lag => Angle.Atan2(_voltSeconds.D, _voltSeconds.Q);

    public readonly float LagSine => _voltSeconds.D / _voltSeconds.Magnitude;

    public readonly float LagCosine => _voltSeconds.Q / _voltSeconds.Magnitude;

    public void Add(in OpenLoopSpin openLoop, float speed, float interval)
    {
        _voltSeconds += openLoop.Emf * interval;
        _energy += openLoop.Power * interval;
        _time += interval;
        Turned += speed * interval;
    }
}
