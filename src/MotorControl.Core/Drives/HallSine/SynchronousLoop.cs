using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>The Hall drive's speed loop where the winding's reactance matters. It runs in the speed interrupt.</summary>
/// <remarks>
/// There a voltage sets the flux, and the torque follows the angle between that flux and the rotor. So the voltage turns in a smooth
/// frame at the reference's speed, and the rotor hangs on it as on a spring. The frame yields to the lag that each Hall edge shows,
/// which damps the spring. A PI regulator, as fast as the edges allow, takes the load over from the lag. Torques are in amperes.
/// </remarks>
internal struct SynchronousLoop
{
    // Below this share of the bus, the link's current says little of the torque.
    private const float TellingShare = 0.06f;

    /// <summary>The frame's speed (mechanical rad/s), or zero while this loop is not in use.</summary>
    public float FrameSpeed;

    /// <summary>The torque that the voltage is to be shaped for.</summary>
    public float Torque;

    /// <summary>What is added to the q voltage (V).</summary>
    public float Stiffening;

    /// <summary>How far the frame was ahead of the rotor at the last edge (electrical rad).</summary>
    public float Lag;

    /// <summary>1 or -1 while a limit holds the torque from above or below.</summary>
    public float Blocked;
    public ActiveLimits Limits;

    private float _integral;
    private float _delayedReference;
    private float _demand;
    private float _shortfall;

    public readonly bool IsOn => FrameSpeed != 0f;

    /// <summary>Takes over, given the torque that the load is thought to need.</summary>
    public void Begin(float speed, float load)
    {
        this = default;
        _delayedReference = speed;
        _integral = _demand = load;
    }

    public void Step(in HallSineTuning tuning, in Signals signals, float reference, float accelerating, float brakingShare)
    {
        ref readonly SynchronousTuning own = ref tuning.Synchronous;
        float speed = signals.Speed;
        float rate = MathF.Abs(signals.ElectricalSpeed);
        float pull = FloatMath.Min(0.6f * rate, own.MostPull);
        float crossover = FloatMath.Min(0.09f * rate, own.MostCrossover);

        // The measured speed is two sectors old, so it is compared with a reference that is as old.
        // What the reference has gained since then is taken on trust only as far as the current limit could follow it.
        float perDelay = 0.48f * rate;
        _delayedReference += FloatMath.Min(perDelay * own.Period, 1f) * (reference - _delayedReference);
        float gained = FloatMath.Limit(reference - _delayedReference, 0.5f * tuning.MaxCurrent / (own.AmperesPerAcceleration * perDelay));

        // The motor itself answers an error too, through the lag and through its back-EMF. The limits must count that in.
        float proportional = crossover * own.AmperesPerAcceleration;
        float resistive = 1f - VoltageShaper.ReactiveShare(tuning, speed);
        float natural = tuning.Machine.BackEmf / (tuning.Machine.Resistance + (pull * own.MeanInductance));
        float gain = proportional + ((1f + resistive) * natural);

        // The lag is the first sign of a load. Its gain is capped, since a misplaced sensor makes it ripple.
        float yielded = pull * Lag * own.PerPolePair;
        float fed = _integral + accelerating + (yielded * FloatMath.Min(3f * proportional, 2.4f * tuning.MaxCurrent / MathF.Abs(speed)));
        _demand = Limit(tuning, signals, fed + (gain * (reference - gained - speed)), brakingShare);

        // At a limit, the frame and the regulator act on the error that would just reach it.
        float error = (_demand - fed) / gain;
        _integral += 0.4f * crossover * own.Period * gain * error;
        Torque = fed + (proportional * error);
        float ahead = FloatMath.Limit(error, own.MostLag * pull * own.PerPolePair);
        FrameSpeed = speed + gained + ahead - yielded;

        // Where the winding is resistive, the back-EMF damps the rotor, but only against a voltage that does not yield with the frame.
        // Twice that is added, which a light rotor needs to ride out a step of load between two edges.
        Stiffening = 2f * resistive * tuning.Machine.BackEmf * (error - ahead + yielded);
        Learn(tuning, signals, 0.4f * pull);
    }

    /// <summary>Returns the q current at which a motoring rotor takes all the voltage.</summary>
    private static float MostCurrentQ(in HallSineTuning tuning, float speed, float bus)
    {
        float resistance = tuning.Machine.Resistance;
        float backEmf = speed * tuning.Machine.BackEmf;
        float slopeD = (tuning.Line.Lean * resistance) + (speed * tuning.ReactancePerSpeed);
        float slopeQ = resistance - (tuning.Line.Lean * speed * tuning.PolePairs * tuning.InductanceD);

        // The flux linkage may be given too high. If it is not, what the bus lacks weakens the field a little.
        float most = tuning.Output.Modulator.MaxVoltage(bus)
            + FloatMath.Min(0.1f * backEmf, 0.3f * speed * tuning.PolePairs * tuning.InductanceD * tuning.MaxCurrent);
        float square = (slopeD * slopeD) + (slopeQ * slopeQ);
        float root = MathF.Sqrt(FloatMath.Max((square * most * most) - (slopeD * slopeD * backEmf * backEmf), 0f));
        return (root - (slopeQ * backEmf)) / square;
    }

    private float Limit(in HallSineTuning tuning, in Signals signals, float wanted, float brakingShare)
    {
        float sign = signals.Speed < 0f ? -1f : 1f;
        float atCurrent = tuning.Line.TorqueAt(tuning.Line.ShareOfQ * tuning.MaxCurrent);
        float atVoltage = tuning.Line.TorqueAt(MostCurrentQ(tuning, sign * signals.Speed, signals.Bus));
        float shortfall = sign * _shortfall;
        float most = FloatMath.Min(atCurrent + shortfall, atVoltage);
        float least = FloatMath.Min(shortfall - (brakingShare * atCurrent), most);
        wanted *= sign;
        Blocked = wanted >= most ? sign : wanted <= least ? -sign : 0f;
        Limits = wanted >= most ? (most < atVoltage ? ActiveLimits.Current : ActiveLimits.Voltage)
            : wanted <= least ? (brakingShare < 1f ? ActiveLimits.Regeneration : ActiveLimits.Current)
            : ActiveLimits.None;
        return sign * FloatMath.Clamp(wanted, least, most);
    }

    // The link's power shows how much of the demand the motor really gets, which corrects the limits for wrong data.
    private void Learn(in HallSineTuning tuning, in Signals signals, float rate)
    {
        float voltage = (signals.Speed * tuning.Machine.BackEmf) + (tuning.Machine.Resistance * tuning.Line.CurrentQFor(_demand));
        float missing =
            MathF.Abs(voltage) > TellingShare * signals.Bus ? _demand - (signals.LinkCurrent * signals.Bus / (1.5f * voltage)) : 0f;
        _shortfall += rate * tuning.Synchronous.Period * (missing - _shortfall);
        _shortfall = FloatMath.Limit(_shortfall, 0.5f * tuning.MaxCurrent);
    }
}
