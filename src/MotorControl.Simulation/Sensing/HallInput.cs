using System.Runtime.CompilerServices;

namespace MotorControl.Simulation.Sensing;

/// <summary>One of the board's Hall inputs, with the sensor that is wired to it and a pull-up.</summary>
internal struct HallInput
{
    private const double BounceInterval = 20e-6;
    private const int BounceFlips = 8;

    private EdgeCounter _edges;
    private bool _lost;
    private double _wireEdgeTime;
    private double _foundAt;

    public HallInput(PlantSpec spec, int input)
    {
        var sensors = spec.Sensors;
        ReadOnlySpan<int> wiring = [0, 1, 2, 0, 2, 1, 1, 0, 2, 1, 2, 0, 2, 0, 1, 2, 1, 0];
        int sensor = wiring[(3 * (int)sensors.HallOrder) + input];
        double error = sensor == 0 ? sensors.Hall1Error : sensor == 1 ? sensors.Hall2Error : sensors.Hall3Error;

        // Sensors 1, 2 and 3 are high within 90° of 0°, 240° and 120°, or of 0°, 60° and 120°. An even count of edges means high.
        error += sensor == 1 && sensors.HallsAreSixtyDegreesApart ? Math.PI : 0;
        double rise = error - (sensor * Math.Tau / 3) - (Math.PI / 2);
        _edges = new EdgeCounter(spec.Motor.PolePairs / Math.PI, (spec.Motor.InitialAngle - rise) / Math.PI);
        _lost = !sensors.HasHalls;
    }

    public bool Bouncing { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(in Movement movement) => _edges.Follow(in movement);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Level(double now) => _lost ? 1 : ((int)_edges.Count + 1 + (Bouncing ? Flips(now) : 0)) & 1;

    public readonly double EdgeTime(double now)
    {
        double time = _edges.EdgeTime + (Bouncing ? Flips(now) * BounceInterval : 0);
        return !_lost && time >= _foundAt ? time : _wireEdgeTime;
    }

    /// <summary>Breaks or mends the wire, which is itself an edge if the sensor is low.</summary>
    public void SetLost(bool lost, double now)
    {
        if (lost != _lost)
        {
            int level = Level(now);
            double edgeTime = EdgeTime(now);
            (_lost, _foundAt) = (lost, now);
            _wireEdgeTime = Level(now) == level ? edgeTime : now;
        }
    }

    private readonly int Flips(double now) => _edges.HasEdge ? (int)Math.Min((now - _edges.EdgeTime) / BounceInterval, BounceFlips) : 0;
}
