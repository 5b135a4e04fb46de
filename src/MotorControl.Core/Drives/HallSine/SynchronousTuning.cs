using MotorControl.Frames;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>The constants of the <see cref="SynchronousLoop"/>. Speeds are mechanical.</summary>
internal struct SynchronousTuning
{
    /// <summary>The speed from which the loop is used. It is infinite where the user has set the gains or the lead.</summary>
    public float LeastSpeed;

    public float Period;
    public float RawPerSpeed;
    public float PerPolePair;
    public float MeanInductance;

    /// <summary>The volts that move each axis' current by an ampere in one period.</summary>
    public Dq VoltsPerStep;
    public float AmperesPerAcceleration;

    /// <summary>The most that the frame is made to run ahead of the rotor (electrical rad).</summary>
    public float MostLag;

    /// <summary>The highest rate at which the frame closes its lag (1/s).</summary>
    public float MostPull;
    public float MostCrossover;

    public void Derive(in HallSineSettings settings, float maxCurrent, float currentPeriod, float speedPeriod)
    {
        PmMotor motor = settings.Motor;
        bool isSetByUser = settings.SpeedGains.HasValue || settings.SpeedBandwidth.HasValue || settings.SpeedLoopPeriod.HasValue
            || settings.ForwardLead.HasValue || settings.BackwardLead.HasValue;
        LeastSpeed = isSetByUser ? float.PositiveInfinity : 0.5f * motor.Resistance / (motor.PolePairs * motor.InductanceQ);
        Period = speedPeriod;
        RawPerSpeed = motor.PolePairs * currentPeriod * Angle.RawPerRadian;
        PerPolePair = 1f / motor.PolePairs;
        VoltsPerStep = new(motor.InductanceD / speedPeriod, motor.InductanceQ / speedPeriod);
        MeanInductance = MathF.Sqrt(motor.InductanceD * motor.InductanceQ);
        AmperesPerAcceleration = motor.Inertia / motor.TorqueConstant;

        // On a salient motor, a large lag turns the q current into d current, and the torque falls.
        MostLag = 0.5f * FloatMath.Min(motor.InductanceD / motor.InductanceQ, 1f);
        MostPull = 0.15f / speedPeriod;

        // An error of a tenth of top speed asks for the current limit at most, so that the speed's noise asks for little.
        MostCrossover = FloatMath.Min(0.12f * MostPull, 10f * maxCurrent / (AmperesPerAcceleration * motor.MaxSpeed));
    }
}
