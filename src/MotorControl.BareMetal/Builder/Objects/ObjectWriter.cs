using System.Text;
using MotorControl.BareMetal.Builder.Thumb;

namespace MotorControl.BareMetal.Builder.Objects;

/// <summary>Writes pieces as a relocatable ELF file with one section for each kind.</summary>
internal sealed class ObjectWriter
{
    private const int GlobalObject = 0x11, GlobalFunction = 0x12, GlobalUnknown = 0x10, ArmAttributes = 0x7000_0003, Absolute = 0xFFF1;

    // The address that .host_text pretends to have. No chip has memory there, so code that reads such a string faults.
    private const int HostTextAddress = unchecked((int)0x9F00_0000);

    // In the order of PieceKind.
    private static readonly (string Name, int Type, int Flags)[] Kinds =
    [
        (".vectors", ElfFile.ProgramBits, ElfFile.Allocated),
        (".text", ElfFile.ProgramBits, ElfFile.Allocated | ElfFile.Executable),
        (".rodata", ElfFile.ProgramBits, ElfFile.Allocated),
        (".data", ElfFile.ProgramBits, ElfFile.Allocated | ElfFile.Writable),
        (".bss", ElfFile.NoBits, ElfFile.Allocated | ElfFile.Writable),
        (".host_text", ElfFile.ProgramBits, 0),
    ];

    // Tells linkers, disassemblers and debuggers the target. Pairs of tag and value: Armv8-M Mainline, the M profile, Thumb only,
    // the VFPv4 subset that the code generator uses, single precision only, floats passed in FPU registers.
    private static readonly byte[] Attributes =
        [(byte)'A', 29, 0, 0, 0, .. "aeabi\0"u8, 1, 19, 0, 0, 0, 6, 17, 7, (byte)'M', 8, 0, 9, 3, 10, 6, 27, 1, 28, 1];

    private readonly List<byte>[] _contents = [.. Kinds.Select(_ => new List<byte>())];
    private readonly List<byte>[] _relocations = [.. Kinds.Select(_ => new List<byte>())];
    private readonly List<byte> _strings = [0];
    private readonly List<byte> _symbols = [.. new byte[ElfFile.SymbolSize]];
    private readonly Dictionary<string, int> _symbolNumbers = [];
    private int _firstGlobalSymbol;

    public static byte[] Write(List<Piece> pieces, PieceSet program)
    {
        var writer = new ObjectWriter();
        writer.AddPieces(pieces, program);
        return writer.Finish();
    }

    public static string SectionName(PieceKind kind) => Kinds[(int)kind].Name;

    private static int SectionOf(PieceKind kind) => (int)kind + 1;

