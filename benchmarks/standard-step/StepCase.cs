using System.Runtime.CompilerServices;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Benchmarks;

/// <summary>The inputs and outputs of one standard step. The C version declares the same struct.</summary>
internal struct StepCase
{
    /// <summary>Where an image finds its case: the end of the RAM.</summary>
    public const uint Address = 0x2000_FF00;

    public const float BusVoltage = 24f, CurrentRange = 16f, BusRange = 48f;
    public const int PeriodCounts = 3000;

    public PhaseCodes Currents;
    public int Bus;
    public Angle Angle;
    public float Speed;
    public Dq Reference;
    public PhaseCodes Compares;
    public int IsAllowed;

    /// <summary>Gets the 24 V servo motor of the examples.</summary>
    public static PmMotor Motor => new()
    {
        PolePairs = 4,
        Resistance = 0.6f,
        InductanceD = 0.0008f,
        InductanceQ = 0.0008f,
        FluxLinkage = 0.0085f,
        Inertia = 1.2e-5f,
        RatedCurrent = 2.5f,
        MaxSpeed = 366f,
    };

    public static StandardStep CreateStep() => new(
        Motor, BusVoltage, new BoardTiming(50e-6f, 1e-6f, 50e-6f, 500e-6f), SensorScale.Bipolar(CurrentRange),
        SensorScale.Unipolar(BusRange), PeriodCounts);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(StandardStep step)
    {
        step.Reference = Reference;
        IsAllowed = step.Run(Currents, Bus, Angle, Speed, out Compares) ? 1 : 0;
    }
}
