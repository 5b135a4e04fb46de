using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Estimation;

/// <summary>Finds a turning magnet motor's d axis from its voltage and current. It holds state; the default value knows nothing.</summary>
/// <remarks>
/// It integrates the back-EMF into the active flux, the stator flux less Lq i, which lies on the d axis for surface and interior magnets
/// alike. Only the flux's length is corrected, along the auxiliary flux, so the correction needs no angle. That gain is the one of
/// Hinkkanen et al., IEEE Trans. Ind. Appl., 2018, doi:10.1109/TIA.2018.2858753, as motulator's documentation sets it out.
/// </remarks>
[Stateful]
public struct FluxObserver
{
    // Keeps the direction of a flux of zero finite. Its square root is far below any magnet.
    private const float Tiny = 1e-24f;

    private float _fluxAlpha;
    private float _fluxBeta;
    private float _currentAlpha;
    private float _currentBeta;

    /// <summary>Gets or sets how far the winding's resistance is above the tuning's (ohm), as when it is warm.</summary>
    public float ExtraResistance { readonly get; set; }

    /// <summary>Gets the flux that the motor data predicts less the flux found (Wb). It is large while the estimate is wrong.</summary>
    public float FluxError { readonly get; private set; }

    /// <summary>Gets by how much the active flux's direction is ahead of the angle that best fits its length as well (rad).</summary>
    /// <remarks>Under load a salient rotor's angle also shows in that length, where a wrong q inductance does far less harm.</remarks>
    internal float Lead { readonly get; private set; }

    /// <summary>Starts from a known rotor.</summary>
    /// <param name="tuning">The motor model.</param>
    /// <param name="rotor">The d axis's electrical angle.</param>
    /// <param name="current">The current now (A peak, amplitude-invariant).</param>
    [MethodImpl(AggressiveInlining)]
    public void Reset(in FluxObserverTuning tuning, Rotation rotor, AlphaBeta current)
    {
        float flux = tuning.FluxLinkage + (tuning.Saliency * Park.Forward(current, rotor).D);
        _fluxAlpha = flux * rotor.Cos;
        _fluxBeta = flux * rotor.Sin;
        _currentAlpha = current.Alpha;
        _currentBeta = current.Beta;
        FluxError = 0f;
    }

    /// <summary>Takes one sample. A non-finite input changes nothing and gives no direction: a cosine and sine of zero.</summary>
    /// <param name="tuning">The motor model and the gains.</param>
    /// <param name="voltage">The mean voltage really applied since the last sample (V peak, amplitude-invariant).</param>
    /// <param name="current">The current now (A peak).</param>
    /// <param name="speed">The electrical speed (rad/s), which only schedules the gain.</param>
    /// <returns>The d axis's electrical angle now.</returns>
    public Rotation Step(in FluxObserverTuning tuning, AlphaBeta voltage, AlphaBeta current, float speed) =>
        FloatMath.IsFinite(voltage.MagnitudeSquared + current.MagnitudeSquared + speed)
            ? Integrate(tuning, BackEmf(tuning, voltage, current), current, FloatMath.Limit(speed, 0.5f / tuning.GainPerSpeed))
            : default;

    /// <summary>
    /// Returns the active flux's mean rate of change since the last sample. <see cref="Integrate"/> or a reset must follow.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    internal readonly AlphaBeta BackEmf(in FluxObserverTuning tuning, AlphaBeta voltage, AlphaBeta current)
    {
        float resistance = tuning.Resistance + ExtraResistance;
        float perChange = tuning.InductancePerPeriod - (0.5f * resistance);
        return new(
            voltage.Alpha - (resistance * current.Alpha) - (perChange * (current.Alpha - _currentAlpha)),
            voltage.Beta - (resistance * current.Beta) - (perChange * (current.Beta - _currentBeta)));
    }

    [MethodImpl(AggressiveInlining)]
    internal Rotation Integrate(in FluxObserverTuning tuning, AlphaBeta backEmf, AlphaBeta current, float speed)
    {
        float period = tuning.Period;
        float alpha = _fluxAlpha + (period * backEmf.Alpha);
        float beta = _fluxBeta + (period * backEmf.Beta);
        float length = MathF.Sqrt((alpha * alpha) + (beta * beta) + Tiny);
        var rotor = new Rotation(alpha / length, beta / length);

        // The auxiliary flux is (length, -across) in the rotor's frame.
        float saliency = tuning.Saliency;
        Dq inRotor = Park.Forward(current, rotor);
        float across = saliency * inRotor.Q;
        float error = tuning.FluxLinkage + (saliency * inRotor.D) - length;
        float gain = tuning.RestGain + (tuning.GainPerSpeed * MathF.Abs(speed));
        float share = error / ((length * length) + (across * across));
        float turn = share * across;
        float along = gain * share * length;
        across = gain * turn;
        _fluxAlpha = alpha + (along * alpha) + (across * beta);
        _fluxBeta = beta + (along * beta) - (across * alpha);
        _currentAlpha = current.Alpha;
        _currentBeta = current.Beta;
        FluxError = error;
        Lead = turn;
        return rotor;
    }
}
