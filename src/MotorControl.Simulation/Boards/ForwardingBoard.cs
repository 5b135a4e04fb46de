using MotorControl.Hal;

namespace MotorControl.Simulation.Boards;

/// <summary>Offers every role by forwarding to a chip's boxed driver, so that drives and chips need not know each other.</summary>
/// <remarks>Using a role that the driver lacks throws a <see cref="SimulationException"/>.</remarks>
internal readonly struct ForwardingBoard(IDriveBoard driver) : IEveryRole
{
    private readonly IPhaseCurrentSensor? _phaseCurrents = driver as IPhaseCurrentSensor;
    private readonly ILinkCurrentSensor? _linkCurrent = driver as ILinkCurrentSensor;
    private readonly ISingleShunt? _shunt = driver as ISingleShunt;
    private readonly IEncoder? _encoder = driver as IEncoder;
    private readonly IRotorSensor? _rotor = driver as IRotorSensor;
    private readonly IHallSensors? _halls = driver as IHallSensors;
    private readonly ICaptureTimer? _capture = driver as ICaptureTimer;
    private readonly IPhaseComparators? _comparators = driver as IPhaseComparators;
    private readonly IRelay? _relay = driver as IRelay;

    public BoardTiming Timing => driver.Timing;

    public SensorScale BusScale => driver.BusScale;

    public SensorScale CurrentScale => Need(_phaseCurrents).CurrentScale;

    public float MinLowSideTime => Need(_phaseCurrents).MinLowSideTime;

    public SensorScale LinkCurrentScale => Need(_linkCurrent).LinkCurrentScale;

    public SensorScale ShuntScale => Need(_shunt).ShuntScale;

    public float ShuntSettlingTime => Need(_shunt).ShuntSettlingTime;

    public float CaptureFrequency => Need(_capture).CaptureFrequency;

    public uint CaptureMask => Need(_capture).CaptureMask;

    public uint RotorResolution => Need(_rotor).RotorResolution;

    public bool IsRotorAbsolute => Need(_rotor).IsRotorAbsolute;

    public static SimulationException Missing(Type role) =>
        new($"This board cannot run this drive: its driver has no {role.Name}. Choose another board.");

    public void SetDuties(float u, float v, float w) => driver.SetDuties(u, v, w);

    public void SetLegs(LegMode u, LegMode v, LegMode w) => driver.SetLegs(u, v, w);

    public void DisableOutputs() => driver.DisableOutputs();

    public int ReadBusVoltage() => driver.ReadBusVoltage();

    public bool IsOverCurrentLatched() => driver.IsOverCurrentLatched();

    public bool TryClearOverCurrent() => driver.TryClearOverCurrent();

    public bool IsOverTemperature() => driver.IsOverTemperature();

    public void RefreshWatchdog() => driver.RefreshWatchdog();

    public PhaseCodes ReadPhaseCurrents() => Need(_phaseCurrents).ReadPhaseCurrents();

    public int ReadLinkCurrent() => Need(_linkCurrent).ReadLinkCurrent();

    public void SetShuntSchedule(float riseU, float riseV, float riseW, float firstSample, float secondSample) =>
        Need(_shunt).SetShuntSchedule(riseU, riseV, riseW, firstSample, secondSample);

    public void ReadShunt(out int first, out int second) => Need(_shunt).ReadShunt(out first, out second);

    public ushort ReadEncoderCount() => Need(_encoder).ReadEncoderCount();

    public RotorReading ReadRotor() => Need(_rotor).ReadRotor();

    public int ReadHallCode() => Need(_halls).ReadHallCode();

    public uint ReadCaptureTimer() => Need(_capture).ReadCaptureTimer();

    public uint ReadLastEdgeTime() => Need(_capture).ReadLastEdgeTime();

    public int TakeComparatorEdges() => Need(_comparators).TakeComparatorEdges();

    public int ReadComparatorLevels() => Need(_comparators).ReadComparatorLevels();

    public void SetRelay(bool closed) => Need(_relay).SetRelay(closed);

    private static TRole Need<TRole>(TRole? role)
        where TRole : class => role ?? throw Missing(typeof(TRole));
}
