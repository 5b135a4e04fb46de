using MotorControl.Simulation.Boards;

namespace MotorControl.Simulation.Renesas;

/// <summary>The RA6T2's interrupt links, their security attribution and its pin interrupts, and the registers of the CPU's NVIC.</summary>
internal sealed class Ra6t2InterruptModel
{
    public const int PoegD = 0x0BA;
    public const int ScanEndGroup0 = 0x159;
    public const int Agt0 = 0x040;
    public const int Agt1 = 0x043;

    private const int Lines = 96;
    private const int Request = 16;

    private readonly Register[] _links = new Register[Lines];
    private readonly Register[] _pinControls = new Register[16];
    private readonly Register[] _enables = new Register[Lines / 32];
    private readonly Register[] _nonSecureLinks = new Register[Lines / 32];
    private readonly Register[] _nonSecureTargets = new Register[Lines / 32];
    private readonly List<int> _linkedLines = [];
    private readonly PoegModel _poeg;

    public Ra6t2InterruptModel(RegisterMap map, PoegModel poeg, Func<string?> securityProtection)
    {
        _poeg = poeg;
        foreach (int line in Enumerable.Range(0, Lines))
        {
            _links[line] = map.Add32($"IELSR{line}", 0x40006300 + (4 * (uint)line)).Bits(0x1_01FF).OnWrite(value => WriteLink(line, value));
        }

        for (uint pin = 0; pin < _pinControls.Length; pin++)
        {
            _pinControls[pin] = map.Add8($"IRQCR{pin}", 0x40006000 + pin).Bits(0xB3);
        }

        for (uint word = 0; word < _enables.Length; word++)
        {
            var enable = _enables[word] = map.Add32($"NVIC_ISER{word}", 0xE000E100 + (4 * word));
            enable.OnWrite(value => enable.Value |= value);
            map.Add32($"NVIC_ICER{word}", 0xE000E180 + (4 * word)).OnRead(() => enable.Value).OnWrite(value => enable.Value &= ~value);
            _nonSecureTargets[word] = map.Add32($"NVIC_ITNS{word}", 0xE000E380 + (4 * word));
            _nonSecureLinks[word] = map.Add32($"ICUSAR{"GHI"[(int)word]}", 0x40008070 + (4 * word))
                .Reset(uint.MaxValue).LockedBy(securityProtection);
        }

        for (uint word = 0; word < Lines / 4; word++)
        {
            map.Add32($"NVIC_IPR{word}", 0xE000E400 + (4 * word));
        }
    }

    public Interrupts Pending
    {
        get
        {
            var pending = Interrupts.None;
            foreach (int line in _linkedLines)
            {
                if (_links[line][Request] && IsEnabled(line))
                {
                    RequireSecure(line);
                    pending |= Role(line) ?? throw _links[line].Error("raises an interrupt that is none of a drive's four");
                }
            }

            return pending;
        }
    }

    /// <summary>Returns the enabled line that an interrupt's event is linked to, or -1.</summary>
    public int LineOf(Interrupts interrupt)
    {
        foreach (int line in _linkedLines)
        {
            if (IsEnabled(line) && Role(line) == interrupt)
            {
                return line;
            }
        }

        return -1;
    }

    public Register LinkOf(Interrupts interrupt) => _links[LineOf(interrupt)];

    public void Raise(int eventNumber)
    {
        foreach (int line in _linkedLines)
        {
            if (_links[line][8, 0] == eventNumber)
            {
                _links[line].Set(Request);
            }
        }
    }

    /// <summary>POEG's request is a level, so it comes back for as long as its flag is set.</summary>
    public void RaiseLevels()
    {
        if (_poeg.RequestsInterrupt)
        {
            Raise(PoegD);
        }
    }

    public void SeePin(int pin, bool rose, bool fell)
    {
        bool detected = _pinControls[pin][1, 0] switch
        {
            0 => fell,
            1 => rose,
            2 => rose || fell,
            _ => throw _pinControls[pin].Error("selects level detection, which is not modelled"),
        };
        if (detected)
        {
            Raise(0x001 + pin);
        }
    }

    private bool IsEnabled(int line) => _enables[line >> 5][line & 31];

    private void RequireSecure(int line)
    {
        var (link, target) = (_nonSecureLinks[line >> 5], _nonSecureTargets[line >> 5]);
        if (link[line & 31] != target[line & 31])
        {
            throw link.Error($"and NVIC_ITNS{line >> 5} disagree on whether line {line} is secure");
        }

        if (target[line & 31])
        {
            throw target.Error($"sends line {line} to the non-secure state, which is not modelled");
        }
    }

    private Interrupts? Role(int line) => _links[line][8, 0] switch
    {
        PoegD => Interrupts.OverCurrent,
        ScanEndGroup0 => Interrupts.Current,
        Agt0 => Interrupts.Speed,
        Agt1 => Interrupts.Relay,
        _ => null,
    };

    private void WriteLink(int line, uint value)
    {
        // Software can clear a request but not set one.
        _links[line].Value = value & (_links[line].Value | 0x1FF);
        if (!_linkedLines.Contains(line))
        {
            _linkedLines.Add(line);
        }

        RaiseLevels();
    }
}
