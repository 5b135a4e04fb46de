using MotorControl.Hal;
using MotorControl.Machines;

namespace MotorControl.Estimation;

/// <summary>The square wave of a <see cref="SignalInjection"/>, and the motor's expected answer to it.</summary>
[NoDefault("injects no voltage")]
public readonly struct SignalInjectionTuning
{
    /// <summary>The least difference between the two inductances that can be used, as a share of the d inductance.</summary>
    internal const float LeastSaliency = 0.1f;

    internal readonly float Amplitude;
    internal readonly int SignBit;
    internal readonly float CurrentPerVoltQ;
    internal readonly float ErrorScale;
    internal readonly float AdmittanceScale;

    /// <summary>Prepares for one motor and one board.</summary>
    /// <param name="motor">The motor. Its inductances must differ by a tenth at least.</param>
    /// <param name="voltage">The square wave's amplitude (V peak).</param>
    /// <param name="timing">The carrier and the current period.</param>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public SignalInjectionTuning(in PmMotor motor, float voltage, in BoardTiming timing)
    {
        var check = default(SettingCheck);
        motor.CheckRanges(ref check);
        CheckSaliency(motor, ref check);
        Amplitude = check.Range(nameof(voltage), voltage, 1e-3f, 1e5f);
        check.Range(nameof(timing.CarrierPeriod), timing.CarrierPeriod, 1e-6f, 1e-2f);
        float period = check.Range(nameof(timing.CurrentPeriod), timing.CurrentPeriod, 0.999f * timing.CarrierPeriod, 1e-1f);
        check.ThrowIfFailed();

        // A new voltage acts a carrier late. With several carriers to a sample, a wave that turned at each would partly cancel itself.
        SignBit = SamplesPerHalfWave(timing);
        float late = timing.CarrierPeriod / period;
        float meanSquareStep = voltage * voltage * (SignBit == 1 ? 4f : 2f * ((late * late) + ((1f - late) * (1f - late))));
        CurrentPerVoltQ = period / motor.InductanceQ;
        ErrorScale = 1f / (meanSquareStep * ((period / motor.InductanceD) - CurrentPerVoltQ));
        AdmittanceScale = 1f / (meanSquareStep * period);
    }

    internal static int SamplesPerHalfWave(in BoardTiming timing) => timing.CurrentPeriod > 1.5f * timing.CarrierPeriod ? 2 : 1;

    internal static void CheckSaliency(in PmMotor motor, ref SettingCheck check)
    {
        if (motor.InductanceQ > (1f - LeastSaliency) * motor.InductanceD)
        {
            float least = (1f + LeastSaliency) * motor.InductanceD;
            check.Range(nameof(motor.InductanceQ), motor.InductanceQ, least, float.MaxValue, "injection needs a salient motor");
        }
    }
}
