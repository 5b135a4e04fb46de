namespace MotorControl.Simulation.Renesas;

/// <summary>One of the V850ES/IE2's converters, running continuously. It refreshes its results once in each carrier period.</summary>
internal sealed class AdaModel
{
    private readonly Register _mode;
    private readonly Register _lastChannel;
    private readonly Register[] _results;

    public AdaModel(RegisterMap map, string name, uint address)
    {
        _mode = map.Add8($"{name}M0", address).Bits(0x90);
        map.Add8($"{name}M1", address + 0x01).LockedBy(() => _mode[7] ? "the converter runs" : null);
        _lastChannel = map.Add8($"{name}S", address + 0x02).Bits(3);
        _results = [.. Enumerable.Range(0, 4).Select(n => map.Add16($"{name}CR{n}", address + 0x10 + (2 * (uint)n)).ReadOnly())];
    }

    /// <summary>Converts a 10-bit code, if the converter runs and has that channel selected or in its scan.</summary>
    public void Convert(int channel, int code)
    {
        if (_mode[7] && (channel == _lastChannel.Value || (_mode[4] && channel < _lastChannel.Value)))
        {
            _results[channel].StoreResult(code, shift: 6);
        }
    }
}
