using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Estimation;

/// <summary>Finds a salient rotor's d axis down to standstill, from its answer to a square wave. It holds state.</summary>
/// <remarks>
/// Add <see cref="Voltage"/> on the estimated d axis. If that axis is off, the current ripples on the q axis too. Second differences of
/// the current take out back-EMF and resistance, so no filter is needed. North and south look alike,
/// except that d current towards north saturates the iron and raises <see cref="Admittance"/>.
/// The method is that of Kim, Ha and Sul, IEEE Trans. Ind. Appl., 2012, doi:10.1109/TIA.2012.2210175, as motulator describes it.
/// </remarks>
[Stateful]
public struct SignalInjection
{
    private AlphaBeta _current;
    private AlphaBeta _change;
    private AlphaBeta _applied;
    private int _samples;
    private int _history;

    /// <summary>Gets the voltage to add on the estimated d axis, to the output of this sample (V).</summary>
    public float Voltage { readonly get; private set; }

    /// <summary>Gets the inverse of the incremental inductance along the estimated d axis (1/H). Average it over a whole wave.</summary>
    public float Admittance { readonly get; private set; }

    /// <summary>Takes one sample. A non-finite input spoils the results for three samples, and no more.</summary>
    /// <param name="tuning">The wave and the motor.</param>
    /// <param name="voltage">The mean voltage really applied since the last sample, wave included (V peak, amplitude-invariant).</param>
    /// <param name="current">The current now (A peak).</param>
    /// <param name="rotor">The estimated d axis.</param>
    /// <returns>
    /// Half the sine of twice the true angle less the estimate: near lock, the error (rad) for a <see cref="PhaseLockedLoop"/>.
    /// </returns>
    [MethodImpl(AggressiveInlining)]
    public float Step(in SignalInjectionTuning tuning, AlphaBeta voltage, AlphaBeta current, Rotation rotor)
    {
        AlphaBeta change = current - _current;
        Dq answer = Park.Forward(change - _change, rotor);
        Dq step = Park.Forward(voltage - _applied, rotor);
        _current = current;
        _change = change;
        _applied = voltage;
        Voltage = (++_samples & tuning.SignBit) == 0 ? tuning.Amplitude : -tuning.Amplitude;
        if (_history < 2)
        {
            _history++;
            return 0f;
        }

        Admittance = answer.D * step.D * tuning.AdmittanceScale;

        // What the current regulator itself did on the q axis is not the rotor's doing.
        return (answer.Q - (step.Q * tuning.CurrentPerVoltQ)) * step.D * tuning.ErrorScale;
    }
}
