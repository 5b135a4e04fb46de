using System.Runtime.CompilerServices;
using MotorControl.Hal;
using MotorControl.Simulation.Physics;
using MotorControl.Simulation.Sensing;

namespace MotorControl.Simulation;

/// <summary>What a chip sees and drives, apart from the gates.</summary>
/// <remarks>
/// Values are those at the end of the latest carrier period. Reading has no side effect: a second sample in a period has the same noise.
/// Every code is -1 while the converter is not ready.
/// </remarks>
public sealed class PlantPins
{
    private readonly Plant _plant;
    private readonly bool _hasEncoder;
    private readonly bool _hasHalls;
    private readonly double _minLowSideTime;
    private readonly double _overCurrentLevel;
    private readonly AbsoluteSensorModel? _absolute;
    private Converter _converter;
    private EncoderModel _encoder;
    private HallInput _hall1;
    private HallInput _hall2;
    private HallInput _hall3;
    private double _linkFilterGain;
    private double _filteredLinkCurrent;

    internal PlantPins(Plant plant)
    {
        var spec = plant.Spec;
        _plant = plant;
        _hasEncoder = spec.Sensors.EncoderCounts > 0;
        _hasHalls = spec.Sensors.HasHalls;
        _minLowSideTime = spec.Sensors.MinLowSideTime;
        _overCurrentLevel = spec.HardwareCurrentLimit;
        _converter = new Converter(spec);
        _encoder = new EncoderModel(spec.Sensors);
        _absolute = spec.Sensors.AbsoluteBits > 0 ? new AbsoluteSensorModel(spec) : null;
        (_hall1, _hall2, _hall3) = (new(spec, 0), new(spec, 1), new(spec, 2));
    }

