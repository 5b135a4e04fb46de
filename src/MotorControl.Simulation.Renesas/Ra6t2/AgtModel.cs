namespace MotorControl.Simulation.Renesas;

/// <summary>One of the RA6T2's 32-bit AGT timers, as a periodic tick.</summary>
internal sealed class AgtModel
{
    private const int Underflow = 5;

    private readonly StatusFlag _running = new();
    private readonly Register _reload;
    private readonly Register _control;
    private readonly Register _mode;
    private Interval _interval;

    public AgtModel(RegisterMap map, int channel, Module module)
    {
        uint address = 0x400E8000 + (0x100 * (uint)channel);
        string name = $"AGTW{channel}";
        _reload = map.Add32($"{name}.AGT", address, module).Reset(uint.MaxValue).WriteOnly().LockedBy(Settling);
        _control = map.Add8($"{name}.AGTCR", address + 0x0C, module).Bits(0xF3).OnWrite(WriteControl).OnRead(ReadControl);
        _mode = map.Add8($"{name}.AGTMR1", address + 0x0D, module).Reset(0x40).Bits(0x30)
            .LockedBy(() => _running.Value ? "it counts" : Settling());
        map.Add8($"{name}.AGTMR2", address + 0x0E, module).Bits(0).LockedBy(Settling);
        map.Add8($"{name}.AGTIOC", address + 0x10, module).Bits(0).LockedBy(Settling);
    }

    /// <summary>Returns whether the counter underflowed within a step (s).</summary>
    public bool Advance(double step, double pclkb)
    {
        if (!_control[0])
        {
            return false;
        }

        int divider = _mode[6, 4] switch
        {
            0 => 1,
            1 => 8,
            3 => 2,
            _ => throw _mode.Error("selects a forbidden clock"),
        };
        bool underflowed = _interval.Advance(step, (_reload.Value + 1.0) * divider / pclkb);
        _control.Set(Underflow, underflowed || _control[Underflow]);
        return underflowed;
    }

    private string? Settling() => _running.IsSettling ? "TCSTF has not yet followed TSTART" : null;

    private uint ReadControl() => _control.Value | _running.Poll(1);

    private void WriteControl(uint value)
    {
        _control.Value = (value & 1) | (_control.Value & value & 0xF0);
        _running.Follow(_control[0]);
        if (!_control[0])
        {
            _interval.Restart();
        }
    }
}
