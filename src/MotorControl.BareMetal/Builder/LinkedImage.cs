using MotorControl.BareMetal.Builder.Objects;
using MotorControl.BareMetal.Builder.Thumb;

namespace MotorControl.BareMetal.Builder;

/// <summary>The addresses from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.</summary>
internal readonly record struct Extent(long Start, long End)
{
    public long Length => End - Start;

    public static Extent Of(long start, long length) => new(start, start + length);

    public bool Holds(Extent other) => Start <= other.Start && other.End <= End;

    public bool Overlaps(Extent other) => Math.Max(Start, other.Start) < Math.Min(End, other.End);
}

/// <summary>What the runtime does with RAM before Main: its Startup.MemoryMap.</summary>
/// <param name="Source">Where the first values of the static fields are stored.</param>
/// <param name="Copied">Where it copies them to.</param>
/// <param name="Zeroed">What it clears.</param>
/// <param name="Heap">What it allocates from.</param>
internal sealed record MemoryMap(uint Source, Extent Copied, Extent Zeroed, Extent Heap);

/// <summary>A symbol of the program, and how many bytes before it belong to it.</summary>
internal sealed record Part(string Name, PieceKind Kind, int Prefix);

/// <summary>Where the linker has really put each piece.</summary>
internal sealed class LinkedImage
{
    private readonly Part[] _pieces;
    private readonly ILookup<string, ElfFile.Symbol> _symbols;

    public LinkedImage(string path, Part[] pieces)
    {
        (Path, _pieces) = (path, pieces);
        Elf = new ElfFile(File.ReadAllBytes(path));
        _symbols = Elf.Symbols.ToLookup(symbol => symbol.Name);
    }

    public string Path { get; }

    public ElfFile Elf { get; }

    public Extent Vectors => ExtentOf(StartupCode.VectorTable);

    public Extent Stack => new(ExtentOf(StartupCode.StackLimit).Start, ExtentOf(StartupCode.StackTop).Start);

    /// <summary>Gets the table as the chip will read it, or null if the chip has none at its symbol.</summary>
    public MemoryMap? MemoryMap =>
        Enumerable.Range(0, 5).Select(i => WordAt(ExtentOf(StartupCode.MemoryMap).Start + (4 * i))).ToArray()
            is [uint source, uint data, uint zeroed, uint heap, uint end]
            ? new(source, new(data, zeroed), new(zeroed, heap), new(heap, end))
            : null;

    /// <returns>What a C compiler's object file puts in the chip's memory.</returns>
    public static Part[] PartsOf(ElfFile compiled) =>
    [
        .. from kind in new[] { PieceKind.Vectors, PieceKind.Code, PieceKind.Constant, PieceKind.Variable, PieceKind.Zeroed }
           from symbol in compiled.Symbols
           where symbol.Size > 0 && compiled.Sections.ElementAtOrDefault(symbol.Section)?.Name == ObjectWriter.SectionName(kind)
           select new Part(symbol.Name, kind, symbol.Value & (symbol.IsFunction ? ~1 : ~0)),
    ];

    /// <returns>All that the pieces of a kind span, or null if they take no space. They form one section, and so lie together.</returns>
    public Extent? ExtentOf(PieceKind kind) => _pieces.Where(piece => piece.Kind == kind)
        .Select(piece => (piece.Prefix, Extent: ExtentOf(piece.Name)))
        .Select(each => each.Extent with { Start = each.Extent.Start - each.Prefix })
        .Where(extent => extent.Length > 0)
        .ToList() is { Count: > 0 } all
        ? new(all.Min(extent => extent.Start), all.Max(extent => extent.End))
        : null;

    /// <returns>Where a programmer writes what the program expects at <paramref name="used"/>, or null if nowhere.</returns>
    public long? StoredAt(Extent used) => Elf.Segments.Where(segment => Extent.Of(segment.UsedAt, segment.Bytes.Length).Holds(used))
        .Select(segment => (long?)(used.Start - segment.UsedAt + segment.StoredAt))
        .FirstOrDefault();

    /// <returns>The word that a programmer writes at an address, or null if it writes none.</returns>
    public uint? WordAt(long address) => Elf.Segments
        .Where(segment => Extent.Of(segment.StoredAt, segment.Bytes.Length).Holds(Extent.Of(address, sizeof(uint))))
        .Select(segment => (uint?)BitConverter.ToUInt32(segment.Bytes.Span[(int)(address - segment.StoredAt)..]))
        .FirstOrDefault();

    /// <param name="request">The chip's memory.</param>
    /// <param name="lowAddresses">The symbols that the code loads with one instruction.</param>
    /// <returns>The shortcuts that these addresses rule out.</returns>
    public Shortcuts WrongShortcuts(BuildRequest request, IEnumerable<string> lowAddresses)
    {
        // The linker cuts the address in a lone movw down to 16 bits, and says nothing.
        bool areLow = lowAddresses.All(name => ExtentOf(name).End < 0x1_0000);

        // A script with regions of its own may describe a chip that has no memory at 0.
        bool isZeroFlash = request.FlashOrigin == 0 && request.Flash.Holds(Vectors);
        return (areLow ? Shortcuts.None : Shortcuts.LowAddresses) | (isZeroFlash ? Shortcuts.None : Shortcuts.NoNullChecks);
    }

    private Extent ExtentOf(string name) => _symbols[name].FirstOrDefault() is { } symbol
        ? Extent.Of((uint)symbol.Value & (symbol.IsFunction ? ~1u : ~0u), symbol.Size)
        : throw new BuildException(Advice.BadLayout($"it lacks {name}", "The linker script must discard none of the program's sections."));
}
