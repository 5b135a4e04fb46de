using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Finds a rotor that does not turn, or turns against its voltage. It runs in the speed interrupt.</summary>
/// <remarks>Two swapped Hall wires make the rotor rock on one edge. Three rotated ones make it run backwards.</remarks>
internal struct RotationWatch(int steps)
{
    private const int ProgressSteps = 3;
    private const int TurnSteps = 6;

    private int _progressAt = steps;
    private int _stillPeriods;
    private int _opposedAt = steps;
    private int _opposedPeriods;
    private int _sinceComparison;
    private float _opposedSpeed;

    public Faults Step(in HallSineTuning tuning, in HallSineLoops loops, int steps, float speed)
    {
        if (loops.Reference == 0f || Distance(steps, _progressAt) >= ProgressSteps)
        {
            _progressAt = steps;
            _stillPeriods = 0;
        }
        else if (++_stillPeriods >= tuning.StallPeriods)
        {
            return Faults.Stall;
        }

        if (!(loops.Voltage * speed < 0f && loops.Reference * speed <= 0f))
        {
            (_opposedAt, _opposedPeriods, _sinceComparison, _opposedSpeed) = (steps, 0, 0, MathF.Abs(speed));
            return Faults.None;
        }

        // Braking looks like this too, and so does a load that rolls back at the start. But at full current those slow down.
        _opposedPeriods += _opposedPeriods < tuning.StallPeriods ? 1 : 0;
        if (++_sinceComparison < tuning.WatchPeriods || Distance(steps, _opposedAt) < TurnSteps)
        {
            return Faults.None;
        }

        bool slowed = MathF.Abs(speed) < _opposedSpeed;
        (_opposedAt, _sinceComparison, _opposedSpeed) = (steps, 0, MathF.Abs(speed));
        return !slowed && ((loops.Limits & ActiveLimits.Current) != 0 || _opposedPeriods >= tuning.StallPeriods)
            ? Faults.Hall
            : Faults.None;
    }

    private static int Distance(int steps, int from) => steps - from < 0 ? from - steps : steps - from;
}
