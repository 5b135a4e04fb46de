using MotorControl.Numerics;

namespace MotorControl.Commissioning;

/// <summary>Runs the tests in order, in the speed interrupt.</summary>
internal struct Procedure
{
    private const int MostRetries = 2;

    private StandstillTest _standstill;
    private WiringTest _wiring;
    private AlignmentTest _alignment;
    private WindingTest _winding;
    private SwingTest _swing;
    private SpinTest _spin;
    private PhaseWatch _phases;
    private int _retries;
    private bool _spun;

    /// <summary>Gets the electrical speed that the rotor is dragged at (rad/s).</summary>
    public readonly float Speed => _spin.Speed;

    /// <summary>Runs one speed period of a step, and returns the step for the next.</summary>
    public CommissioningStep Run(CommissioningStep step, Measurement measurement, HallSurvey halls, Angle shaft)
    {
        // A wide swing can cancel one phase's current for a long time. The next step finds a wire that breaks meanwhile.
        if (step > CommissioningStep.Alignment)
        {
            _phases.Step(measurement);
        }

        bool ended = step switch
        {
            CommissioningStep.Standstill => _standstill.Step(measurement),
            CommissioningStep.Wiring => _wiring.Step(measurement),
            CommissioningStep.Alignment => _alignment.Step(measurement),
            CommissioningStep.Winding => _winding.Step(measurement),
            CommissioningStep.Swing => _swing.Step(measurement),
            CommissioningStep.Spin => Spin(measurement, halls, shaft),
            _ => false,
        };
        if (!ended)
        {
            return step;
        }

        measurement.RestartClock();
        if (_retries < MostRetries && IsCurrentTooHigh(step, measurement.Found))
        {
            return RetryAtHalfCurrent(measurement);
        }

        if (step == CommissioningStep.Swing && measurement.Found.ActiveFlux == 0f)
        {
            SwingTest.ReportBlocked(measurement);
        }

        return step + 1;
    }

    // Reluctance torque turns a salient rotor away from a strong d current. The magnet has to outweigh it clearly.
    private static bool IsCurrentTooHigh(CommissioningStep ended, in Findings found)
    {
        float opposing = (found.InductanceQ - found.SecantInductanceD) * found.TestCurrent;
        return found.InductanceQ > 1.5f * found.SecantInductanceD && ended switch
        {
            CommissioningStep.Winding => found.RestsAskew,
            CommissioningStep.Swing => opposing > 0.7f * found.ActiveFlux,
            _ => false,
        };
    }

    private CommissioningStep RetryAtHalfCurrent(Measurement measurement)
    {
        _retries++;
        _alignment = default;
        _winding = default;
        _swing = default;
        measurement.Found.TestCurrent *= 0.5f;
        measurement.Found.ActiveFlux = 0f;
        return CommissioningStep.Alignment;
    }

    private bool Spin(Measurement measurement, HallSurvey halls, Angle shaft)
    {
        if (!_spun)
        {
            _spun = _spin.Step(measurement, shaft);
            return false;
        }

        return !measurement.Plan.HasHalls || halls.Sort(measurement, _spin.LagAtHighSpeed);
    }
}
