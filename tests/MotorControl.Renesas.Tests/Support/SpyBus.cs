namespace MotorControl.Renesas.Tests;

/// <summary>A bus to a model that records each write, and can disturb accesses.</summary>
internal readonly struct SpyBus(SpyBus.Log log) : IRegisterBus
{
    public byte Read8(uint address) => (byte)log.Read(address, 1);

    public ushort Read16(uint address) => (ushort)log.Read(address, 2);

    public uint Read32(uint address) => log.Read(address, 4);

    public void Write8(uint address, byte value) => log.Write(address, 1, value);

    public void Write16(uint address, ushort value) => log.Write(address, 2, value);

    public void Write32(uint address, uint value) => log.Write(address, 4, value);

    internal sealed class Log(VirtualChip chip)
    {
        public SpyBus Bus => new(this);

        public List<(uint Address, uint Value)> Writes { get; } = [];

        public Func<uint, uint> Relocate { get; init; } = address => address;

        public Func<uint, uint?> Stuck { get; init; } = _ => null;

        /// <summary>Gets what changes a write on its way, or drops it by giving null.</summary>
        public Func<uint, uint, uint?> Alter { get; init; } = (_, value) => value;

        public Action BeforeAccess { get; set; }

        public Action AfterWrite { get; set; }

        public uint Last(uint address) => Writes.Last(write => write.Address == address).Value;

        /// <summary>Creates the chip's driver on this bus.</summary>
        public IChipBoard CreateDriver(Func<TimingSettings, TimingSettings> timing = null)
        {
            timing ??= same => same;
            return chip switch
            {
                VirtualRa6t2 { Settings: var s } => new Ra6t2Board<SpyBus>(Bus, s with { Timing = timing(s.Timing) }),
                VirtualRx26t { Settings: var s } => new Rx26tBoard<SpyBus>(Bus, s with { Timing = timing(s.Timing) }),
                VirtualRx62t { Settings: var s } => new Rx62tBoard<SpyBus>(Bus, s with { Timing = timing(s.Timing) }),
                VirtualM16c28 { Settings: var s } => new M16c28Board<SpyBus>(Bus, s with { Timing = timing(s.Timing) }),
                VirtualV850Ie2 { Settings: var s } => new V850Ie2Board<SpyBus>(Bus, s with { Timing = timing(s.Timing) }),
                _ => throw new NotSupportedException(chip.GetType().Name),
            };
        }

        public uint Read(uint address, int size)
        {
            BeforeAccess?.Invoke();
            return Stuck(address) ?? chip.Read(Relocate(address), size);
        }

        public void Write(uint address, int size, uint value)
        {
            BeforeAccess?.Invoke();
            Writes.Add((address, value));
            if (Alter(address, value) is { } altered)
            {
                chip.Write(Relocate(address), size, altered);
            }

            AfterWrite?.Invoke();
        }
    }
}
