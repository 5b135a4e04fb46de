namespace MotorControl.Simulation.Renesas;

/// <summary>The registers of one channel of the general PWM timer, and its counter.</summary>
internal sealed class GptChannelModel
{
    private const uint QuadratureForwards = 0x6900;
    private const uint QuadratureBackwards = 0x9600;

    private readonly RegisterMap _map;
    private readonly Module _module;
    private readonly string _name;
    private readonly uint _base;
    private readonly Register _protect;
    private readonly Register _startSources;
    private readonly Register _stopSources;
    private readonly Register _clearSources;
    private readonly Register _upSources;
    private readonly Register _downSources;

    public GptChannelModel(RegisterMap map, string name, uint address, Module module, GptModel unit)
    {
        (_map, _name, _base, _module) = (map, name, address, module);
        _protect = map.Add32($"{name}.GTWP", address, module).Bits(0xFF01);
        _protect.OnWrite(value =>
            _protect.Value = value >> 8 == 0xA5 ? value & 1 : throw _protect.Error("was written without its key, 0xA5"));
        map.Add32($"{name}.GTSTR", address + 0x04, module).OnWrite(unit.Start).OnRead(unit.Running);
        map.Add32($"{name}.GTSTP", address + 0x08, module).OnWrite(unit.Stop).OnRead(() => ~unit.Running());
        map.Add32($"{name}.GTCLR", address + 0x0C, module).OnWrite(unit.Clear).WriteOnly();
        _startSources = Add("GTSSR", 0x10).Bits(0x8000_0000);
        _stopSources = Add("GTPSR", 0x14).Bits(0x8000_0000);
        _clearSources = Add("GTCSR", 0x18).Bits(0x8000_0000);
        _upSources = Add("GTUPSR", 0x1C).Bits(0xFF00);
        _downSources = Add("GTDNSR", 0x20).Bits(0xFF00);
        CaptureSources = Add("GTICASR", 0x24).Bits(0x0001_FF00);
        Add("GTICBSR", 0x28).Bits(0);
        Control = Add("GTCR", 0x2C).Bits(0x078F_0001).OnWrite(WriteControl);
        Duty = Add("GTUDDTYC", 0x30).Bits(0x0707_0003).Reset(1);
        Outputs = Add("GTIOR", 0x34).Bits(0xE75F_E75F);
        Requests = Add("GTINTAD", 0x38).Bits(0x0303_0000);
        Add("GTST", 0x3C).Reset(0x8000).Bits(0).WriteOnly();
        Buffers = Add("GTBER", 0x40).Bits(0x0055_0000);
        Skipping = Add("GTITC", 0x44).Bits(0x17C0).OnWrite(WriteSkipping);
        Counter = Add("GTCNT", 0x48).LockedBy(() => IsRunning ? "the counter runs" : Protection());
        CompareA = AddCount("GTCCRA", 0x4C);
        CompareB = AddCount("GTCCRB", 0x50);
        BufferA = AddCount("GTCCRC", 0x54);
        BufferB = AddCount("GTCCRE", 0x58);
        AddCount("GTCCRD", 0x5C);
        AddCount("GTCCRF", 0x60);
        Period = AddCount("GTPR", 0x64);
        PeriodBuffer = AddCount("GTPBR", 0x68);
        TriggerCount = AddCount("GTADTRA", 0x70);
        DeadTimeControl = Add("GTDTCR", 0x88).Bits(0x101);
        DeadTimeUp = AddCount("GTDVU", 0x8C);
        DeadTimeDown = AddCount("GTDVD", 0x90);
    }

    public Register CaptureSources { get; }

    public Register Control { get; }

    public Register Duty { get; }

    public Register Outputs { get; }

    public Register Requests { get; }

    public Register Buffers { get; }

    public Register Skipping { get; }

    public Register Counter { get; }

    public Register CompareA { get; }

    public Register CompareB { get; }

    public Register BufferA { get; }

    public Register BufferB { get; }

    public Register Period { get; }

    public Register PeriodBuffer { get; }

    public Register TriggerCount { get; }

    public Register DeadTimeControl { get; }

    public Register DeadTimeUp { get; }

    public Register DeadTimeDown { get; }

    public bool IsRunning => Control[0];

    public int Prescaler => 1 << Control[26, 23];

    /// <summary>Gets 1 or -1 if the channel counts a quadrature signal on its pins, and 0 if it counts its clock.</summary>
    public int QuadratureDirection => (_upSources.Value, _downSources.Value) switch
    {
        (0, 0) => 0,
        (QuadratureForwards, QuadratureBackwards) => 1,
        (QuadratureBackwards, QuadratureForwards) => -1,
        _ => throw _upSources.Error("and GTDNSR select a way of counting other than four edges of an encoder, which is not modelled"),
    };

    public void Start() => Control.Set(0, IsRunning || _startSources[31]);

    public void Stop() => Control.Set(0, IsRunning && !_stopSources[31]);

    public void Clear() => Counter.Value = _clearSources[31] ? 0 : Counter.Value;

    /// <summary>Returns what the counter of a sawtooth would hold so many counts later.</summary>
    public uint CountAfter(long counts)
    {
        if (Control[19, 16] != 0)
        {
            throw Control.Error("selects a mode other than the sawtooth for a channel that measures");
        }

        long modulus = Period.Value + 1L;
        long count = (Counter.Value + counts) % modulus;
        return (uint)(count < 0 ? count + modulus : count);
    }

    private Register Add(string name, uint offset) => _map.Add32($"{_name}.{name}", _base + offset, _module).LockedBy(Protection);

    private Register AddCount(string name, uint offset) => Add(name, offset).Reset(uint.MaxValue);

    private string? Protection() => _protect[0] ? "GTWP protects it" : null;

    private void WriteControl(uint value) =>
        Control.Value = IsRunning && ((value ^ Control.Value) & ~1u) != 0 ? throw Control.Error("changed its mode while running") : value;

    private void WriteSkipping(uint value) =>
        Skipping.Value = Skipping[7, 6] != 0 && ((value ^ Skipping.Value) & 0x700) != 0 && (value & 0xC0) != 0
            ? throw Skipping.Error("changed IVTT before IVTC was zeroed")
            : value;
}
