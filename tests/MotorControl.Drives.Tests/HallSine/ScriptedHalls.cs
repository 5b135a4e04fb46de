using MotorControl.Drives.Tests.VoltageFed;
using MotorControl.Hal;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Drives.Tests.HallSine;

/// <summary>A board with no motor, whose Hall inputs and 625 kHz capture timer the test works by hand.</summary>
internal sealed class ScriptedHalls
{
    public const double Period = 50e-6;

    private static readonly int[] Codes = [1, 5, 4, 6, 2, 3];

    private readonly uint _mask;
    private long _periods;
    private uint _capture;

    public ScriptedHalls(uint mask = ushort.MaxValue)
    {
        _mask = mask;
        var settings = HallSineSpec.For(Plants.FourPole).Settings;
        Drive = new(new(this), settings with { Motor = settings.Motor with { MaxSpeed = 600f }, MinSpeed = 20f });
        Wait(0.001);
    }

    public HallSineDrive<Board> Drive { get; }

    public int Sector { get; private set; }

    /// <summary>Gets or sets a code that is read in place of the sector's.</summary>
    public int? Override { get; set; }

    /// <summary>Gets or sets the capture timer's count at time zero.</summary>
    public long TimerOrigin { get; set; }

    public bool CaptureStuck { get; set; }

    public float Speed => Drive.Status.Speed;

    public static int CodeOf(int sector) => Codes[((sector % 6) + 6) % 6];

    /// <summary>Returns the speed at which a sector takes a time (mechanical rad/s).</summary>
    public static double SpeedFor(double interval) => Math.Tau / 12 / interval;

    /// <summary>Crosses an edge, a little before the next sample.</summary>
    public void Step(int direction, double early = 0)
    {
        bool isHall1 = ((CodeOf(Sector) ^ CodeOf(Sector + direction)) & 1) != 0;
        Sector += direction;
        if (isHall1 && !CaptureStuck)
        {
            _capture = (uint)(TimerOrigin + (long)(((_periods * Period) - early) * 625e3)) & _mask;
        }
    }

    /// <summary>Turns evenly, with edges that need not fall on samples.</summary>
    public void Turn(int direction, double interval, int edges, Action observer = null)
    {
        double start = _periods * Period;
        for (int edge = 1; edge <= edges; edge++)
        {
            Wait(start + (edge * interval) - (_periods * Period), observer);
            Step(direction, (_periods * Period) - start - (edge * interval));
        }
    }

    public void Wait(double time, Action observer = null)
    {
        for (long end = _periods + (long)Math.Ceiling((time / Period) - 1e-6); _periods < end;)
        {
            Drive.OnCurrentInterrupt();
            if (++_periods % 10 == 0)
            {
                Drive.OnSpeedInterrupt();
                observer?.Invoke();
            }
        }
    }

    public readonly struct Board(ScriptedHalls script) : IDriveBoard, IHallSensors, ICaptureTimer, ILinkCurrentSensor
    {
        public BoardTiming Timing => new((float)Period, 2e-6f, (float)Period, 500e-6f);

        public SensorScale BusScale => SensorScale.Unipolar(48f);

        public SensorScale LinkCurrentScale => SensorScale.Bipolar(5f);

        public float CaptureFrequency => 625e3f;

        public uint CaptureMask => script._mask;

        public int ReadHallCode() => script.Override ?? CodeOf(script.Sector);

        public uint ReadLastEdgeTime() => script._capture;

        public uint ReadCaptureTimer() => (uint)(script.TimerOrigin + (long)(script._periods * Period * 625e3)) & script._mask;

        public int ReadBusVoltage() => 2048;

        public int ReadLinkCurrent() => 2048;

        public void SetDuties(float u, float v, float w) =>
            Assert.True(u is >= 0f and <= 1f && v is >= 0f and <= 1f && w is >= 0f and <= 1f);

        public void SetLegs(LegMode u, LegMode v, LegMode w)
        {
        }

        public void DisableOutputs()
        {
        }

        public void RefreshWatchdog()
        {
        }

        public bool IsOverCurrentLatched() => false;

        public bool TryClearOverCurrent() => true;

        public bool IsOverTemperature() => false;
    }
}
