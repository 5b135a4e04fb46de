using MotorControl.Hal;
using MotorControl.Simulation.Boards;

namespace MotorControl.Benchmarks;

/// <summary>
/// The ideal board until it is frozen. From then on each reading repeats, so that a handler is timed without the simulator.
/// </summary>
internal readonly struct FreezableBoard(IdealBoard live) : IEveryRole
{
    private readonly Readings _last = new();

    public BoardTiming Timing => live.Timing;

    public SensorScale BusScale => live.BusScale;

    public SensorScale CurrentScale => live.CurrentScale;

    public SensorScale LinkCurrentScale => live.LinkCurrentScale;

    public SensorScale ShuntScale => live.ShuntScale;

    public float MinLowSideTime => live.MinLowSideTime;

    public float ShuntSettlingTime => live.ShuntSettlingTime;

    public float CaptureFrequency => live.CaptureFrequency;

    public uint CaptureMask => live.CaptureMask;

    public uint RotorResolution => live.RotorResolution;

    public bool IsRotorAbsolute => live.IsRotorAbsolute;

    public void Freeze() => _last.IsFrozen = true;

    public int ReadBusVoltage() => _last.IsFrozen ? _last.Bus : _last.Bus = live.ReadBusVoltage();

    public PhaseCodes ReadPhaseCurrents() => _last.IsFrozen ? _last.Phases : _last.Phases = live.ReadPhaseCurrents();

    public int ReadLinkCurrent() => _last.IsFrozen ? _last.Link : _last.Link = live.ReadLinkCurrent();

    public ushort ReadEncoderCount() => _last.IsFrozen ? _last.Count : _last.Count = live.ReadEncoderCount();

    public RotorReading ReadRotor() => _last.IsFrozen ? _last.Rotor : _last.Rotor = live.ReadRotor();

    public int ReadHallCode() => _last.IsFrozen ? _last.Halls : _last.Halls = live.ReadHallCode();

    public uint ReadCaptureTimer() => _last.IsFrozen ? _last.Time : _last.Time = live.ReadCaptureTimer();

    public uint ReadLastEdgeTime() => _last.IsFrozen ? _last.Edge : _last.Edge = live.ReadLastEdgeTime();

    public int ReadComparatorLevels() => _last.IsFrozen ? _last.Levels : _last.Levels = live.ReadComparatorLevels();

    public int TakeComparatorEdges() => _last.IsFrozen ? 0 : live.TakeComparatorEdges();

    public bool IsOverCurrentLatched() => !_last.IsFrozen && live.IsOverCurrentLatched();

    public bool TryClearOverCurrent() => _last.IsFrozen || live.TryClearOverCurrent();

    public bool IsOverTemperature() => !_last.IsFrozen && live.IsOverTemperature();

    public void SetDuties(float u, float v, float w)
    {
        _last.Duties = (u, v, w);
        if (!_last.IsFrozen)
        {
            live.SetDuties(u, v, w);
        }
    }

    public void SetLegs(LegMode u, LegMode v, LegMode w)
    {
        if (!_last.IsFrozen)
        {
            live.SetLegs(u, v, w);
        }
    }

    public void DisableOutputs() => live.DisableOutputs();

    public void SetRelay(bool closed) => live.SetRelay(closed);

    public void RefreshWatchdog() => live.RefreshWatchdog();

    public void ReadShunt(out int first, out int second) => live.ReadShunt(out first, out second);

    public void SetShuntSchedule(float riseU, float riseV, float riseW, float firstSample, float secondSample) =>
        live.SetShuntSchedule(riseU, riseV, riseW, firstSample, secondSample);

    private sealed class Readings
    {
        public bool IsFrozen;
        public int Bus, Link, Halls, Levels;
        public uint Time, Edge;
        public ushort Count;
        public RotorReading Rotor;
        public PhaseCodes Phases;
        public (float, float, float) Duties;
    }
}
