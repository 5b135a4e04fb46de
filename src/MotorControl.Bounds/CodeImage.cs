using ELFSharp.ELF;
using ELFSharp.ELF.Sections;

namespace MotorControl.Bounds;

internal sealed record Symbol(string Name, uint Address, uint Size, bool IsFunction, bool IsWeak);

/// <summary>The code, constants, symbols and vectors of any linked Cortex-M program.</summary>
internal sealed class CodeImage
{
    private const int LargestFile = 256 << 20, SystemVectors = 16, MostVectors = 496;

    // The tables of functions that run before main are marked as writable, although they lie in flash.
    private const SectionType InitArray = (SectionType)14, PreinitArray = (SectionType)16;

    private readonly Region[] _regions;
    private readonly ILookup<uint, Symbol> _functions;
    private readonly uint[] _starts;
    private readonly Dictionary<string, uint[]> _named = [];

    private CodeImage(string path, ELF<uint> elf)
    {
        _regions = [.. elf.Sections.Where(section => section.Flags.HasFlag(SectionFlags.Allocatable) && section.Type != SectionType.NoBits)
            .Select(section => new Region(
                section.LoadAddress,
                section.Size <= LargestFile ? section.GetContents() : throw new InvalidDataException(),
                IsCode: section.Flags.HasFlag(SectionFlags.Executable),
                IsConstant: !section.Flags.HasFlag(SectionFlags.Writable) || section.Type is InitArray or PreinitArray))];
        Symbols = [.. elf.GetSections<SymbolTable<uint>>().SelectMany(table => table.Entries).Select(each => new Symbol(
            each.Name, each.Type == SymbolType.Function ? each.Value & ~1u : each.Value, each.Size, each.Type == SymbolType.Function,
            each.Binding == SymbolBinding.Weak))];
        _functions = Symbols.Where(symbol => symbol.IsFunction).ToLookup(symbol => symbol.Address);
        _starts = [.. _functions.Select(function => function.Key).Order()];
        Vectors = _starts.Length == 0
            ? throw new BoundException($"{path} has no symbols. Give the .elf as the linker made it, before it is stripped.")
            : FindVectors(elf.EntryPoint) ?? throw new BoundException(
                $"{path} has no Cortex-M vector table: a stack pointer and then the entry point, at the start of a "
                + "section or at __vectors.");
    }

    public IReadOnlyList<Symbol> Symbols { get; }

    public IReadOnlyList<uint> Vectors { get; }

    public uint StackTop => Vectors[0];

    /// <exception cref="BoundException">The file is missing, or is not such a program.</exception>
    public static CodeImage Load(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return file.Length <= LargestFile && ELFReader.TryLoad(file, false, out IELF any)
                && any is ELF<uint> { Machine: Machine.ARM, Type: FileType.Executable, Endianess: ELFSharp.Endianess.LittleEndian } elf
                ? new(path, elf)
                : throw new BoundException(
                    $"{path} is not a linked ELF file for a 32-bit Arm processor. Give the .elf that the build made.");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new BoundException($"The firmware image {path} {(File.Exists(path) ? "cannot be read" : "is not an existing file")}.");
        }
        catch (Exception error) when (error is not BoundException)
        {
            // ELFSharp has no exception of its own.
            throw new BoundException($"{path} is damaged or cut short. Build it again.");
        }
    }

    public Symbol? Find(string name) => Symbols.FirstOrDefault(symbol => symbol.Name == name);

    public bool IsFunction(uint address) => _functions.Contains(address);

    /// <returns>The function that holds an address. Where it has several names, the longest that is not a weak alias.</returns>
    public Symbol? FunctionAt(uint address)
    {
        int found = Array.BinarySearch(_starts, address), index = found < 0 ? ~found - 1 : found;
        return index < 0 || InstructionAt(address) is null ? null : NamesAt(_starts[index]).MaxBy(symbol => symbol.Name.Length);
    }

    public string NameAt(uint address) => FunctionAt(address)?.Name ?? "The code";

    /// <returns>The same, but the shortest, which is the name of an entry point.</returns>
    public string HandlerAt(uint address) => NamesAt(address).MinBy(symbol => symbol.Name.Length)?.Name ?? $"0x{address:X}";

    /// <returns>The addresses of the functions of this name, or else of those whose names end in it. GCC's clones count too.</returns>
    public uint[] FunctionsNamed(string name)
    {
        uint[] Matching(Func<string, bool> matches) =>
            [.. _functions.Where(names => names.Any(each => matches(each.Name) || matches(each.Name.Split('.')[0])))
                .Select(names => names.Key)];
        return _named.TryGetValue(name, out uint[]? known) ? known : _named[name] = Matching(each => each == name) is [_, ..] exact
            ? exact
            : Matching(each => each.EndsWith("_" + name, StringComparison.Ordinal));
    }

    /// <returns>The constant at an address, or null if the address is that of a variable or a register.</returns>
    public uint? Read(uint address, int size) => Read(address, size, isCode: false);

    /// <returns>The Thumb instruction at an address, first halfword on top; or null if there is no code.</returns>
    public uint? InstructionAt(uint address) => Read(address, 2, isCode: true) is var first && first >= 0xE800
        ? (first << 16) | Read(address + 2, 2, isCode: true)
        : first;

    private IEnumerable<Symbol> NamesAt(uint address) =>
        _functions[address].Where(symbol => !symbol.IsWeak || _functions[address].All(each => each.IsWeak));

    private uint? Read(uint address, int size, bool isCode)
    {
        foreach (Region region in _regions)
        {
            if ((isCode ? region.IsCode : region.IsConstant) && region.Read(address, size) is { } value)
            {
                return value;
            }
        }

        return null;
    }

    private uint[]? FindVectors(uint entry)
    {
        uint? named = Find("__vectors")?.Address;
        IEnumerable<uint> starts = named is null ? _regions.Select(region => region.Start).Order() : [named.Value];
        foreach ((uint start, Region region) in starts.SelectMany(_ => _regions, (start, region) => (start, region)))
        {
            if (region.Read(start, 4) % 4 == 0 && region.Read(start + 4, 4) is uint reset && (named is not null || reset == (entry | 1)))
            {
                // Some start-up files give the table no size, and some declare the system's vectors apart from the chip's.
                uint size = Symbols.Where(symbol => symbol.Address == start && !symbol.IsFunction).Select(symbol => symbol.Size)
                    .DefaultIfEmpty().Max();
                return [.. Enumerable.Range(0, size > 4 * SystemVectors ? (int)Math.Min(size / 4, MostVectors) : MostVectors)
                    .Select(number => start + (4 * (uint)number))
                    .TakeWhile(at => at <= start + 4 || (region.Read(at, 4) is not null && !IsFunction(at)))
                    .Select(at => region.Read(at, 4)!.Value)];
            }
        }

        return null;
    }

    private sealed record Region(uint Start, byte[] Bytes, bool IsCode, bool IsConstant)
    {
        public uint? Read(uint address, int size) => (long)(address - Start) + size > Bytes.Length ? null : size switch
        {
            1 => Bytes[address - Start],
            2 => BitConverter.ToUInt16(Bytes, (int)(address - Start)),
            _ => BitConverter.ToUInt32(Bytes, (int)(address - Start)),
        };
    }
}
