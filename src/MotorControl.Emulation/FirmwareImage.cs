using System.Text;
using ELFSharp.ELF;
using ELFSharp.ELF.Sections;
using ELFSharp.ELF.Segments;
using MotorControl.Simulation;

namespace MotorControl.Emulation;

/// <summary>A linked Cortex-M33 or RX program: what goes into flash, and its symbols.</summary>
internal sealed class FirmwareImage
{
    // A Cortex-M33 part has a few megabytes of flash at most; a file that claims far more is something else.
    private const int LargestFile = 64 << 20, LargestMemory = 8 << 20;

    // Where strings pretend to be in an image that keeps them out of its flash.
    private const uint HostTextAddress = 0x9F00_0000;

    private const Machine Rx = (Machine)173;

    private readonly byte[] _hostText;
    private readonly Dictionary<string, uint> _addresses = [];
    private readonly List<(uint Start, uint Size, string Name)> _ranges = [];

    private FirmwareImage(string path, ELF<uint> elf)
    {
        (Path, IsRx) = (path, elf.Machine == Rx);
        foreach (SymbolEntry<uint> symbol in elf.GetSections<SymbolTable<uint>>().SelectMany(table => table.Entries))
        {
            // GCC for RX puts an underscore before each name. On Arm, a function's lowest bit stands for Thumb.
            string name = IsRx && symbol.Name.StartsWith('_') ? symbol.Name[1..] : symbol.Name;
            uint address = symbol.Type == SymbolType.Function && !IsRx ? symbol.Value & ~1u : symbol.Value;
            _addresses[name] = address;
            _ranges.Add((address, symbol.Size, name));
        }

        _hostText = elf.TryGetSection(".host_text", out Section<uint> text) ? text.GetContents() : [];
        FlashOrigin = AddressOf("__vectors");
        RamOrigin = AddressOf("__ram_start");
        RamSize = AddressOf("__ram_end") - RamOrigin;
        var parts = elf.Segments.Where(segment => segment is { Type: SegmentType.Load, FileSize: > 0 })
            .ToLookup(segment => (long)segment.PhysicalAddress - FlashOrigin is >= 0 and < LargestMemory);
        Flash = new byte[parts[true].Max(part => part.PhysicalAddress - FlashOrigin + Math.Min(part.FileSize, LargestMemory))];
        foreach (Segment<uint> part in parts[true])
        {
            part.GetFileContents().CopyTo(Flash, part.PhysicalAddress - FlashOrigin);
        }

        FlashUsed = (int)parts[true].Sum(part => part.FileSize);
        OptionWords = parts[false]
            .SelectMany(part => part.GetFileContents().Chunk(4)
                .Select((word, index) => (At: part.PhysicalAddress + (4 * (uint)index), word)))
            .ToDictionary(each => each.At, each => BitConverter.ToUInt32(each.word));
        if (RamSize is 0 or > LargestMemory)
        {
            throw new SimulationException($"{path} claims {RamSize} bytes of RAM, but the emulator allows 1 to {LargestMemory}.");
        }
    }

    public string Path { get; }

    public bool IsRx { get; }

    /// <summary>Gets the address of the vector table, where <see cref="Flash"/> starts.</summary>
    public uint FlashOrigin { get; }

    public byte[] Flash { get; }

    /// <summary>Gets the bytes of that which are programmed. An RX has a gap before the vectors at the end.</summary>
    public int FlashUsed { get; }

    /// <summary>Gets the words programmed outside the code flash, by address.</summary>
    public IReadOnlyDictionary<uint, uint> OptionWords { get; }

    public uint RamOrigin { get; }

    public uint RamSize { get; }

    /// <summary>Gets the bytes set aside for the stack.</summary>
    public int StackSize => (int)(AddressOf("__stack_top") - AddressOf("__stack_limit"));

    /// <summary>Gets the bytes of RAM that static fields take.</summary>
    public int StaticSize => (int)(AddressOf("__heap_start") - AddressOf("__stack_top"));

    /// <exception cref="SimulationException">The file is missing, or is not an image built with MotorControl.BareMetal.</exception>
    public static FirmwareImage Load(string path, bool isRx = false)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            if (file.Length > LargestFile || !ELFReader.TryLoad(file, false, out IELF any)
                || any is not ELF<uint> elf || elf.Machine != (isRx ? Rx : Machine.ARM))
            {
                throw new SimulationException(
                    $"{path} is not an ELF file for {(isRx ? "an RX" : "a 32-bit Arm")} processor. Give the .elf that the build made.");
            }

            return new FirmwareImage(path, elf);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new SimulationException(
                $"The firmware image {path} {(File.Exists(path) ? "cannot be read" : "is not an existing file")}.");
        }
        catch (Exception error) when (error is not SimulationException)
        {
            // ELFSharp has no exception of its own: a damaged file fails in whichever way the damage leads to.
            throw new SimulationException($"{path} is damaged or cut short. Build it again.");
        }
    }

    public bool Has(string symbol) => _addresses.ContainsKey(symbol);

    public uint AddressOf(string symbol) => _addresses.TryGetValue(symbol, out uint address)
        ? address
        : throw new SimulationException($"{Path} has no symbol {symbol}. Build it with MotorControl.BareMetal, and do not strip it.");

    /// <returns>The method or table that holds an address. Where it has two names, the longer: the other is only its entry point.</returns>
    public string NameAt(uint address) =>
        _ranges.Where(range => address - range.Start < range.Size).Select(range => range.Name).MaxBy(name => name.Length)
            ?? $"0x{address:X8}";

    /// <returns>The string literal at an address, or null if there is none.</returns>
    public string? TextAt(uint address)
    {
        // A string is its type, its length and its UTF-16 characters.
        (byte[] memory, uint offset) =
            address - HostTextAddress < LargestMemory ? (_hostText, address - HostTextAddress) : (Flash, address - FlashOrigin);
        long room = memory.Length - (offset + 8L);
        long size = address != 0 && room >= 0 ? 2L * BitConverter.ToUInt32(memory, (int)offset + 4) : long.MaxValue;
        return size <= room ? Encoding.Unicode.GetString(memory, (int)offset + 8, (int)size) : null;
    }

    /// <returns>The address in a slot of the vector table, or 0 past the end of the flash.</returns>
    public uint Vector(int number) => (4 * number) + 4 <= Flash.Length ? BitConverter.ToUInt32(Flash, 4 * number) : 0;

    /// <returns>The Thumb instruction at an address, first halfword on top; above 0xFFFF if it is four bytes long.</returns>
    public uint InstructionAt(uint address)
    {
        uint first = HalfwordAt(address);
        return first < 0xE800 ? first : (first << 16) | HalfwordAt(address + 2);
    }

    private uint HalfwordAt(uint address) =>
        address - FlashOrigin < Flash.Length - 1 ? BitConverter.ToUInt16(Flash, (int)(address - FlashOrigin)) : 0u;
}
