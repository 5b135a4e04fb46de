using MotorControl;
using MotorControl.Batch;
using MotorControl.Frames;
using MotorControl.Modulation;
using MotorControl.Motion;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Supervision;

namespace Portability;

/// <summary>What no healthy closed loop reaches: values out of range, the batch kernels, and messages.</summary>
internal static class Blocks
{
    private const int Samples = 4099;

    private static readonly float[] Extremes =
    {
        0f, -0f, 1f, -1f, 3e9f, -3e9f, 2147483648f, float.Epsilon, float.MaxValue, float.MinValue,
        float.PositiveInfinity, float.NegativeInfinity, float.NaN,
    };

    private static readonly ModulationScheme[] Schemes = (ModulationScheme[])Enum.GetValues(typeof(ModulationScheme));

    public static void WriteScalars(BitFile file)
    {
        float[] values = Extremes.Concat(Spread(1, 40).Take(25)).Concat(Spread(2, 1e7).Take(25)).ToArray();
        var deadTime = new DeadTimeCompensation(DeadTimeTable.Typical(2f, 0.02f), 0.02f);
        var limits = new ProfileLimits(300f, 2000f, 1e-3f);
        foreach (float x in values)
        {
            // These two rely on a cast that saturates, and takes NaN to zero.
            var profile = default(TrapezoidalProfile);
            profile.Restart(limits, default, x);
            file.Add(profile.Speed, new DelayCompensation(75e-6f).Advance(new(7), x).Raw);

            var rotor = Rotation.Of(Angle.FromRadians(x));
            file.Add(rotor.Cos, rotor.Sin, FloatMath.Exp(x), profile.Step(limits, Travel.FromTurns(3)).Raw);
            foreach (float y in values)
            {
                var limited = VoltageLimit.Circular(new(x, y), 13f);
                file.Add(Angle.Atan2(y, x).Raw, limited.D, limited.Q);
                foreach (var scheme in Schemes)
                {
                    var (u, v, w) = new Modulator(scheme, 0.95f, deadTime).Modulate(new(x, y), 70f, new(y, x, 0.3f));
                    file.Add(u, v, w);
                }
            }
        }
    }

    public static void WriteBatches(BitFile file)
    {
        float[] a = Spread(3, 20), b = Spread(4, 20), c = Spread(5, 20);
        float[] x = new float[Samples], y = new float[Samples], z = new float[Samples];
        Angle[] angles = Numbers(6).Select(raw => new Angle(raw)).ToArray();
        void Keep() => file.Write(x.Concat(y).Concat(z).Select(value => (double)value).ToArray());

        foreach (var scheme in Schemes)
        {
            new BatchModulator(scheme, 0.95f).Modulate(a, b, angles, 40f, x, y, z);
            Keep();
        }

        // A sum's last bits depend on the processor, so only its promised accuracy is compared.
        file.Add(Math.Abs((BatchMeasures.Rms(a) / Math.Sqrt(a.Average(value => (double)value * value))) - 1) < 1e-5 ? 1 : 0);

        Extremes.CopyTo(a, 0);
        BatchTransforms.ClarkePark(a, b, c, angles, x, y, ClarkeScaling.PowerInvariant);
        Keep();
        BatchTransforms.InversePark(a, b, angles, x, y);
        Keep();
        BatchTransforms.InverseClarke(a, b, x, y, z);
        Keep();
        BatchMeasures.Power(a, b, c, a, x, y);
        Keep();
    }

    public static IEnumerable<string> Messages()
    {
        yield return new FaultReport(Faults.OverVoltage, 31.27f, 30f).ToString();
        yield return new SettingProblem("Gain", 1234.5678f, 1e-7f, 0.25f, "it is too high").ToString();
        yield return new PiGains(0.5f, 8f).ToString();

        var check = default(SettingCheck);
        check.Declared(new OwnSettings { Speed = 3f });
        yield return check.Problem.ToString();
    }

    private static float[] Spread(uint seed, double size) => Numbers(seed).Select(raw => (float)((int)raw * size / int.MaxValue)).ToArray();

    // The runtimes' own generators differ.
    private static IEnumerable<uint> Numbers(uint seed) =>
        Enumerable.Range(0, Samples).Select(_ => seed = (seed * 1664525) + 1013904223);
}
