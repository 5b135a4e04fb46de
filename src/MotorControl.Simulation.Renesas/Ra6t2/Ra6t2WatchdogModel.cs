namespace MotorControl.Simulation.Renesas;

/// <summary>The RA6T2's independent watchdog, which only the option word OFS0 sets up.</summary>
internal sealed class Ra6t2WatchdogModel
{
    private const double Clock = 15e3;
    private const int StoppedAfterReset = 1;
    private const int ResetsTheChip = 12;
    private const int StopsInSleep = 14;
    private const int OtherWatchdogStopped = 17;

    private readonly WatchdogModel _watchdog;
    private readonly Register _options;

    public Ra6t2WatchdogModel(RegisterMap map, WatchdogModel watchdog, Func<bool> isCpuAsleep)
    {
        _watchdog = watchdog;
        _options = map.Add32("OFS0", 0x0100A100).ReadOnly();
        watchdog.RefreshThrough(map.Add8("IWDTRR", 0x40083200));

        var debugStops = map.Add32("DBGSTOPCR", 0x4001B010).Reset(3).Bits(3);
        watchdog.IsHeld = () => (_options[StopsInSleep] && isCpuAsleep()) || (debugStops[0] && IsDebuggerAttached);

        var resetCause = map.Add16("RSTSR1", 0x4001E0C0);
        resetCause.OnRead(() => watchdog.Expired ? 1u : 0);
    }

    public bool IsDebuggerAttached { get; set; }

    public uint Ofs0
    {
        get => _options.Value;
        set
        {
            ReadOnlySpan<int> cycles = [128, 512, 1024, 2048];
            _options.Value = value;
            bool runs = !_options[StoppedAfterReset];
            if (!_options[OtherWatchdogStopped] || (runs && _options[11, 8] != 0xF))
            {
                throw _options.Error("starts the WDT, or gives the IWDT a refresh window, and neither is modelled");
            }

            // The alternative to a reset is an NMI, which stays masked until software enables it.
            _watchdog.Timeout = runs && _options[ResetsTheChip] ? cycles[_options[3, 2]] * WatchdogModel.Divider(_options) / Clock : null;
        }
    }
}