    private static byte[] Words(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static void Align(List<byte> bytes) => bytes.AddRange(new byte[-bytes.Count & 3]);

    private void AddPieces(List<Piece> pieces, PieceSet program)
    {
        var layouts = pieces.Where(piece => piece.Kind == PieceKind.Code)
            .ToDictionary(piece => piece, piece => new CodeLayout(piece.Instructions));
        var pending = new List<(PieceKind Kind, int At, RelocationType Type, string Symbol)>();
        var globals = new List<Action>();

        // Bit 1 of a function pointer marks it as a special kind, so a method whose address is taken must start on a word.
        var pointedAt = pieces
            .SelectMany(piece => piece.Instructions.Where(each => each.Form is Form.LoadAddress or Form.LoadLowAddress)
                .Select(each => each.Target)
                .Concat(piece.Pointers.Values))
            .Select(place => program.Find(place.Symbol))
            .ToHashSet();

        // $t and $d tell a disassembler where Thumb code and data begin. They are local, and so must come first.
        AddSymbol("$t", 0, 0, 0, SectionOf(PieceKind.Code));
        foreach (Piece piece in pieces)
        {
            List<byte> section = _contents[(int)piece.Kind];
            bool isCode = piece.Kind == PieceKind.Code;
            if (!isCode || layouts[piece].Literals.Any() || pointedAt.Contains(piece))
            {
                Align(section);
            }

            int start = section.Count;
            byte[] bytes = isCode ? layouts[piece].Encode(Relocate) : [.. piece.Data];
            foreach ((int at, Place place) in piece.Pointers)
            {
                BitConverter.TryWriteBytes(bytes.AsSpan(at), Relocate(at, RelocationType.Absolute, place));
            }

            section.AddRange(bytes);
            foreach (int literal in isCode ? layouts[piece].Literals : [])
            {
                AddSymbol("$d", start + literal, 0, 0, SectionOf(PieceKind.Code));
                if (!layouts[piece].Literals.Contains(literal + 4))
                {
                    AddSymbol("$t", start + literal + 4, 0, 0, SectionOf(PieceKind.Code));
                }
            }

            (int value, int home) = piece.Kind == PieceKind.HostText
                ? (HostTextAddress + start, Absolute)
                : (start + (isCode ? 1 : piece.Prefix), SectionOf(piece.Kind));
            foreach (string name in program.PublishedNames.Where(pair => pair.Value == piece).Select(pair => pair.Key).Prepend(piece.Name))
            {
                globals.Add(() => AddSymbol(name, value, bytes.Length - piece.Prefix, isCode ? GlobalFunction : GlobalObject, home));
            }

            // Returns the addend. A place inside a method, such as a case of a switch, has moved with its instruction.
            int Relocate(int at, RelocationType type, Place place)
            {
                Piece? target = program.Find(place.Symbol);
                pending.Add((piece.Kind, start + at, type, target?.Name ?? place.Symbol));
                return target?.Kind == PieceKind.Code ? layouts[target].OffsetOf(place.Offset & ~1) : place.Offset;
            }
        }

        _firstGlobalSymbol = _symbols.Count / ElfFile.SymbolSize;
        globals.ForEach(add => add());
        foreach ((PieceKind kind, int at, RelocationType type, string symbol) in pending)
        {
            int number = _symbolNumbers.TryGetValue(symbol, out int known) ? known : AddSymbol(symbol, 0, 0, GlobalUnknown, 0);
            _relocations[(int)kind].AddRange(Words(at, (number << 8) | (int)type));
        }
    }

    private int AddSymbol(string name, int value, int size, int kind, int section)
    {
        _symbols.AddRange(Words(AddString(name), value, size, kind | (section << 16)));
        return _symbolNumbers[name] = (_symbols.Count / ElfFile.SymbolSize) - 1;
    }

    private int AddString(string text)
    {
        int at = _strings.Count;
        _strings.AddRange(Encoding.UTF8.GetBytes(text + '\0'));
        return at;
    }

    private byte[] Finish()
    {
        int symbolSection = (2 * Kinds.Length) + 2;
        List<byte> body = [], headers = [.. new byte[ElfFile.SectionHeaderSize]];
        for (int i = 0; i < Kinds.Length; i++)
        {
            AddSection(Kinds[i].Name, Kinds[i].Type, Kinds[i].Flags, _contents[i]);
        }

        for (int i = 0; i < Kinds.Length; i++)
        {
            AddSection(".rel" + Kinds[i].Name, ElfFile.Relocations, 0, _relocations[i], symbolSection, i + 1, ElfFile.RelocationSize);
        }

        AddSection(".ARM.attributes", ArmAttributes, 0, [.. Attributes]);
        AddSection(".symtab", ElfFile.SymbolTable, 0, _symbols, symbolSection + 1, _firstGlobalSymbol, ElfFile.SymbolSize);
        AddSection(".strtab", ElfFile.StringTable, 0, _strings);

        // A relocatable file for Arm, EABI version 5 with hardware floating point.
        int count = headers.Count / ElfFile.SectionHeaderSize;
        byte[] header = Words(
            0x464C_457F, 0x0001_0101, 0, 0, 0x0028_0001, 1, 0, 0, ElfFile.HeaderSize + body.Count, 0x0500_0400,
            ElfFile.HeaderSize, ElfFile.SectionHeaderSize << 16, count | ((count - 1) << 16));
        return [.. header, .. body, .. headers];

        void AddSection(string name, int type, int flags, List<byte> bytes, int link = 0, int info = 0, int rowSize = 0)
        {
            int nameAt = AddString(name);
            headers.AddRange(Words(nameAt, type, flags, 0, ElfFile.HeaderSize + body.Count, bytes.Count, link, info, 4, rowSize));
            body.AddRange(bytes);
            Align(body);
        }
    }
}
