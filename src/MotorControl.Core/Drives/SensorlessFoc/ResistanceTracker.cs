using MotorControl.Frames;
using MotorControl.Machines;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Follows the winding's resistance as it warms. It runs in the speed interrupt.</summary>
/// <remarks>
/// In the steady state the observer's flux error is δψ + δR iq / ω, plus what wrong inductances add. One operating point cannot tell these
/// apart. So δψ is learnt while the resistance is fresh or its drop is small, and δR where the drop is a large share of the back-EMF,
/// which is also where it matters. Only the part of the error that the other causes cannot explain moves the resistance.
/// </remarks>
internal struct ResistanceTracker
{
    // Shares of the magnet's flux.
    private const float SmallDrop = 0.05f;
    private const float LargeDrop = 0.2f;
    private const float UnknownFlux = 0.12f;
    private const float KnownFlux = 0.01f;

    private const float InductanceDoubt = 0.2f;

    private float _resistance;
    private float _fluxError;
    private float _fluxKnowledge; // From 0 to 1.

    /// <summary>Gets whether the resistance has been measured at rest in this run.</summary>
    public bool IsMeasured { readonly get; private set; }

    /// <summary>Returns how far the resistance is above the motor's setting (ohm).</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly float Extra(in PmMotor motor) => _resistance > 0f ? _resistance - motor.Resistance : 0f;

    /// <summary>Takes what looks like a back-EMF along a resting rotor's current, per ampere. It is the resistance's error.</summary>
    public void Measure(in PmMotor motor, float voltsPerAmpere)
    {
        Move(motor, voltsPerAmpere);
        IsMeasured = true;
    }

    /// <summary>Runs one period while the open loop holds the rotor still.</summary>
    [MethodImpl(NoInlining)]
    public void FollowAtRest(in SensorlessFocTuning tuning, Dq backEmf, Dq current)
    {
        float squared = FloatMath.Max(current.MagnitudeSquared, tuning.OpenLoop.Current * tuning.OpenLoop.Current);
        Move(tuning.Vector.Torque.Motor, tuning.TrackingRate * ((backEmf.D * current.D) + (backEmf.Q * current.Q)) / squared);
    }

    /// <summary>Runs one period on the observer's angle, above the fall-back speed.</summary>
    [MethodImpl(NoInlining)]
    public void Follow(in SensorlessFocTuning tuning, in Signals signals, float fluxError)
    {
        ref readonly PmMotor motor = ref tuning.Vector.Torque.Motor;
        float flux = motor.FluxLinkage;
        float saliency = tuning.Observer.Saliency;
        float d = signals.ReferenceD;
        float q = signals.ReferenceQ;
        float perActiveFlux = 1f / FloatMath.Max(flux + (saliency * d), 0.5f * flux);
        float perSpeed = 1f / signals.ElectricalSpeed;
        float errorPerOhm = q * (1f + (saliency * d * perActiveFlux)) * perSpeed;
        float drop = MathF.Abs(errorPerOhm) * motor.Resistance;

        float across = motor.InductanceQ * q * q * perActiveFlux * (MathF.Abs(saliency) + (0.5f * InductanceDoubt * motor.InductanceQ));
        float doubt = (InductanceDoubt * ((motor.InductanceD * MathF.Abs(d)) + across)) + (tuning.VoltageDoubt * MathF.Abs(perSpeed));
        float error = fluxError - _fluxError;
        if (doubt < SmallDrop * flux && (drop < SmallDrop * flux || (IsMeasured && _fluxKnowledge < 0.95f)))
        {
            _fluxError += tuning.TrackingRate * error;
            _fluxKnowledge += tuning.TrackingRate * (1f - _fluxKnowledge);
        }
        else if (drop > LargeDrop * flux)
        {
            doubt += flux * (KnownFlux + (UnknownFlux * (1f - _fluxKnowledge)));
            Move(motor, tuning.TrackingRate * (FloatMath.Limit(error, doubt) - error) / errorPerOhm);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Move(in PmMotor motor, float change) =>
        _resistance = FloatMath.Clamp(motor.Resistance + Extra(motor) + change, 0.5f * motor.Resistance, 2f * motor.Resistance);
}
