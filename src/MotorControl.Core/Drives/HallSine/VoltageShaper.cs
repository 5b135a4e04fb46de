using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Turns the regulators' voltage into a vector for 180° conduction, and into the 120° duty that gives the same torque.</summary>
/// <remarks>It runs in the speed interrupt. Since both are always at hand, the change from one to the other needs no hand-over.</remarks>
internal struct VoltageShaper
{
    // The block current that gives the torque of one ampere on the q axis: π / (2√3).
    private const float BlockCurrent = 1.5f / VoltageFedDesign.BlockBackEmf;
    private const float LargestLead = 0.8f;
    private const float ForcingShare = 0.5f;

    public float D;
    public float Q;
    public float Magnitude;

    /// <summary>The current that is expected.</summary>
    public float CurrentD;
    public float Current;

    /// <summary>The duty in 120° conduction. Its sign picks the table.</summary>
    public float BlockDuty;

    /// <summary>Returns the voltage at which no torque is made.</summary>
    /// <remarks>
    /// The derived lead sets the torque from the model's speed, and does so the more, the more the reactance outweighs the resistance.
    /// </remarks>
    public static float BackEmf(in HallSineTuning tuning, float speed, float modelSpeed)
    {
        float share = LeadFor(tuning, speed).HasValue ? 0f : ReactiveShare(tuning, speed);
        return tuning.Machine.BackEmf * (speed + (share * (modelSpeed - speed)));
    }

    /// <summary>Returns the square of the winding's reactance over that of its impedance.</summary>
    public static float ReactiveShare(in HallSineTuning tuning, float speed)
    {
        float reactance = speed * tuning.ReactancePerSpeed;
        return reactance * reactance / ((reactance * reactance) + (tuning.Machine.Resistance * tuning.Machine.Resistance));
    }

    /// <summary>Returns the most that the regulators may ask for, after the derived lead has taken its part.</summary>
    public readonly float Ceiling(in HallSineTuning tuning, float speed, float bus)
    {
        float most = tuning.Output.Modulator.MaxVoltage(bus);
        return LeadFor(tuning, speed).HasValue ? most : MathF.Sqrt(FloatMath.Max((most * most) - (D * D), 0f));
    }

    public void Shape(in HallSineTuning tuning, float voltage, float speed, float modelSpeed, float bus, float extraD)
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
            Dq wanted = tuning.Line.At(tuning.Line.ShareOfQ * current);
            Current += tuning.WindingGain * (wanted.Q - Current);
            D = FloatMath.Limit(-reactance * Current, LargestLead * tuning.Output.Modulator.MaxVoltage(bus));
            Q = voltage + (resistance * (wanted.Q - current));
            extraD += wanted.D;
        }

        CurrentD += tuning.WindingGain * (extraD - CurrentD);
        D += resistance * extraD;
        Q += modelSpeed * tuning.PolePairs * tuning.InductanceD * CurrentD;
        Magnitude = new Dq(D, Q).Magnitude;
        ShapeBlock(tuning, modelSpeed, current, bus);
    }

    /// <summary>Shapes the voltage that turns the flux at a speed, and moves it to that of a current within a third of a sector.</summary>
    /// <remarks>It is for 180° conduction alone, and leaves <see cref="BlockDuty"/> as it was.</remarks>
    public void Force(in HallSineTuning tuning, Dq wanted, float speed, float extraQ, float bus)
    {
        float period = tuning.Synchronous.Period;
        float most = tuning.Output.Modulator.MaxVoltage(bus);
        float turning = speed * tuning.PolePairs;
        float gain = FloatMath.Max(tuning.WindingGain, FloatMath.Min(3f * MathF.Abs(turning) * period, 0.3f));
        Dq perStep = tuning.Synchronous.VoltsPerStep;
        var change = new Dq(Toward(wanted.D - CurrentD, perStep.D), Toward(wanted.Q - Current, perStep.Q));
        Dq mean = new Dq(CurrentD, Current) + (change * 0.5f);
        CurrentD += change.D;
        Current += change.Q;

        Dq voltage = (mean * tuning.Machine.Resistance) + new Dq(
            (change.D * perStep.D) - (turning * tuning.InductanceQ * mean.Q),
            (change.Q * perStep.Q) + extraQ + (turning * tuning.InductanceD * mean.D) + (speed * tuning.Machine.BackEmf));
        float magnitude = voltage.Magnitude;
        (D, Q) = magnitude > most ? voltage * (most / magnitude) : voltage;
        Magnitude = FloatMath.Min(magnitude, most);

        float Toward(float distance, float voltsPerAmpere) => FloatMath.Limit(gain * distance, ForcingShare * most / voltsPerAmpere);
    }

    private void ShapeBlock(in HallSineTuning tuning, float speed, float current, float bus)
    {
        float blockResistance =
            (2f * tuning.Machine.Resistance) + (VoltageFedDesign.CommutationDrop * MathF.Abs(speed * tuning.ReactancePerSpeed));
        float line = (VoltageFedDesign.BlockBackEmf * (speed * tuning.Machine.BackEmf)) + (BlockCurrent * blockResistance * current);
        float deadTime = tuning.DeadShare * FloatMath.Limit(Current / tuning.DeadTimeCurrent, 1f);
        BlockDuty = bus > 0f ? FloatMath.Clamp((line / bus) + deadTime, -1f, 1f) : 0f;
    }

    private static ref readonly LeadTable? LeadFor(in HallSineTuning tuning, float speed) =>
        ref speed < 0f ? ref tuning.BackwardLead : ref tuning.ForwardLead;
}
