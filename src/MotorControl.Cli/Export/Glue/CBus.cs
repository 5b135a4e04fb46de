using MotorControl.Hal.Renesas;

namespace MotorControl.Cli.Export.Glue;

/// <summary>The way from an exported register driver to its chip. The C decides whether that is memory or a model.</summary>
internal readonly struct CBus : IRegisterBus
{
    public byte Read8(uint address) => CFunctions.Read8(address);

    public ushort Read16(uint address) => CFunctions.Read16(address);

    public uint Read32(uint address) => CFunctions.Read32(address);

    public void Write8(uint address, byte value) => CFunctions.Write8(address, value);

    public void Write16(uint address, ushort value) => CFunctions.Write16(address, value);

    public void Write32(uint address, uint value) => CFunctions.Write32(address, value);
}
