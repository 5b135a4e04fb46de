using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Turns the regulators' voltage into a vector for 180° conduction, and into the 120° duty that gives the same torque.</summary>
/// <remarks>It runs in the speed interrupt. Since both are always at hand, the change from one to the other needs no hand-over.</remarks>
internal struct VoltageShaper
{
    // The block current that gives the torque of one ampere on the q axis: π / (2√3).
    private const float BlockCurrent = 1.5f / VoltageFedDesign.BlockBackEmf;
    private const float LargestLead = 0.8f;

    public float D;
    public float Q;

    /// <summary>The q current that is expected, for dead-time compensation.</summary>
    public float Current;

    /// <summary>The duty in 120° conduction. Its sign picks the table.</summary>
    public float BlockDuty;

    /// <summary>Returns the voltage at which no torque is made.</summary>
    /// <remarks>
    /// The derived lead sets the torque from the model's speed, and does so the more, the more the reactance outweighs the resistance.
    /// </remarks>
    public static float BackEmf(in HallSineTuning tuning, float speed, float modelSpeed)
    {
        float reactance = speed * tuning.ReactancePerSpeed;
        float resistance = tuning.Machine.Resistance;
        float share = LeadFor(tuning, speed).HasValue ? 0f : reactance * reactance / ((reactance * reactance) + (resistance * resistance));
        return tuning.Machine.BackEmf * (speed + (share * (modelSpeed - speed)));
    }

    /// <summary>Returns the most that the regulators may ask for, after the derived lead has taken its part.</summary>
    public readonly float Ceiling(in HallSineTuning tuning, float speed, float bus)
    {
        float most = tuning.Output.Modulator.MaxVoltage(bus);
        return LeadFor(tuning, speed).HasValue ? most : MathF.Sqrt(FloatMath.Max((most * most) - (D * D), 0f));
    }

    public void Shape(in HallSineTuning tuning, float voltage, float speed, float modelSpeed, float bus)
    {
        float resistance = tuning.Machine.Resistance;
        float reactance = modelSpeed * tuning.ReactancePerSpeed;
        float backEmf = modelSpeed * tuning.Machine.BackEmf;
        float current;
        ref readonly LeadTable? table = ref LeadFor(tuning, speed);
        if (table.HasValue)
        {
            float lead = table.GetValueOrDefault().At(MathF.Abs(speed) / tuning.SpeedRange.Max);
            var rotation = Rotation.Of(Angle.FromRadians(speed < 0f ? -lead : lead));
            D = -voltage * rotation.Sin;
            Q = voltage * rotation.Cos;
            current = ((resistance * (Q - backEmf)) - (reactance * D)) / ((resistance * resistance) + (reactance * reactance));
            Current += tuning.WindingGain * (current - Current);
        }
        else
        {
            // Following the current as it builds, rather than its final value, leaves the winding's oscillation unexcited.
            current = (voltage - backEmf) / resistance;
            Current += tuning.WindingGain * (current - Current);
            D = FloatMath.Limit(-reactance * Current, LargestLead * tuning.Output.Modulator.MaxVoltage(bus));
            Q = voltage;
        }

        float blockResistance = (2f * resistance) + (VoltageFedDesign.CommutationDrop * MathF.Abs(reactance));
        float line = (VoltageFedDesign.BlockBackEmf * backEmf) + (BlockCurrent * blockResistance * current);
        float deadTime = tuning.DeadShare * FloatMath.Limit(Current / tuning.DeadTimeCurrent, 1f);
        BlockDuty = bus > 0f ? FloatMath.Clamp((line / bus) + deadTime, -1f, 1f) : 0f;
    }

    private static ref readonly LeadTable? LeadFor(in HallSineTuning tuning, float speed) =>
        ref speed < 0f ? ref tuning.BackwardLead : ref tuning.ForwardLead;
}
