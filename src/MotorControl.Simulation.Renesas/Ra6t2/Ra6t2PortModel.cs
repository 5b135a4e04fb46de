namespace MotorControl.Simulation.Renesas;

/// <summary>The RA6T2's ports A to E. A port's direction and latch bits are views of its pins' PFS registers.</summary>
internal sealed class Ra6t2PortModel
{
    private const int Latch = 0;
    private const int Direction = 2;
    private const int PeripheralMode = 16;

    private readonly Register[] _pins = new Register[5 * 16];
    private readonly Func<char, int> _inputs;

    /// <param name="map">The chip.</param>
    /// <param name="inputs">Gives the levels that the board puts on a port.</param>
    public Ra6t2PortModel(RegisterMap map, Func<char, int> inputs)
    {
        _inputs = inputs;
        var protect = map.Add8("PWPR", 0x4001FD0C).AsPinLock();
        foreach (char port in "ABCDE")
        {
            uint index = (uint)(port - 'A' + 10);
            for (int bit = 0; bit < 16; bit++)
            {
                var pin = map.Add32($"P{port}{bit:00}PFS", 0x4001F800 + (0x40 * index) + (4 * (uint)bit)).Bits(0x1F01_CC57);
                pin.LockedBy(() => protect[6] ? null : "PWPR protects it").OnWrite(value => WriteFunction(pin, value));
                _pins[((port - 'A') * 16) + bit] = pin;
            }

            uint address = 0x4001F000 + (0x20 * index);
            map.Add32($"PORT{port}.PCNTR1", address).OnRead(() => Gather(port, Direction) | (Gather(port, Latch) << 16)).OnWrite(value =>
            {
                Scatter(port, Direction, value, ~value);
                Scatter(port, Latch, value >> 16, ~value >> 16);
            });
            map.Add32($"PORT{port}.PCNTR2", address + 4).ReadOnly().OnRead(() => Levels(port));
            map.Add32($"PORT{port}.PCNTR3", address + 8).WriteOnly().OnWrite(value => Scatter(port, Latch, value, value >> 16));
        }

        // The debug port, and the input of amplifier 3.
        this['A', 13].Reset(0x1_0410);
        this['A', 14].Reset(0x1_0010);
        this['A', 15].Reset(0x1_0010);
        this['B', 3].Reset(0x1_0400);
        this['B', 2].Reset(0x8000);
    }

    public Register this[char port, int bit] => _pins[((port - 'A') * 16) + bit];

    public bool IsTimerPin(char port, int bit) => HasFunction(this[port, bit], 3);

    public bool IsTriggerPin(char port, int bit) => HasFunction(this[port, bit], 2);

    public bool IsInterruptPin(char port, int bit) => this[port, bit][14];

    public bool DrivesHigh(char port, int bit) => this[port, bit] is var pin && !pin[PeripheralMode] && pin[Direction] && pin[Latch];

    private static bool HasFunction(Register pin, int function) => pin[PeripheralMode] && pin[28, 24] == function;

    private static void WriteFunction(Register pin, uint value)
    {
        bool changesFunction = (value ^ pin.Value) >> 24 != 0;
        pin.Value = changesFunction && ((value >> PeripheralMode) & 1) != 0 ? throw pin.Error("changed PSEL with PMR at 1") : value;
    }

    private uint Levels(char port)
    {
        uint outputs = Gather(port, Direction);
        return ((uint)_inputs(port) & ~outputs) | (outputs == 0 ? 0 : Gather(port, Latch) & outputs);
    }

    private uint Gather(char port, int field)
    {
        uint bits = 0;
        var pins = _pins.AsSpan((port - 'A') * 16, 16);
        for (int bit = 0; bit < pins.Length; bit++)
        {
            bits |= ((pins[bit].Value >> field) & 1) << bit;
        }

        return bits;
    }

    private void Scatter(char port, int field, uint set, uint clear)
    {
        for (int bit = 0; bit < 16; bit++)
        {
            if ((((set | clear) >> bit) & 1) != 0)
            {
                this[port, bit].Set(field, ((set >> bit) & 1) != 0);
            }
        }
    }
}
