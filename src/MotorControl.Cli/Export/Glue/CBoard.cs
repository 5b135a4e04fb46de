using System.Runtime.CompilerServices;
using MotorControl.Hal;
using MotorControl.Simulation.Boards;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MotorControl.Cli.Export.Glue;

/// <summary>The board of an exported drive. It is translated with the drive, and calls the functions that the user writes.</summary>
internal readonly unsafe struct CBoard(void* context, BoardFacts* facts) : IEveryRole
{
    public readonly void* Context = context;
    public readonly BoardFacts* Facts = facts;

    public BoardTiming Timing => new(Facts->CarrierPeriod, Facts->DeadTime, Facts->CurrentPeriod, Facts->SpeedPeriod);

    public SensorScale BusScale => Facts->BusScale;

    public SensorScale CurrentScale => Facts->CurrentScale;

    public float MinLowSideTime => Facts->MinLowSideTime;

    public SensorScale LinkCurrentScale => Facts->LinkCurrentScale;

    public SensorScale ShuntScale => Facts->ShuntScale;

    public float ShuntSettlingTime => Facts->ShuntSettlingTime;

    public float CaptureFrequency => Facts->CaptureFrequency;

    public uint CaptureMask => Facts->CaptureMask;

    public uint RotorResolution => Facts->RotorResolution;

    public bool IsRotorAbsolute => Facts->IsRotorAbsolute;

    public void SetDuties(float u, float v, float w) => CFunctions.SetDuties(Context, u, v, w);

    public void SetLegs(LegMode u, LegMode v, LegMode w) => CFunctions.SetLegs(Context, (int)u, (int)v, (int)w);

    public void DisableOutputs() => CFunctions.DisableOutputs(Context);

    public int ReadBusVoltage() => CFunctions.ReadBusVoltage(Context);

    public bool IsOverCurrentLatched() => CFunctions.IsOverCurrentLatched(Context);

    public bool TryClearOverCurrent() => CFunctions.TryClearOverCurrent(Context);

    public bool IsOverTemperature() => CFunctions.IsOverTemperature(Context);

    public void RefreshWatchdog() => CFunctions.RefreshWatchdog(Context);

    [MethodImpl(AggressiveInlining)]
    public PhaseCodes ReadPhaseCurrents()
    {
        CFunctions.ReadPhaseCurrents(Context, out int u, out int v, out int w);
        return new(u, v, w);
    }

    public int ReadLinkCurrent() => CFunctions.ReadLinkCurrent(Context);

    public void SetShuntSchedule(float riseU, float riseV, float riseW, float firstSample, float secondSample) =>
        CFunctions.SetShuntSchedule(Context, riseU, riseV, riseW, firstSample, secondSample);

    public void ReadShunt(out int first, out int second) => CFunctions.ReadShunt(Context, out first, out second);

    public ushort ReadEncoderCount() => CFunctions.ReadEncoderCount(Context);

    [MethodImpl(AggressiveInlining)]
    public RotorReading ReadRotor()
    {
        bool isValid = CFunctions.ReadRotor(Context, out uint angle, out float age);
        return new(angle, isValid, age);
    }

    public int ReadHallCode() => CFunctions.ReadHallCode(Context);

    public uint ReadCaptureTimer() => CFunctions.ReadCaptureTimer(Context);

    public uint ReadLastEdgeTime() => CFunctions.ReadLastEdgeTime(Context);

    public int TakeComparatorEdges() => CFunctions.TakeComparatorEdges(Context);

    public int ReadComparatorLevels() => CFunctions.ReadComparatorLevels(Context);

    public void SetRelay(bool closed) => CFunctions.SetRelay(Context, closed);
}
