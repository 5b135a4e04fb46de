using System.Text;

namespace MotorControl.BareMetal.Builder.Objects;

/// <summary>Reads a little-endian 32-bit ELF file that the compiler or the linker has just written.</summary>
/// <remarks>ELFSharp does not read relocations, and they are most of the job.</remarks>
internal sealed class ElfFile
{
    public const int HeaderSize = 52, SectionHeaderSize = 40, SymbolSize = 16, RelocationSize = 8;
    public const int ProgramBits = 1, SymbolTable = 2, StringTable = 3, NoBits = 8, Relocations = 9;
    public const int Writable = 1, Allocated = 2, Executable = 4;

    private const int SegmentHeaderSize = 32, LoadSegment = 1;

    private readonly byte[] _file;

    public ElfFile(byte[] file)
    {
        _file = file;
        int table = Word(32);
        int names = Word(table + (Half(50) * SectionHeaderSize) + 16);
        Sections = [.. Rows(table, Half(48), SectionHeaderSize).Select(at => new Section(
            Text(names + Word(at)), Word(at + 4), Word(at + 8), Word(at + 16), Word(at + 20), Word(at + 24), Word(at + 28)))];
        Section symbols = Sections.Single(section => section.Type == SymbolTable);
        Symbols = [.. Rows(symbols.Offset, symbols.Size / SymbolSize, SymbolSize).Select(at => new Symbol(
            Text(Sections[symbols.Link].Offset + Word(at)), Word(at + 4), Word(at + 8),
            IsFunction: (file[at + 12] & 15) == 2, IsExported: file[at + 13] == 0, Half(at + 14)))];
    }

    public IReadOnlyList<Section> Sections { get; }

    public IReadOnlyList<Symbol> Symbols { get; }

    public uint Entry => (uint)Word(24);

    /// <summary>Gets what a programmer writes to the chip.</summary>
    public IEnumerable<(uint Address, byte[] Bytes)> Contents => Segments.Select(segment => (segment.StoredAt, segment.Bytes.ToArray()));

    /// <summary>Gets the same, with the address at which the program expects each part.</summary>
    public IEnumerable<Segment> Segments => Rows(Word(28), Half(44), SegmentHeaderSize)
        .Where(at => Word(at) == LoadSegment && Word(at + 16) > 0)
        .Select(at => new Segment((uint)Word(at + 8), (uint)Word(at + 12), _file.AsMemory(Word(at + 4), Word(at + 16))));

    public byte[] BytesOf(Section section) =>
        section.Type == NoBits ? new byte[section.Size] : _file.AsSpan(section.Offset, section.Size).ToArray();

    /// <returns>The relocations of one section, by their offset in it.</returns>
    public Dictionary<int, Relocation> RelocationsOf(int section) => Sections
        .Where(table => table.Type == Relocations && table.Info == section)
        .SelectMany(table => Rows(table.Offset, table.Size / RelocationSize, RelocationSize))
        .ToDictionary(Word, at => new Relocation((RelocationType)_file[at + 4], Symbols[Word(at + 4) >>> 8]));

    private static IEnumerable<int> Rows(int start, int count, int size) => Enumerable.Range(0, count).Select(row => start + (row * size));

    private int Word(int at) => BitConverter.ToInt32(_file, at);

    private int Half(int at) => BitConverter.ToUInt16(_file, at);

    private string Text(int at) => Encoding.UTF8.GetString(_file, at, Array.IndexOf(_file, (byte)0, at) - at);

    internal sealed record Section(string Name, int Type, int Flags, int Offset, int Size, int Link, int Info);

    internal sealed record Segment(uint UsedAt, uint StoredAt, ReadOnlyMemory<byte> Bytes);

    internal sealed record Symbol(string Name, int Value, int Size, bool IsFunction, bool IsExported, int Section);

    internal sealed record Relocation(RelocationType Type, Symbol Symbol);
}
