namespace MotorControl.Simulation.Renesas;

/// <summary>One of the RA6T2's module-stop registers. A write to it is buffered, so a release counts only once it is read back.</summary>
internal sealed class Ra6t2ModuleStopModel
{
    private readonly string _name;
    private readonly Register _stops;
    private uint _unconfirmed;

    public Ra6t2ModuleStopModel(RegisterMap map, string name, uint address)
    {
        _name = name;
        _stops = map.Add32(name, address).Reset(uint.MaxValue).OnWrite(Write).OnRead(Read);
    }

    public Module this[int bit] => new(_stops, _name, bit, () => _unconfirmed);

    private void Write(uint value)
    {
        _unconfirmed |= _stops.Value & ~value;
        _stops.Value = value;
    }

    private uint Read()
    {
        _unconfirmed = 0;
        return _stops.Value;
    }
}