    /// <summary>Gets whether the over-current line is active, or was at any time in the latest period. The board latches it.</summary>
    public bool OverCurrent
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _plant.Outcome.PeakCurrent > _overCurrentLevel || (_plant.Faults & HardwareFaults.OverCurrent) != 0;
    }

    /// <summary>Gets whether the over-temperature line is active.</summary>
    public bool OverTemperature => (_plant.Faults & HardwareFaults.OverTemperature) != 0;

    /// <summary>Gets or sets whether the relay's coil is energised, which closes it.</summary>
    public bool RelayCoil { get; set; }

    /// <summary>Gets the encoder's counts since time zero.</summary>
    public long EncoderCount => _encoder.Count;

    /// <summary>Gets the time of the encoder's latest edge (s), or zero before the first.</summary>
    public double EncoderEdgeTime => _encoder.EdgeTime;

    /// <summary>Gets the absolute sensor's reading. Without such a sensor it is never valid.</summary>
    public RotorReading AbsoluteReading => _absolute?.Read(_plant.Time) ?? default;

    /// <summary>Gets the Hall inputs: 1 in bit 0, 2 in bit 1 and 3 in bit 2. Without sensors all are pulled high.</summary>
    public int HallCode => _hall1.Level(_plant.Time) | (_hall2.Level(_plant.Time) << 1) | (_hall3.Level(_plant.Time) << 2);

    /// <summary>Gets the terminals that are above half the bus: U in bit 0, V in bit 1 and W in bit 2.</summary>
    public int ComparatorLevels => _plant.WasAveraged ? _plant.Gates.HighAtEnd : _plant.Bridge.Levels;

    /// <summary>Gets the comparators that rose in the latest period. The board latches them.</summary>
    public int ComparatorRises => _plant.WasAveraged ? _plant.Gates.Alternating : _plant.Bridge.Rises;

    /// <summary>Gets the comparators that fell in the latest period.</summary>
    public int ComparatorFalls => _plant.WasAveraged ? _plant.Gates.Alternating : _plant.Bridge.Falls;

    internal uint AbsoluteResolution => _absolute?.Resolution ?? 0;

    /// <summary>Returns the time of a Hall input's latest edge (s), or zero before the first.</summary>
    /// <param name="input">The input's bit in <see cref="HallCode"/>: 0, 1 or 2.</param>
    public double HallEdgeTime(int input) => input switch
    {
        0 => _hall1.EdgeTime(_plant.Time),
        1 => _hall2.EdgeTime(_plant.Time),
        2 => _hall3.EdgeTime(_plant.Time),
        _ => throw new ArgumentOutOfRangeException(nameof(input), input, "It must be 0, 1 or 2."),
    };

    /// <summary>Converts the phase currents, with offset, noise and clipping.</summary>
    /// <param name="scale">The amplifier and the converter.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PhaseCodes SamplePhaseCurrents(in SensorScale scale) =>
        _minLowSideTime > 0 ? SampleLowSideShunts(in scale) : _converter.Phases(_plant.Currents, 0, _plant.Periods, in scale);

    /// <summary>Converts the bus voltage.</summary>
    /// <param name="scale">The divider and the converter.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SampleBusVoltage(in SensorScale scale) => _converter.Voltage(_plant.BusVoltage, in scale);

    /// <summary>Converts the filtered DC-link current.</summary>
    /// <param name="scale">The amplifier and the converter.</param>
    public int SampleLinkCurrent(in SensorScale scale) => _converter.Link(new(_filteredLinkCurrent, 0, 0), 0, _plant.Periods, in scale).U;

    /// <summary>Asks for two samples of the unfiltered DC-link shunt in the next period alone.</summary>
    /// <param name="first">When the first is taken, as a fraction of the period.</param>
    /// <param name="second">When the second is taken.</param>
    /// <exception cref="SimulationException">A time is outside the period.</exception>
    public void ScheduleShunt(double first, double second) => _plant.Bridge.SampleTimes = first is >= 0 and <= 1 && second is >= 0 and <= 1
        ? (first, second)
        : throw new SimulationException(FormattableString.Invariant($"The shunt samples at {first} and {second} are outside the period."));

    /// <summary>Converts the latest two shunt samples. One taken while the shunt was still ringing is rubbish.</summary>
    /// <param name="scale">The amplifier and the converter.</param>
    public (int First, int Second) SampleShunt(in SensorScale scale)
    {
        double first = _plant.Bridge.FirstSample, second = _plant.Bridge.SecondSample;
        int blind = (double.IsNaN(first) ? 2 : 0) | (double.IsNaN(second) ? 4 : 0);
        var codes = _converter.Link(new(0, first, second), blind, _plant.Periods, in scale);
        return (codes.V, codes.W);
    }

    internal void SetPeriod(double period) =>
        _linkFilterGain = 1 - PortableMath.Decay(Math.Tau * _plant.Spec.Sensors.LinkFilterFrequency * period);

    internal void SetFaults(HardwareFaults faults)
    {
        double now = _plant.Time;
        _converter.Faults = faults;
        _encoder.SetLost(faults.HasFlag(HardwareFaults.EncoderLost), now);
        _absolute?.SetLost(faults.HasFlag(HardwareFaults.AbsoluteLost), now);
        _hall1.SetLost(!_hasHalls || faults.HasFlag(HardwareFaults.Hall1Lost), now);
        _hall2.SetLost(!_hasHalls || faults.HasFlag(HardwareFaults.Hall2Lost), now);
        _hall3.SetLost(!_hasHalls || faults.HasFlag(HardwareFaults.Hall3Lost), now);
        _hall1.Bouncing = _hall2.Bouncing = _hall3.Bouncing = faults.HasFlag(HardwareFaults.HallBounce);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Follow(in Movement movement, double linkCurrent)
    {
        // The tiny constant keeps the decay out of the subnormal numbers.
        _filteredLinkCurrent += _linkFilterGain * (linkCurrent + 1e-100 - _filteredLinkCurrent);
        if (_hasEncoder)
        {
            _encoder.Follow(in movement);
        }

        _absolute?.Follow(in movement);
        if (_hasHalls)
        {
            _hall1.Follow(in movement);
            _hall2.Follow(in movement);
            _hall3.Follow(in movement);
        }
    }

    private PhaseCodes SampleLowSideShunts(in SensorScale scale)
    {
        var (gates, currents) = (_plant.Gates, _plant.Currents);
        double shortest = (_minLowSideTime - 1e-9) / _plant.CarrierPeriod;
        int blind = Blind(gates.U) | (Blind(gates.V) << 1) | (Blind(gates.W) << 2);
        var seen = new PhaseValues(Seen(gates.U, currents.U), Seen(gates.V, currents.V), Seen(gates.W, currents.W));
        return _converter.Phases(seen, blind, _plant.Periods, in scale);

        int Blind(LegGates leg) => leg.High.Width + leg.Low.Width > 0 && leg.Low.Width < shortest ? 1 : 0;

        // Under a floating leg the shunt carries only what the low diode does.
        static double Seen(LegGates leg, double current) => leg.Low.Width > 0 ? current : Math.Max(current, 0);
    }
}
