namespace MotorControl.Simulation.Renesas;

/// <summary>The independent watchdog of the RX family, which its first refresh starts.</summary>
internal sealed class RxWatchdogModel
{
    private const uint NoWindow = 0x3300;

    private readonly WatchdogModel _watchdog;

    public RxWatchdogModel(RegisterMap map, WatchdogModel watchdog, double clock, bool hasWindow)
    {
        int[] cycles = [1024, 4096, 8192, 16384];
        _watchdog = watchdog;
        var control = WrittenOnce(map.Add16("IWDTCR", 0x00088032).Reset(hasWindow ? NoWindow | 0xF3 : 0xF3));
        watchdog.RefreshThrough(map.Add8("IWDTRR", 0x00088030), () =>
        {
            if (hasWindow && (control.Value & NoWindow) != NoWindow)
            {
                throw control.Error("sets a refresh window, which is not modelled");
            }

            watchdog.Timeout = cycles[control[1, 0]] * WatchdogModel.Divider(control) / clock;
        });
    }

    public Register WrittenOnce(Register register)
    {
        bool written = false;
        return register
            .LockedBy(() => written || _watchdog.Timeout is not null ? "it accepts only one write, before the first refresh" : null)
            .AfterWrite(() => written = true);
    }
}
