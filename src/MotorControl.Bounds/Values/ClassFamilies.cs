namespace MotorControl.Bounds.Values;

/// <summary>Resolves the virtual calls in an image from the SDK's compiler. The C route leaves none.</summary>
/// <remarks>
/// A family is a class that derives straight from object, with all its descendants. C#'s types keep a field to one family, so one store
/// into it, usually a constructor's, shows which. A virtual call can then go to that slot of any class in the family.
/// A field that is only ever seen to be given null has the empty family, and a call through it goes nowhere.
/// </remarks>
internal sealed class ClassFamilies
{
    // In a method table: the base class, and the first slot after those of object, which any family can be called through.
    private const uint BaseClass = 8, FirstOwnSlot = 32;
    private const int DeepestClass = 100;

    private static readonly Value Empty = new(Origin.Object, 0, 0);

    private readonly CodeImage _image;
    private readonly uint? _allocator;
    private readonly Dictionary<uint, uint> _familyOf;
    private readonly ILookup<uint, Symbol> _tables;

    // A static field has the family 0, and its address as its offset.
    private readonly Dictionary<(uint Family, uint Offset), Value> _fields = [];
    private readonly HashSet<(uint Family, uint Offset)> _read = [], _notOnlyNull = [];

    public ClassFamilies(CodeImage image)
    {
        _image = image;
        _allocator = image.Find("RhpNewFast")?.Address;
        Symbol[] tables =
            [.. image.Symbols.Where(symbol => _allocator is not null && symbol.Name.StartsWith("_ZTV", StringComparison.Ordinal))];
        _familyOf = tables.DistinctBy(table => table.Address).ToDictionary(table => table.Address, table => RootOf(table.Address));
        _tables = tables.ToLookup(table => _familyOf[table.Address]);
    }

    /// <summary>Gets a number that changes whenever more is learnt of a field that has been read already.</summary>
    public int Revision { get; private set; }

    /// <returns>What a call returns, if it makes an object of a known class.</returns>
    public Value? MadeBy(uint function, Value argument) =>
        function == _allocator && argument is { IsNumber: true, Offsets: [uint table] } && _familyOf.TryGetValue(table, out uint family)
            ? new Value(Origin.Object, family, 0)
            : null;

    public Value Load(Value address) => address switch
    {
        { Origin: Origin.Object, Offsets: [0] } => new(Origin.MethodTable, address.Identity, 0),
        { Origin: Origin.Object or Origin.Number, Offsets: [uint offset] } => Read((address.Identity, offset)),
        { Origin: Origin.MethodTable, Identity: 0, Offsets: [>= FirstOwnSlot] } => Value.Of(0),
        { Origin: Origin.MethodTable, Offsets: [>= FirstOwnSlot and uint slot] } => Value.Of(_tables[address.Identity]
            .Where(table => slot < table.Size)
            .Select(table => _image.Read(table.Address + slot, 4) ?? 0)
            .Where(method => (method & 1) != 0 && _image.IsFunction(method - 1))),
        _ => Value.Unknown,
    };

    public void Store(Value address, Value value)
    {
        if (_allocator is null || address is not { Origin: Origin.Object or Origin.Number, Offsets: [uint offset] })
        {
            return;
        }

        var field = (address.Identity, offset);
        Value before = Of(field);
        if (value is { Origin: Origin.Object, Identity: not 0, Offsets: [0] })
        {
            _fields[field] = _fields.TryGetValue(field, out Value earlier) && !earlier.IsSameAs(Empty) ? earlier.Join(value) : value;
        }
        else if (address.Origin == Origin.Object && (value is { IsNumber: true, Offsets: [0] } || value.IsSameAs(Empty)))
        {
            _fields.TryAdd(field, Empty);
        }
        else
        {
            _notOnlyNull.Add(field);
        }

        Revision += _read.Contains(field) && !before.IsSameAs(Of(field)) ? 1 : 0;
    }

    private Value Read((uint Family, uint Offset) field)
    {
        _read.Add(field);
        return Of(field);
    }

    private Value Of((uint Family, uint Offset) field) =>
        _fields.GetValueOrDefault(field) is var value && value.IsSameAs(Empty) && _notOnlyNull.Contains(field) ? Value.Unknown : value;

    private uint RootOf(uint table)
    {
        uint BaseOf(uint derived) => _image.Read(derived + BaseClass, 4) ?? 0;
        for (int depth = 0; depth < DeepestClass && BaseOf(table) != 0 && BaseOf(BaseOf(table)) != 0; depth++)
        {
            table = BaseOf(table);
        }

        return table;
    }
}
