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

    private Part _part;
    private RestDetector _rest;
    private float _restingCurrent;
    private CompensatedSum _voltSeconds;
    private float _peak;
    private float _peakTime;
    private int _counts;
    private int _peakCounts;

    private enum Part
    {
        Settle,
        Swing,
        Return,
    }

    /// <summary>Fails for a rotor that has not swung.</summary>
    public static void ReportBlocked(Bench bench)
    {
        int polePairs = bench.Tuning.PolePairs == 0 ? 1 : bench.Tuning.PolePairs;
        bench.Fail(Faults.BlockedShaft, 0f, 0.5f * FreeSwing / (polePairs * bench.Tuning.Protection.StallTime));
    }

    /// <summary>Returns true when it has ended. The active flux is then zero if the rotor did not swing.</summary>
    public bool Step(Bench bench)
    {
        if (_part == Part.Swing)
        {
            // An error in the resistance makes the flux drift, and a drift looks like a swing that never turns back.
            if (bench.Elapsed > bench.Tuning.RestTimeout)
            {
                return bench.Fail(Faults.Timeout, bench.Elapsed, bench.Tuning.RestTimeout);
            }

            Follow(bench);
            return _peak == 0f && bench.Elapsed > bench.Tuning.Protection.StallTime;
        }

        float resting = bench.Window.MeanCurrent.Q;
        bench.Hold(bench.Found.TestCurrent);
        if (!_rest.Step(bench))
        {
            return false;
        }

        if (_part == Part.Return)
        {
            return true;
        }

        _part = Part.Swing;
        _restingCurrent = resting;
        bench.Excitation.Mode = ExcitationMode.Current;
        bench.Excitation.Current = new Dq(1f, TiltShare) * bench.Found.TestCurrent;
        return false;
    }

    private void Follow(Bench bench)
    {
        ref Findings found = ref bench.Found;
        ref readonly Readings sums = ref bench.Block.Sums;
        float now = bench.Elapsed;
        float tilt = TiltShare * found.TestCurrent;
        _counts += bench.CountsMoved;
        _voltSeconds.Add((sums.Voltage.Q - (found.Resistance * (sums.Current.Q - (_restingCurrent * sums.Count)))) * bench.Period);
        float flux = _voltSeconds.Value - (found.InductanceAcross * bench.Block.Current.Q);

        // Errors in the inductance and the resistance could give this much with the shaft blocked.
        float doubt = (found.InductanceAcross * ((0.05f * tilt) + (6f * found.Noise)))
            + (found.Resistance * tilt * ((0.01f * now) + bench.Period));
        if (flux > doubt && flux > 1.02f * _peak)
        {
            _peak = flux;
            _peakTime = now;
            _peakCounts = _counts;
        }
        else if (_peak > 0f && now > (1.5f * _peakTime) + (2f * bench.Interval))
        {
            Conclude(bench);
        }
    }

    private void Conclude(Bench bench)
    {
        CommissioningTuning tuning = bench.Tuning;
        bench.Found.ActiveFlux = _peak / FreeSwingSine;
        bench.Found.SwingFrequency = PhaseAtLastRise / _peakTime;

        // These pole pairs only choose the first speed. An encoder that hardly counts gives the fewest, and so the slowest.
        float counts = MathF.Abs(_peakCounts);
        float rough = counts < 2f ? 1f : FreeSwing / ((counts + 1f) * tuning.Encoder.RadiansPerCount);
        bench.Found.PolePairs = tuning.PolePairsNear(rough);
        bench.Hold(bench.Found.TestCurrent);
        bench.RestartClock();
        _part = Part.Return;
    }
}
