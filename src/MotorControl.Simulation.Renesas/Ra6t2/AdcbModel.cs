namespace MotorControl.Simulation.Renesas;

/// <summary>The RA6T2's ADC_B in single-scan mode with 12-bit unsigned results, for scan groups 0 to 3.</summary>
internal sealed class AdcbModel
{
    private const int Groups = 4;
    private const uint InvalidResult = 1u << 31;
    private const int PseudoDifferential = 1;

    private readonly AdcbCalibrationModel _calibration;
    private readonly Func<int, int> _convert;
    private readonly Register[] _triggers;
    private readonly Register[] _results;
    private readonly Register[] _amplifiers;
    private readonly List<(Register Select, Register Format)> _usedChannels = [];
    private readonly Register _enabledGroups;
    private readonly Register _units;
    private readonly Register _interruptEnables;
    private readonly Register _triggerEnables;
    private readonly Register _scanEnds;

    /// <param name="map">The chip.</param>
    /// <param name="module">The converter's module.</param>
    /// <param name="convert">Gives the code of an analog channel, or a negative number if there is no valid one.</param>
    public AdcbModel(RegisterMap map, Module module, Func<int, int> convert)
    {
        Register Add(string name, uint offset) => map.Add32(name, 0x40170000 + offset, module);
        Register[] AddEach(int count, string name, uint offset, uint stride) =>
            [.. Enumerable.Range(0, count).Select(n => Add($"{name}{n}", offset + (stride * (uint)n)))];

        _convert = convert;
        _calibration = new AdcbCalibrationModel(Add);
        Add("ADSYCR", 0x00C).Reset(5).Bits(0x3_07FF);
        Add("ADMDR", 0x040).Bits(0);
        Add("ADGSPCR", 0x044).Bits(0x0F0F);
        _enabledGroups = Add("ADSGER", 0x048).Bits(0xF);
        _units = Add("ADSGCR0", 0x04C).Bits(0x0101_0101);
        _interruptEnables = Add("ADINTCR", 0x05C).Bits(0xF);
        _triggers = AddEach(Groups, "ADTRGGPT", 0x0C8, 0x10);
        Array.ForEach(AddEach(8, "ADSSTR", 0x240, 4), times => times.Reset(0x2_0002));
        Add("ADCNVSTR", 0x260).Reset(0x0303).Bits(0x3F3F);
        Add("ADCALSTCR", 0x264).Reset(0x3_0002).Bits(0x3F_03FF);
        Add("ADSHSTR0", 0x288).Reset(0x2_0004).Bits(0x7_00FF);
        Add("ADSHSTR1", 0x294).Reset(0x2_0004).Bits(0x7_00FF);
        Add("ADCALSHCR", 0x2B0).Reset(0x2_0004).Bits(0x7_00FF);
        _amplifiers = AddEach(4, "ADPGACR", 0x2C0, 4);
        Array.ForEach(_amplifiers, amplifier => amplifier.Bits(0x1_0002));
        _triggerEnables = Add("ADTRGENR", 0xC08).Bits(0xF);
        Add("ADERSR", 0xC88).ReadOnly();
        Add("ADERSCR", 0xC8C).WriteOnly();
        Add("ADOVFERSR", 0xCA0).ReadOnly();
        Add("ADOVFERSCR", 0xCB4).WriteOnly();
        _scanEnds = Add("ADSCANENDSR", 0xD50).ReadOnly();
        Add("ADSCANENDSCR", 0xD54).WriteOnly().OnWrite(value => _scanEnds.Value &= ~value);

        foreach (var (select, format) in AddEach(37, "ADCHCR", 0x600, 0x10).Zip(AddEach(37, "ADDOPCRC", 0x60C, 0x10)))
        {
            select.Bits(0xF_7F1F).AfterWrite(() =>
            {
                _usedChannels.Remove((select, format));
                _usedChannels.AddRange(select[4, 0] == 0 ? [] : [(select, format)]);
            });
        }

        _results = AddEach(29, "ADDR", 0x1000, 4);
        foreach (var (channel, result) in _results.Index())
        {
            int unit = CanReach(0, channel) ? 0 : 1;
            result.ReadOnly().OnRead(() =>
                _calibration.IsCalibrated(unit) ? result.Value : throw result.Error("was read before calibration"));
        }
    }

    /// <summary>Gives each amplifier the input mode that it has after reset: bit n at 1 makes amplifier n pseudo-differential.</summary>
    public void ResetInputModes(uint modes)
    {
        foreach (var (n, amplifier) in _amplifiers.Index())
        {
            amplifier.Set(PseudoDifferential, ((modes >> n) & 1) != 0);
        }
    }

    /// <summary>Scans the groups that listen to request A of any of the GPT channels named by a mask.</summary>
    /// <returns>Whether group 0 ended with its interrupt enabled.</returns>
    public bool Trigger(uint gptChannels)
    {
        uint started = 0;
        for (int group = 0; group < Groups; group++)
        {
            started |= (_triggers[group].Value & gptChannels) != 0 ? 1u << group : 0;
        }

        started &= _enabledGroups.Value & _triggerEnables.Value;
        foreach (var (select, format) in _usedChannels)
        {
            int group = select[4, 0] - 1;
            if (((started >> group) & 1) != 0)
            {
                Convert(select, format, _units[8 * group] ? 1 : 0);
            }
        }

        _scanEnds.Value |= started;
        return (started & _interruptEnables.Value & 1) != 0;
    }

    private static bool CanReach(int unit, int channel) =>
        channel is >= 20 and <= 28 || (unit == 0 ? channel is <= 5 or (>= 12 and <= 17) : channel is (>= 6 and <= 11) or 18 or 19);

    private void Convert(Register select, Register format, int unit)
    {
        int channel = select[14, 8];
        if (!CanReach(unit, channel))
        {
            throw select.Error($"selects AN{channel:000}, which unit {unit} cannot reach");
        }

        if (!_calibration.IsCalibrated(unit))
        {
            throw _triggerEnables.Error($"starts unit {unit} before calibration");
        }

        if (format.Value != 0x0012_0000)
        {
            throw format.Error("selects a format other than 12 bits unsigned, which is not modelled");
        }

        // Amplifiers 0 to 2 each take a pair of AN000 to AN005.
        if (channel < 6 && _amplifiers[channel / 2][PseudoDifferential])
        {
            throw _amplifiers[channel / 2].Error($"is in pseudo-differential mode, but AN{channel:000} is converted single-ended");
        }

        int code = _convert(channel);
        _results[channel].Value = code < 0 ? InvalidResult : (uint)code;
    }
}
