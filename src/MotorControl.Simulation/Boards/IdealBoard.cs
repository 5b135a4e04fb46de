using System.Runtime.CompilerServices;
using MotorControl.Hal;

namespace MotorControl.Simulation.Boards;

/// <summary>Every role of the HAL, on an <see cref="IdealChip"/>. Get one from <see cref="IdealChip.Board"/>.</summary>
public readonly struct IdealBoard : IEveryRole
{
    private const double CaptureRate = 10e6;

    private readonly IdealChip _chip;
    private readonly PlantPins _pins;

    internal IdealBoard(IdealChip chip) => (_chip, _pins) = (chip, chip.Plant.Pins);

    /// <inheritdoc/>
    public BoardTiming Timing => _chip.Timing;

    /// <inheritdoc/>
    public SensorScale BusScale => _chip.BusScale;

    /// <inheritdoc/>
    public SensorScale CurrentScale => _chip.CurrentScale;

    /// <inheritdoc/>
    public SensorScale LinkCurrentScale => _chip.CurrentScale;

    /// <inheritdoc/>
    public SensorScale ShuntScale => _chip.CurrentScale;

    /// <inheritdoc/>
    public float MinLowSideTime => (float)Sensors.MinLowSideTime;

    /// <inheritdoc/>
    public float ShuntSettlingTime => (float)Sensors.ShuntSettlingTime;

    /// <inheritdoc/>
    public float CaptureFrequency => (float)CaptureRate;

    /// <inheritdoc/>
    public uint CaptureMask => uint.MaxValue;

    /// <summary>Gets the step of the plant's absolute sensor, of which 2^32 make a turn. Zero means that it has none.</summary>
    /// <remarks>An incremental encoder takes this role through <see cref="Estimation.EncoderRotorSensor{TEncoder}"/>.</remarks>
    public uint RotorResolution => _pins.AbsoluteResolution;

    /// <inheritdoc/>
    public bool IsRotorAbsolute => RotorResolution != 0;

    private SensorSpec Sensors => _chip.Plant.Spec.Sensors;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetDuties(float u, float v, float w) => _chip.SetDuties(u, v, w);

    /// <inheritdoc/>
    public void SetLegs(LegMode u, LegMode v, LegMode w) => _chip.SetLegs(u, v, w);

    /// <inheritdoc/>
    public void DisableOutputs() => _chip.DisableOutputs();

    /// <inheritdoc/>
    public int ReadBusVoltage() => _pins.SampleBusVoltage(_chip.BusScale);

    /// <inheritdoc/>
    public PhaseCodes ReadPhaseCurrents() => _pins.SamplePhaseCurrents(_chip.CurrentScale);

    /// <inheritdoc/>
    public int ReadLinkCurrent() => _pins.SampleLinkCurrent(_chip.CurrentScale);

    /// <inheritdoc/>
    public void SetShuntSchedule(float riseU, float riseV, float riseW, float firstSample, float secondSample) =>
        _chip.SetShuntSchedule(riseU, riseV, riseW, firstSample, secondSample);

    /// <inheritdoc/>
    public void ReadShunt(out int first, out int second) => (first, second) = _pins.SampleShunt(_chip.CurrentScale);

    /// <inheritdoc/>
    public ushort ReadEncoderCount() => (ushort)_pins.EncoderCount;

    /// <inheritdoc/>
    public RotorReading ReadRotor() => _pins.AbsoluteReading;

    /// <inheritdoc/>
    public int ReadHallCode() => _pins.HallCode;

    /// <inheritdoc/>
    public uint ReadCaptureTimer() => Ticks(_chip.Plant.Time);

    /// <inheritdoc/>
    public uint ReadLastEdgeTime() => Ticks(Sensors.EncoderCounts > 0 ? _pins.EncoderEdgeTime : _pins.HallEdgeTime(0));

    /// <inheritdoc/>
    public int TakeComparatorEdges() => _chip.TakeComparatorEdges();

    /// <inheritdoc/>
    public int ReadComparatorLevels() => _pins.ComparatorLevels;

    /// <inheritdoc/>
    public bool IsOverCurrentLatched() => _chip.OverCurrentLatched;

    /// <inheritdoc/>
    public bool TryClearOverCurrent() => _chip.TryClearOverCurrent();

    /// <inheritdoc/>
    public bool IsOverTemperature() => _pins.OverTemperature;

    /// <inheritdoc/>
    public void SetRelay(bool closed) => _pins.RelayCoil = closed;

    /// <inheritdoc/>
    public void RefreshWatchdog() => _chip.RefreshWatchdog();

    // Periods often begin exactly on a tick, and rounding must not put them one before it.
    private static uint Ticks(double time) => (uint)double.ConvertToIntegerNative<long>((time * CaptureRate) + 0.01);
}
