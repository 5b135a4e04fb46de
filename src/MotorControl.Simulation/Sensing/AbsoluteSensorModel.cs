using MotorControl.Hal;

namespace MotorControl.Simulation.Sensing;

/// <summary>A single-turn absolute sensor: the shaft's angle of a fixed time ago, with an offset, rounded to whole counts.</summary>
internal sealed class AbsoluteSensorModel
{
    private readonly double _counts;
    private readonly double _turnsAtStart;
    private readonly double _initialSpeed;
    private readonly double _delay;

    // The periods from the one that the next reading falls in to the latest.
    private readonly Queue<Movement> _history;
    private (uint Angle, double Time)? _lastFrame;

    public AbsoluteSensorModel(PlantSpec spec)
    {
        var (sensors, motor) = (spec.Sensors, spec.Motor);
        _counts = 1L << sensors.AbsoluteBits;
        _turnsAtStart = (sensors.AbsoluteOffset + (motor.InitialAngle / motor.PolePairs)) / Math.Tau;
        _initialSpeed = motor.InitialSpeed;
        _delay = sensors.AbsoluteDelay;
        _history = new((int)(_delay * spec.Inverter.CarrierFrequency) + 4);
        Resolution = 1u << (32 - sensors.AbsoluteBits);
    }

    public uint Resolution { get; }

    public void Follow(in Movement movement)
    {
        _history.Enqueue(movement);
        double seen = movement.EndTime - _delay;
        while (_history.Peek().EndTime < seen)
        {
            _history.Dequeue();
        }
    }

    public RotorReading Read(double now) => _lastFrame is var (angle, time)
        ? new(angle, IsValid: false, (float)(now - time))
        : new(AngleAt(now - _delay), IsValid: true, (float)_delay);

    public void SetLost(bool lost, double now) => _lastFrame = lost ? _lastFrame ?? (AngleAt(now - _delay), now - _delay) : null;

    private uint AngleAt(double time)
    {
        // Before time zero the shaft is taken to have had its initial speed.
        double position = time > 0 ? _history.Peek().PositionAt(time) : _initialSpeed * time;
        double turns = _turnsAtStart + (position / Math.Tau);
        return (uint)(long)Math.Round((turns - Math.Floor(turns)) * _counts) * Resolution;
    }
}
