using MotorControl.Supervision;

namespace MotorControl.Simulation.Scenarios;

/// <summary>Adds up for how long each limit held a run back, and for how long the drive was wrong about its speed.</summary>
internal sealed class LimitLog(double maxSpeed)
{
    /// <summary>The current periods from one sample to the next. Reading the status in each would slow the simulator.</summary>
    public const int PeriodsPerSample = 16;

    // An estimate may lag a transient, and an induction motor slips, by this much and for this long.
    private const double MisjudgedShare = 0.1;
    private const double MisjudgedFloor = 0.05;
    private const double MisjudgedTime = 0.5;

    // The first is for the misjudged speed, and the others are for the limits' bits.
    private readonly Tally[] _tallies = new Tally[33];
    private double _topSpeed = maxSpeed;
    private double _time;
    private double _lastJudgedWell;

    /// <summary>Gets the records, the longest first.</summary>
    public LimitRecord[] Records =>
    [
        .. _tallies.Select((tally, place) => new LimitRecord
        {
            Limit = place == 0 ? ActiveLimits.None : (ActiveLimits)(1 << (place - 1)),
            Duration = tally.Duration,
            First = tally.First,
            Last = tally.Last,
            LastsToEnd = tally.Last == _time,
            Speed = tally.Speed,
            SpeedReference = tally.SpeedReference,
        }).Where(record => record.Duration > 0).OrderByDescending(record => record.Duration),
    ];

    public void Sample(double time, Observation now)
    {
        ref readonly var status = ref now.Status;
        double speed = now.Plant.Speed;
        int place = 1;
        for (uint left = (uint)status.Limits; left != 0; left >>= 1, place++)
        {
            if ((left & 1) != 0)
            {
                _tallies[place].Add(_time, time, speed, status.SpeedReference);
            }
        }

        // An induction motor need not state a top speed.
        _topSpeed = Math.Max(_topSpeed, Math.Abs(status.Speed));
        double allowed = (MisjudgedShare * Math.Abs(status.Speed)) + (MisjudgedFloor * _topSpeed);
        if (status.Phase != DrivePhase.Drive || Math.Abs(speed - status.Speed) <= allowed)
        {
            _lastJudgedWell = time;
        }
        else if (time - _lastJudgedWell > MisjudgedTime)
        {
            _tallies[0].Add(Math.Max(_lastJudgedWell, _tallies[0].Last), time, speed, status.SpeedReference);
        }

        _time = time;
    }

    private struct Tally
    {
        public double Duration;
        public double First;
        public double Last;
        public double Speed;
        public double SpeedReference;

        public void Add(double from, double to, double speed, double speedReference)
        {
            First = Duration > 0 ? First : from;
            Duration += to - from;
            (Last, Speed, SpeedReference) = (to, speed, speedReference);
        }
    }
}
