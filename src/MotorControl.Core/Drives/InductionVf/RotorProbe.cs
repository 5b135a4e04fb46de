using MotorControl.Frames;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>Finds the speed of a coasting induction motor from how its rotor answers a step of direct current.</summary>
/// <remarks>
/// The step induces a rotor current that turns with the rotor as it decays, and with it an EMF of about the rotor resistance times the
/// step. Two regulators hold the stator current along phase U, so that EMF shows in their voltages. No phase current is near zero,
/// and V and W carry the same, so dead time adds a constant to α and nothing to β. The half waves of β give the speed, and α tells
/// the direction. A rotor at rest leaves β quiet, and the current then stays on until it has built the flux.
/// </remarks>
internal struct RotorProbe
{
    public bool Done;

    /// <summary>Whether an earlier run's EMF may cancel the probe's own. Silence is then tested by a second step.</summary>
    public bool Doubts;

    private bool _isSecond;
    private bool _hasListened;
    private Axis _alpha;
    private Axis _beta;
    private float _side;
    private float _turning;
    private float _power;
    private int _periods;
    private int _halfWaves; // One more than the whole ones, since the first began at an unknown time.
    private int _firstEdge;
    private int _lastEdge;

    /// <summary>Gets the rotor's electrical speed (rad/s) once done: zero if it is too slow to tell.</summary>
    public float Speed { readonly get; private set; }

    /// <summary>Returns the duties to apply, and publishes the current and the voltage with the q axis on phase U.</summary>
    [MethodImpl(NoInlining)]
    public Uvw Step(in RotorProbeTuning tuning, float currentAlpha, float currentBeta, ref Signals signals)
    {
        // With this on both axes, no duty can leave its range.
        float maxVoltage = 0.7f * tuning.MiddleDuty * signals.Bus;
        float alphaBefore = _alpha.Filtered;
        float current = _isSecond ? RotorProbeTuning.SecondStep * tuning.Current : tuning.Current;
        _alpha.Step(tuning, current, currentAlpha, maxVoltage);
        _beta.Step(tuning, 0f, currentBeta, maxVoltage);
        if (_hasListened)
        {
            Done = ++_periods >= tuning.FluxPeriods;
        }
        else if (++_periods >= (_halfWaves is 0 or >= 4 ? tuning.QuietPeriods : 6 * tuning.QuietPeriods))
        {
            Finish(tuning);
        }
        else if (_periods > tuning.SettlePeriods)
        {
            float beta = _beta.Filtered;
            _turning += beta * (alphaBefore - _alpha.Filtered);
            _power += beta * beta;
            if (MathF.Abs(beta) > tuning.Threshold && beta * _side <= 0f)
            {
                _firstEdge = _halfWaves <= 1 ? _periods : _firstEdge;
                _lastEdge = _periods;
                _halfWaves++;
                _side = beta;
            }
        }

        signals.CurrentD = -currentBeta;
        signals.CurrentQ = currentAlpha;
        signals.VoltageQ = _alpha.Voltage;
        Uvw phases = Clarke.InverseAmplitudeInvariant(new AlphaBeta(_alpha.Voltage, _beta.Voltage) * (1f / signals.Bus));
        return new(tuning.MiddleDuty + phases.U, tuning.MiddleDuty + phases.V, tuning.MiddleDuty + phases.W);
    }

    [MethodImpl(AggressiveInlining)]
    private void Finish(in RotorProbeTuning tuning)
    {
        if (_halfWaves > 2)
        {
            // A light rotor can be stopped by the current, and rock. That swings β too, but traces no circle.
            float step = 0.5f * FloatMath.TwoPi * (_halfWaves - 2) / (_lastEdge - _firstEdge);
            if (MathF.Abs(_turning) > 0.6f * step * _power)
            {
                Speed = (_turning < 0f ? -step : step) * tuning.SampleRate;
            }
        }
        else if (Doubts && !_isSecond && tuning.QuietPeriods > tuning.SettlePeriods)
        {
            _isSecond = true;
            _periods = _halfWaves = 0;
            _side = _turning = _power = 0f;
            return;
        }

        _hasListened = _isSecond = true;
        Done = Speed != 0f || _periods >= tuning.FluxPeriods;
    }

    private struct Axis
    {
        public float Voltage;
        public float Filtered;

        private float _current;

        // The proportional term acts on the measurement alone, so that the step does not overshoot.
        [MethodImpl(NoInlining)]
        public void Step(in RotorProbeTuning tuning, float reference, float current, float maxVoltage)
        {
            float change = (tuning.Integral * (reference - current)) - (tuning.Proportional * (current - _current));
            _current = current;
            Voltage = FloatMath.Limit(Voltage + change, maxVoltage);
            Filtered += tuning.FilterGain * (Voltage - Filtered);
        }
    }
}
