using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>Drags the rotor behind a turning current, and works out its back-EMF.</summary>
/// <remarks>
/// In the frame of the current, the back-EMF is ω ψ (sin δ, cos δ), where δ is the rotor's lag. The frame gives way when that lag
/// changes, which damps a swing that nothing else would.
/// </remarks>
internal struct OpenLoopSpin
{
    // As multiples of the swing frequency, these put the poles at -0.53 and -0.46 ± 0.51 j.
    private const float Yield = 1.2f;
    private const float Washout = 0.25f;
    private const float LostTime = 0.05f;

    private Dq _lastCurrent;
    private float _steadyLag;
    private float _meanEmf;
    private float _lostFor;

    /// <summary>Gets the mean back-EMF of the active flux in the last speed period (V peak).</summary>
    public Dq Emf { readonly get; private set; }

    /// <summary>Gets the power that crossed the air gap meanwhile (W).</summary>
    public float Power { readonly get; private set; }

    public void Begin(Measurement measurement)
    {
        _lastCurrent = measurement.Samples.Current;
        measurement.Excitation.Mode = ExcitationMode.Current;
    }

    /// <summary>Takes the last speed period's readings.</summary>
    public void Measure(Measurement measurement)
    {
        ref readonly Findings found = ref measurement.Found;
        Dq current = measurement.Samples.Sums.MeanCurrent;
        Dq turning = new Dq(-current.Q, current.D) * measurement.Excitation.Speed;
        Dq change = turning + ((measurement.Samples.Current - _lastCurrent) * (1f / measurement.Interval));
        _lastCurrent = measurement.Samples.Current;

        // The legs' losses are square waves in phase with the current, with a fundamental of 4/π.
        var loss = new Dq(8f / FloatMath.TwoPi * found.ResidualLoss, 0f);
        Dq emf = measurement.Samples.Sums.MeanVoltage - loss - (current * found.Resistance) - (change * found.InductanceQ);
        Emf = emf;
        Power = 1.5f * ((emf.D * current.D) + (emf.Q * current.Q));
    }

    /// <summary>Turns the frame at an electrical speed, and fails if the rotor has stayed behind.</summary>
    public void Steer(Measurement measurement, float speed)
    {
        ref readonly Findings found = ref measurement.Found;
        float due = speed * found.ActiveFlux;

        // A back-EMF under this says little: errors in the model, or the swing itself, give as much.
        float doubt = (0.3f * found.DeadTimeVoltage) + (0.05f * found.Resistance * found.TestCurrent)
            + (0.25f * found.SwingFrequency * found.ActiveFlux);
        _meanEmf += 0.1f * (Emf.Q - _meanEmf);
        float size = FloatMath.Max(due, _meanEmf);
        float lag = FloatMath.Limit(Emf.D * size / ((size * size) + (doubt * doubt)), 1f);
        float frequency = FloatMath.Min(found.SwingFrequency, 0.25f / measurement.Interval);
        _steadyLag += Washout * frequency * measurement.Interval * (lag - _steadyLag);
        measurement.Excitation.Speed = speed - (Yield * frequency * (lag - _steadyLag));

        // Friction holds a free rotor too at first, but not while the frame makes half a turn or more.
        _lostFor = due > 2f * doubt && _meanEmf < 0.25f * due ? _lostFor + measurement.Interval : 0f;
        if (_lostFor > LostTime && _lostFor * speed > FloatMath.TwoPi)
        {
            measurement.Fail(
                Faults.BlockedShaft, FloatMath.Max(_meanEmf, 0f) / (found.ActiveFlux * found.PolePairs), speed / found.PolePairs);
        }
    }
}
