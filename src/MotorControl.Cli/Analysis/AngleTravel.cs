namespace MotorControl.Cli.Analysis;

/// <summary>What a logged angle has done, by which its unit can be checked. All values are in radians, as it was read.</summary>
internal sealed class AngleTravel
{
    private double _lowest = double.PositiveInfinity;
    private double _highest = double.NegativeInfinity;
    private double? _previous;

    /// <summary>Gets the sum of its steps, each taken the short way round.</summary>
    public double Total { get; private set; }

    /// <summary>Gets its highest value less its lowest.</summary>
    public double Span => _highest - _lowest;

    /// <summary>Gets its largest step. An angle that wraps jumps by nearly a turn.</summary>
    public double LargestJump { get; private set; }

    public void Add(double angle)
    {
        double step = angle - _previous ?? 0;
        Total += step - (Math.Tau * Math.Round(step / Math.Tau));
        LargestJump = Math.Max(LargestJump, Math.Abs(step));
        (_lowest, _highest, _previous) = (Math.Min(_lowest, angle), Math.Max(_highest, angle), angle);
    }
}
