using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Commissioning;

/// <summary>Sums over a run of current periods, in the test frame.</summary>
internal struct Readings
{
    public int Count;

    /// <summary>The voltage that was applied up to each sample, not the one computed from it.</summary>
    public Dq Voltage;
    public Dq Current;

    /// <summary>The current's ripple times the wave's cosine.</summary>
    public Dq InPhase;

    /// <summary>The current's ripple times the wave's sine.</summary>
    public Dq Lagging;

    public readonly Dq MeanVoltage => Voltage * (1f / Count);

    public readonly Dq MeanCurrent => Current * (1f / Count);

    /// <summary>Gets the amplitude of the current at the wave's frequency, on each axis.</summary>
    public readonly Dq Ripple => new Dq(new Dq(InPhase.D, Lagging.D).Magnitude, new Dq(InPhase.Q, Lagging.Q).Magnitude) * (2f / Count);

    [MethodImpl(AggressiveInlining)]
    public void Add(in Readings more)
    {
        Count += more.Count;
        Voltage += more.Voltage;
        Current += more.Current;
        InPhase += more.InPhase;
        Lagging += more.Lagging;
    }
}

/// <summary>What the current interrupt has seen since the last speed interrupt.</summary>
internal struct PeriodSamples
{
    public Readings Sums;

    // All three are of the last sample.
    public Dq Current;
    public Angle Angle;
    public ushort EncoderCount;

    /// <summary>Whether a current broke the listening off.</summary>
    public bool Surged;
}
