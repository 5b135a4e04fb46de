using MotorControl.Supervision;

namespace MotorControl.Commissioning;

/// <summary>What the tests share in the speed interrupt: their inputs, their output, a clock, and what has been found so far.</summary>
internal sealed class Measurement
{
    private const int MostHalvings = 4;

    public MeasurementPlan Plan;

    // Of the speed period that has just ended.
    public PeriodSamples Samples;
    public float Interval;
    public float MaxVoltage;
    public float DeadTimeVoltage;
    public int CountsMoved;

    /// <summary>The sums since the clock was last restarted.</summary>
    public Readings Window;
    public Excitation Excitation;
    public FaultReport Fault;
    public Findings Found;

    public float Period => Plan.Timing.CurrentPeriod;

    public float Elapsed => Window.Count * Period;

    public bool CanLowerCurrent => Found.Halvings < MostHalvings;

    public void RestartClock() => Window = default;

    /// <summary>Records a fault. It returns false, which every test returns until it has finished.</summary>
    [MethodImpl(NoInlining)]
    public bool Fail(Faults kind, float value, float limit)
    {
        Fault = Fault.Kind == Faults.None ? new(kind, value, limit) : Fault;
        return false;
    }

    /// <summary>Returns whether a measurement is in a range, and otherwise fails.</summary>
    [MethodImpl(NoInlining)]
    public bool IsPlausible(float value, float min, float max) =>
        (value >= min && value <= max) || Fail(Faults.Identification, value, value > max ? max : min);

    /// <summary>Tunes the current loop, given its proportional gain (V/A) and the share of that to integrate in a period.</summary>
    public void TuneCurrentLoop(float gain, float resetRate)
    {
        var check = default(SettingCheck);
        Excitation.Gains = new(new(gain, gain * resetRate / Period), Period, nameof(gain), nameof(resetRate), ref check);
    }

    /// <summary>Holds the rotor with a steady d current.</summary>
    public void Hold(float current)
    {
        Excitation.Mode = ExcitationMode.Hold;
        Excitation.Current = new(current, 0f);
    }
}
