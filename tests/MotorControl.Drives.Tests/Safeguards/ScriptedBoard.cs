using MotorControl.Hal;
using MotorControl.Simulation.Boards;

namespace MotorControl.Drives.Tests.Safeguards;

/// <summary>The ideal board, with samples that a test can replace and calls at which it can pre-empt the drive.</summary>
internal readonly struct ScriptedBoard(IdealBoard board, ScriptedDrive script)
    : IDriveBoard, IPhaseCurrentSensor, ILinkCurrentSensor, ISingleShunt
{
    public BoardTiming Timing => board.Timing;

    public SensorScale BusScale => board.BusScale;

    public SensorScale CurrentScale => board.CurrentScale;

    public SensorScale LinkCurrentScale => board.LinkCurrentScale;

    public SensorScale ShuntScale => board.ShuntScale;

    public float MinLowSideTime => board.MinLowSideTime;

    public float ShuntSettlingTime => board.ShuntSettlingTime;

    public int ReadBusVoltage() => script.BusCode ?? board.ReadBusVoltage();

    public PhaseCodes ReadPhaseCurrents() => script.PhaseCodes ?? board.ReadPhaseCurrents();

    public int ReadLinkCurrent() => script.LinkCode ?? board.ReadLinkCurrent();

    public void ReadShunt(out int first, out int second)
    {
        board.ReadShunt(out first, out second);
        (first, second) = script.ShuntCodes ?? (first, second);
    }

    public void SetDuties(float u, float v, float w)
    {
        board.SetDuties(u, v, w);
        script.AfterDuty?.Invoke(u);
    }

    public void SetLegs(LegMode u, LegMode v, LegMode w)
    {
        script.BeforeLegs?.Invoke();
        board.SetLegs(u, v, w);
    }

    public void DisableOutputs()
    {
        board.DisableOutputs();
        script.AfterDisable?.Invoke();
    }

    public void SetShuntSchedule(float riseU, float riseV, float riseW, float firstSample, float secondSample) =>
        board.SetShuntSchedule(riseU, riseV, riseW, firstSample, secondSample);

    public bool IsOverCurrentLatched() => board.IsOverCurrentLatched();

    public bool TryClearOverCurrent() => board.TryClearOverCurrent();

    public bool IsOverTemperature() => board.IsOverTemperature();

    public void RefreshWatchdog() => board.RefreshWatchdog();
}
