namespace MotorControl.Simulation.Renesas;

/// <summary>One register of a model. Without hooks it keeps what is written.</summary>
internal sealed class Register(string name, uint address, int size, Module? module)
{
    private Func<uint>? _read;
    private Action<uint>? _write;
    private Func<string?>? _lock;
    private uint _reserved;
    private bool _readOnly;
    private bool _writeOnly;

    public uint Address => address;

    public int Size => size;

    public uint Value { get; set; }

    public bool this[int bit] => ((Value >> bit) & 1) != 0;

    /// <summary>Bits <paramref name="high"/> down to <paramref name="low"/>, as a data sheet numbers them.</summary>
    public int this[int high, int low] => (int)((Value >> low) & ((2u << (high - low)) - 1));

    public void Set(int bit, bool on = true) => Value = on ? Value | (1u << bit) : Value & ~(1u << bit);

    /// <summary>Stores a converter's result. Without a valid one, a chip that has no error flag keeps the last.</summary>
    public void StoreResult(int code, int shift = 0) => Value = code < 0 ? Value : (uint)code << shift;

    public Register Reset(uint value) => With(() => Value = value);

    public Register ReadOnly() => With(() => _readOnly = true);

    public Register WriteOnly() => With(() => _writeOnly = true);

    /// <summary>Refuses a write that sets any other bit, which is reserved or has an effect that the model lacks.</summary>
    public Register Bits(uint modelled) => With(() => _reserved = ~modelled);

    public Register OnRead(Func<uint> read) => With(() => _read = read);

    /// <summary>Replaces the plain store, so the hook sets <see cref="Value"/> if it should change.</summary>
    public Register OnWrite(Action<uint> write) => With(() => _write = write);

    /// <summary>Runs after the plain store.</summary>
    public Register AfterWrite(Action changed) => OnWrite(value =>
    {
        Value = value;
        changed();
    });

    /// <summary>Refuses a write whenever the hook gives a reason.</summary>
    public Register LockedBy(Func<string?> reason) => With(() => _lock = reason);

    public uint Read()
    {
        RequireClock("read");
        return _writeOnly ? throw Error("was read, but is write-only") : _read?.Invoke() ?? Value;
    }

    public void Write(uint value)
    {
        RequireClock("written");
        if (_readOnly)
        {
            throw Error("was written, but is read-only");
        }

        if (_lock?.Invoke() is { } reason)
        {
            throw Error($"was written while {reason}");
        }

        if ((value & _reserved) != 0)
        {
            throw Error($"was written with 0x{value:X}, whose bits 0x{value & _reserved:X} are reserved or not modelled");
        }

        if (_write is null)
        {
            Value = value;
        }
        else
        {
            _write(value);
        }
    }

    public SimulationException Error(string problem) => new($"{name} (0x{address:X8}) {problem}.");

    private void RequireClock(string access)
    {
        if (module is { IsStopped: true })
        {
            throw Error($"was {access} while its module is stopped by {module.StopBit}");
        }

        if (module is { IsStarting: true })
        {
            throw Error($"was {access} before the release of its module, {module.StopBit}, was read back");
        }
    }

    private Register With(Action change)
    {
        change();
        return this;
    }
}
