using MotorControl.Frames;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>Tilts the holding current and watches the flux as the rotor swings past it, like a pendulum.</summary>
/// <remarks>The swing's size gives the flux roughly, and its time the acceleration that the rotor can follow.</remarks>
internal struct SwingTest
{
    // A tilt of 22°, at which no phase current has changed sign yet. A free rotor swings twice as far; friction can halve that.
    private const float TiltShare = 0.4f;
    private const float FreeSwing = 0.761f;
    private const float FreeSwingSine = 0.69f;

    // The swing is 98 % done at this phase (rad).
    private const float PhaseAtLastRise = 2.9f;

    // Until then, the flux's mean rate of rise stays above this share of its highest. Once only a drift is left, it falls below.
    private const float RisingShare = 0.85f;

    // A swing has ended by three times the moment at which that rate was highest.
    private const float DriftAfter = 5f;

    private Part _part;
    private RestDetector _rest;
    private float _restingCurrent;
    private CompensatedSum _voltSeconds;
    private float _peak;
    private float _peakTime;
    private float _highestRate;
    private float _fastest;
    private float _fastestTime;
    private int _counts;
    private int _peakCounts;

    private enum Part
    {
        Settle,
        Swing,
        Return,
    }

    /// <summary>Fails for a rotor that has not swung.</summary>
    public static void ReportBlocked(Measurement measurement)
    {
        int polePairs = measurement.Plan.PolePairs == 0 ? 1 : measurement.Plan.PolePairs;
        measurement.Fail(Faults.BlockedShaft, 0f, 0.5f * FreeSwing / (polePairs * measurement.Plan.StallTime));
    }

    /// <summary>Returns true when it has ended. The active flux is then zero if the rotor did not swing.</summary>
    public bool Step(Measurement measurement)
    {
        if (_part == Part.Swing)
        {
            if (measurement.Elapsed > measurement.Plan.RestTimeout)
            {
                return measurement.Fail(Faults.Timeout, measurement.Elapsed, measurement.Plan.RestTimeout);
            }

            Follow(measurement);

            // Errors in the resistance and the dead time make the flux drift. Unlike a swing, that neither gathers speed nor ends.
            return _part == Part.Swing
                && (_peak == 0f ? measurement.Elapsed > measurement.Plan.StallTime : measurement.Elapsed > DriftAfter * _fastestTime);
        }

        float resting = measurement.Window.MeanCurrent.Q;
        measurement.Hold(measurement.Found.TestCurrent);
        if (!_rest.Step(measurement))
        {
            return false;
        }

        if (_part == Part.Return)
        {
            return true;
        }

        _part = Part.Swing;
        _restingCurrent = resting;
        measurement.Excitation.Mode = ExcitationMode.Current;
        measurement.Excitation.Current = new Dq(1f, TiltShare) * measurement.Found.TestCurrent;
        return false;
    }

    private void Follow(Measurement measurement)
    {
        ref Findings found = ref measurement.Found;
        ref readonly Readings sums = ref measurement.Samples.Sums;
        float now = measurement.Elapsed;
        float tilt = TiltShare * found.TestCurrent;
        _counts += measurement.CountsMoved;
        _voltSeconds.Add((sums.Voltage.Q - (found.Resistance * (sums.Current.Q - (_restingCurrent * sums.Count)))) * measurement.Period);
        float flux = _voltSeconds.Value - (found.InductanceAcross * measurement.Samples.Current.Q);

        // Errors in the inductance and the resistance could give this much with the shaft blocked.
        float doubt = (found.InductanceAcross * ((0.05f * tilt) + (6f * found.Noise)))
            + (found.Resistance * tilt * ((0.01f * now) + measurement.Period));
        if (flux > doubt && flux > 1.05f * _fastest * now)
        {
            (_fastest, _fastestTime) = (flux / now, now);
        }

        float rate = (flux - doubt) / now;
        _highestRate = FloatMath.Max(_highestRate, rate);
        if (rate > RisingShare * _highestRate && flux > 1.02f * _peak)
        {
            _peak = flux;
            _peakTime = now;
            _peakCounts = _counts;
        }
        else if (_peak > 0f && now > (1.5f * _peakTime) + (2f * measurement.Interval))
        {
            Conclude(measurement);
        }
    }

    private void Conclude(Measurement measurement)
    {
        ref readonly MeasurementPlan plan = ref measurement.Plan;
        measurement.Found.ActiveFlux = _peak / FreeSwingSine;
        measurement.Found.SwingFrequency = PhaseAtLastRise / _peakTime;

        // These pole pairs only choose the first speed. An encoder that hardly counts gives the fewest, and so the slowest.
        float counts = MathF.Abs(_peakCounts);
        float rough = counts < 2f ? 1f : FreeSwing / ((counts + 1f) * plan.Encoder.RadiansPerCount);
        measurement.Found.PolePairs = plan.PolePairsNear(rough);
        measurement.Hold(measurement.Found.TestCurrent);
        measurement.RestartClock();
        _part = Part.Return;
    }
}
