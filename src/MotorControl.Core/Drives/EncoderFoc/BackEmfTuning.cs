using MotorControl.Hal;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>The constants of a <see cref="BackEmfMonitor"/>.</summary>
internal struct BackEmfTuning
{
    // The sine of 27°, at which a tenth of the torque is lost. Alignment and a misplaced Hall sensor leave less.
    private const float SlipSine = 0.45f;

    /// <summary>The voltage that the inverter itself may get wrong.</summary>
    public float Doubt;

    /// <summary>What each ampere of the sensors' noise span adds to that (ohm).</summary>
    public float NoiseImpedance;

    /// <summary>What each ampere by which the q current is off its reference adds (ohm).</summary>
    public float RegulatorGain;

    /// <summary>The share of the back-EMF that may lie on the d axis.</summary>
    public float SlipShare;

    /// <summary>The evidence that trips.</summary>
    public int Limit;

    public void Derive(in EncoderFocSettings settings, in VectorGains gains, in BoardTiming timing)
    {
        PmMotor motor = settings.Motor;
        float uncompensated = settings.Output.CompensateDeadTime ?? true ? 0.5f : 1.4f;
        Doubt = (0.01f + (uncompensated * timing.DeadTime / timing.CarrierPeriod)) * settings.BusVoltage;

        // Noise reaches the estimate through the regulator's gain and both drops. This much of its span is three times its RMS.
        NoiseImpedance = 0.4f * (gains.CurrentQ.Proportional + motor.Resistance + (1.4f * motor.InductanceQ / timing.SpeedPeriod));
        RegulatorGain = 0.5f * gains.CurrentQ.Proportional;
        SlipShare = SlipSine + (0.5f * FloatMath.TwoPi * motor.PolePairs / settings.EncoderCounts);
        Limit = BackEmfMonitor.LimitFor(SlowSchedule.Length / 2 * timing.SpeedPeriod);
    }
}
