using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>Finds a rotor that does not turn, or turns against its voltage. It runs in the speed interrupt.</summary>
/// <remarks>Three rotated Hall wires make the rotor run backwards.</remarks>
internal struct RotationWatch(int steps)
{
    private const int TurnSteps = 6;

    private StallWatch _stall;
    private int _lastSteps = steps;
    private int _opposedAt = steps;
    private int _opposedPeriods;
    private int _sinceComparison;
    private float _opposedSpeed;

    public Faults Step(in HallSineTuning tuning, in HallSineLoops loops, int steps, float speed)
    {
        int progress = steps - _lastSteps;
        _lastSteps = steps;
        if (_stall.Step(tuning.Stall, isStraining: loops.Reference != 0f, progress))
        {
            return Faults.Stall;
        }

        if (!(loops.Voltage * speed < 0f && loops.Reference * speed <= 0f))
        {
            (_opposedAt, _opposedPeriods, _sinceComparison, _opposedSpeed) = (steps, 0, 0, MathF.Abs(speed));
            return Faults.None;
        }

        // Braking looks like this too, and so does a load that rolls back at the start. But at full current those slow down.
        _opposedPeriods += _opposedPeriods < tuning.Stall.Periods ? 1 : 0;
        if (++_sinceComparison < tuning.WatchPeriods || Distance(steps, _opposedAt) < TurnSteps)
        {
            return Faults.None;
        }

        bool slowed = MathF.Abs(speed) < _opposedSpeed;
        (_opposedAt, _sinceComparison, _opposedSpeed) = (steps, 0, MathF.Abs(speed));
        return !slowed && ((loops.Limits & ActiveLimits.Current) != 0 || _opposedPeriods >= tuning.Stall.Periods)
            ? Faults.Hall
            : Faults.None;
    }

    private static int Distance(int steps, int from) => steps - from < 0 ? from - steps : steps - from;
}
