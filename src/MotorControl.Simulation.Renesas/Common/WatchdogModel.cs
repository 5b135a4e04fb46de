namespace MotorControl.Simulation.Renesas;

/// <summary>A watchdog that resets the chip.</summary>
internal sealed class WatchdogModel
{
    private Interval _interval;

    /// <summary>Gets or sets the time-out (s), or null while it has not been started.</summary>
    public double? Timeout { get; set; }

    public bool Expired { get; set; }

    /// <summary>Gets or sets what says whether the counter stands still now, as it may in sleep or without its clock.</summary>
    public Func<bool> IsHeld { get; set; } = () => false;

    public void Refresh() => _interval.Restart();

    public void Advance(double step) => Expired |= Timeout is { } timeout && !IsHeld() && _interval.Advance(step, timeout);

    /// <summary>Makes a register into the IWDTRR of the RA and RX families, which refreshes on 0x00 and then 0xFF.</summary>
    public void RefreshThrough(Register refresh, Action? refreshed = null) => refresh.Reset(0xFF).OnWrite(value =>
    {
        if (value != 0 && (value != 0xFF || refresh.Value != 0))
        {
            throw refresh.Error($"was written with 0x{value:X2}, but a refresh is 0x00 and then 0xFF");
        }

        refresh.Value = value;
        if (value != 0)
        {
            Refresh();
            refreshed?.Invoke();
        }
    });

    /// <summary>Returns the divider that the CKS field of an IWDT selects.</summary>
    public static int Divider(Register control) => control[7, 4] switch
    {
        0 => 1,
        2 => 16,
        3 => 32,
        4 => 64,
        15 => 128,
        5 => 256,
        _ => throw control.Error("selects a forbidden watchdog divider"),
    };
}
