using MotorControl.Numerics;

namespace MotorControl.Commissioning;

/// <summary>Runs the tests in order, in the speed interrupt.</summary>
internal struct Procedure
{
    // A rotor that does not swing at three currents is blocked.
    private const int MostStillSwings = 3;

    private StandstillTest _standstill;
    private WiringTest _wiring;
    private AlignmentTest _alignment;
    private WindingTest _winding;
    private SwingTest _swing;
    private SpinTest _spin;
    private PhaseWatch _phases;
    private int _stillSwings;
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

        bool isStill = step == CommissioningStep.Swing && measurement.Found.ActiveFlux == 0f;
        _stillSwings += isStill ? 1 : 0;
        if (measurement.CanLowerCurrent && _stillSwings < MostStillSwings && IsCurrentTooHigh(step, measurement.Found))
        {
            return RetryAtHalfCurrent(measurement);
        }

        if (isStill)
        {
            SwingTest.ReportBlocked(measurement);
        }

        return step + 1;
    }

    // Reluctance torque turns a salient rotor away from a strong d current. The hold is stiffest where it cancels half the magnet's.
    private static bool IsCurrentTooHigh(CommissioningStep ended, in Findings found)
    {
        float opposing = (found.InductanceQ - found.SecantInductanceD) * found.TestCurrent;
        return ended switch
        {
            CommissioningStep.Winding => found.RestsAskew,
            CommissioningStep.Swing => found.InductanceQ > 1.5f * found.SecantInductanceD && opposing > 1.2f * found.ActiveFlux,
            _ => false,
        };
    }

    private CommissioningStep RetryAtHalfCurrent(Measurement measurement)
    {
        _alignment = default;
        _winding = default;
        _swing = default;
        measurement.Found.Halvings++;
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
