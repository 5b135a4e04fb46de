namespace MotorControl.Simulation.Sensing;

/// <summary>The shaft's travel in one carrier period, taken to have constant acceleration. Mechanical rad and seconds.</summary>
internal readonly record struct Movement(double StartTime, double Duration, double From, double To, double StartSpeed)
{
    public double EndTime => StartTime + Duration;

    /// <summary>Returns where the shaft was at a time within the period.</summary>
    public double PositionAt(double time)
    {
        double share = (time - StartTime) / Duration, coasted = StartSpeed * Duration;
        return From + (share * (coasted + (share * (To - From - coasted))));
    }

    /// <summary>Returns when the shaft passed a position between <see cref="From"/> and <see cref="To"/>.</summary>
    public double TimeAt(double position)
    {
        double direction = To >= From ? 1 : -1;
        double distance = direction * (position - From), speed = direction * StartSpeed;
        double acceleration = 2 * ((direction * (To - From)) - (speed * Duration)) / (Duration * Duration);
        double arrival = Math.Sqrt(Math.Max((speed * speed) + (2 * acceleration * distance), 0));

        // Of the two forms of the root, the one that does not cancel.
        double time = speed > 0 ? 2 * distance / (speed + arrival) : (arrival - speed) / acceleration;
        return StartTime + (time > 0 ? Math.Min(time, Duration) : 0);
    }
}
