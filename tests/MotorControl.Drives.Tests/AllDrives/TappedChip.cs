using MotorControl.Hal;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>The ideal chip, with a record of the samples that the drive has read in the present period.</summary>
internal sealed class TappedChip(Plant plant) : VirtualBoard(plant)
{
    private readonly IdealChip _chip = new(plant);

    public int? BusCode { get; private set; }

    public List<int> CurrentCodes { get; } = [];

    /// <summary>Gets or sets what is called once the plant has been through a period.</summary>
    public Action AfterPeriod { get; set; }

    /// <summary>Gets or sets what stands between the phase-current sensors and the drive.</summary>
    public Func<PhaseCodes, PhaseCodes> Distort { get; set; } = codes => codes;

    public override Interrupts BeginPeriod()
    {
        BusCode = null;
        CurrentCodes.Clear();
        return _chip.BeginPeriod();
    }

    public override void RunPeriod()
    {
        _chip.RunPeriod();
        AfterPeriod?.Invoke();
    }

    protected override IDriveBoard CreateDriver() => new Tap(this, _chip.Board);

    private int Note(int code)
    {
        CurrentCodes.Add(code);
        return code;
    }

    private sealed class Tap(TappedChip chip, IdealBoard board) : IDriveBoard, IPhaseCurrentSensor, ILinkCurrentSensor, ISingleShunt,
        IEncoder, IHallSensors, ICaptureTimer, IPhaseComparators, IRotorSensor
    {
        public BoardTiming Timing => board.Timing;

        public SensorScale BusScale => board.BusScale;

        public SensorScale CurrentScale => board.CurrentScale;

        public SensorScale LinkCurrentScale => board.LinkCurrentScale;

        public SensorScale ShuntScale => board.ShuntScale;

        public float MinLowSideTime => board.MinLowSideTime;

        public float ShuntSettlingTime => board.ShuntSettlingTime;

        public float CaptureFrequency => board.CaptureFrequency;

        public uint CaptureMask => board.CaptureMask;

        public uint RotorResolution => board.RotorResolution;

        public bool IsRotorAbsolute => board.IsRotorAbsolute;

        public RotorReading ReadRotor() => board.ReadRotor();

        public int ReadBusVoltage() => (chip.BusCode = board.ReadBusVoltage()).Value;

        public PhaseCodes ReadPhaseCurrents()
        {
            PhaseCodes codes = chip.Distort(board.ReadPhaseCurrents());
            return new(chip.Note(codes.U), chip.Note(codes.V), chip.Note(codes.W));
        }

        public int ReadLinkCurrent() => chip.Note(board.ReadLinkCurrent());

        // Only the second sample is meant to be valid while the legs do not modulate.
        public void ReadShunt(out int first, out int second)
        {
            board.ReadShunt(out first, out second);
            chip.Note(second);
        }

        public void SetDuties(float u, float v, float w) => board.SetDuties(u, v, w);

        public void SetLegs(LegMode u, LegMode v, LegMode w) => board.SetLegs(u, v, w);

        public void DisableOutputs() => board.DisableOutputs();

        public void SetShuntSchedule(float riseU, float riseV, float riseW, float firstSample, float secondSample) =>
            board.SetShuntSchedule(riseU, riseV, riseW, firstSample, secondSample);

        public bool IsOverCurrentLatched() => board.IsOverCurrentLatched();

        public bool TryClearOverCurrent() => board.TryClearOverCurrent();

        public bool IsOverTemperature() => board.IsOverTemperature();

        public void RefreshWatchdog() => board.RefreshWatchdog();

        public ushort ReadEncoderCount() => board.ReadEncoderCount();

        public int ReadHallCode() => board.ReadHallCode();

        public uint ReadCaptureTimer() => board.ReadCaptureTimer();

        public uint ReadLastEdgeTime() => board.ReadLastEdgeTime();

        public int TakeComparatorEdges() => board.TakeComparatorEdges();

        public int ReadComparatorLevels() => board.ReadComparatorLevels();
    }
}
