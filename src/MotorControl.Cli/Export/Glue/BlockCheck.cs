using MotorControl.Frames;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Regulators;

namespace MotorControl.Cli.Export.Glue;

/// <summary>The self-test of the blocks. It runs on .NET for the known answer, and is translated with them.</summary>
internal static class BlockCheck
{
    private const float Period = 50e-6f, Resistance = 0.6f, Inductance = 0.8e-3f, Bus = 24f;

    /// <summary>Regulates the current in a winding under each modulation, and gives a digest of every duty and voltage.</summary>
    public static uint Digest()
    {
        uint digest = 0;
        var tuning = new PiTuning(GainDesign.Current(Resistance, Inductance, 500f), Period);
        var outer = new PidTuning(new PidGains(0.5f, 200f, 1e-5f), Period);
        for (var scheme = ModulationScheme.SpaceVector; scheme <= ModulationScheme.Overmodulation; scheme++)
        {
            var modulator = new Modulator(scheme);
            (PiRegulator d, PiRegulator q, PidRegulator pid, LowPassFilter filter, Ramp ramp) = (new(), new(), new(), new(), new());
            var current = default(AlphaBeta);
            for (int step = 0; step < 1000; step++)
            {
                var rotor = Rotation.Of(Angle.FromRadians(step * 0.07f));
                Dq measured = Park.Forward(current, rotor);
                float size = filter.Step(LowPassFilter.GainFor(900f, Period), measured.Magnitude), limit = modulator.MaxVoltage(Bus);
                float wanted = pid.Step(outer, ramp.Step(15f, 0.03f) - size, -20f, 20f);
                var asked = new Dq(d.Step(tuning, -measured.D, -limit, limit), q.Step(tuning, wanted - measured.Q, -limit, limit));
                AlphaBeta voltage = Park.Inverse(VoltageLimit.Circular(asked, limit), rotor);
                Uvw duties = modulator.Modulate(voltage, Bus, Clarke.InverseAmplitudeInvariant(current));
                current += ((Clarke.AmplitudeInvariant(duties) * Bus) - (current * Resistance)) * (Period / Inductance);
                digest = Mix(Mix(Mix(Mix(digest, duties.U), duties.V), duties.W), Angle.Atan2(voltage.Beta, voltage.Alpha).Radians);
            }
        }

        return digest;
    }

    private static uint Mix(uint digest, float value)
    {
        uint product = (digest ^ BitConverter.SingleToUInt32Bits(value)) * Tape.Multiplier;
        return ((product << Tape.Rotation) | (product >> (32 - Tape.Rotation))) + 1;
    }
}
