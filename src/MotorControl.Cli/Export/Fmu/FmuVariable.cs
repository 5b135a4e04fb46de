using System.Globalization;
using MotorControl.Cli.Export.Text;

namespace MotorControl.Cli.Export.Fmu;

/// <summary>The names are those of FMI 2.0.</summary>
internal enum FmuType
{
    Real,
    Integer,
    Boolean,
}

internal enum FmuRole
{
    Time,
    Input,
    Output,
    Fixed,
    Tunable,
}

/// <summary>One variable of a unit. Its place in the unit's list is its value reference.</summary>
internal sealed record FmuVariable(string Name, FmuRole Role, FmuType Type, string Help, string Unit = "")
{
    public double Start { get; init; }

    /// <summary>Gets the limits that the unit checks when the variable is set. They keep it within its type in C.</summary>
    public (double Min, double Max) Limits { get; init; } = Type switch
    {
        FmuType.Real => (float.MinValue, float.MaxValue),
        FmuType.Integer => (int.MinValue, int.MaxValue),
        _ => (0, 1),
    };

    /// <summary>Gets the range that a tool is told of. The drive itself checks a setting's.</summary>
    public (double? Min, double? Max) Range { get; init; }

    /// <summary>Gets the name of the flag without which the drive ignores it.</summary>
    public string? Flag { get; init; }

    /// <summary>Gets the member of the exported structs that it stands for, if any.</summary>
    public string? Member { get; init; }

    /// <summary>Gets that member's type.</summary>
    public Type MemberType { get; init; } = typeof(bool);

    /// <summary>Gets whether that member counts 2^32 to a turn, where the variable is in radians.</summary>
    public bool IsRawAngle { get; init; }

    public bool IsParameter => Role is FmuRole.Fixed or FmuRole.Tunable;

    /// <summary>Gets the macro that gives its value reference in C.</summary>
    public string Macro => $"HOST_{Name.Replace('.', '_').ToUpperInvariant()}";

    /// <summary>Gives a variable for each value in one of the exported structs.</summary>
    /// <param name="whole">The struct.</param>
    /// <param name="role">Their role. A setting that cannot change is fixed even if this is tunable.</param>
    /// <param name="value">What gives the start values, or null for zeros.</param>
    public static IEnumerable<FmuVariable> AllIn(CField whole, FmuRole role, object? value) =>
        MembersOf(whole, value, new(whole.Name, role, FmuType.Boolean, "") { Member = whole.Name });

    /// <summary>Says what an enum's numbers mean. Tools differ too much in how they take FMI's own enumerations.</summary>
    public static string Legend(Type choice) =>
        (choice.IsDefined(typeof(FlagsAttribute), false) ? "A sum of: " : "Values: ")
        + string.Join(", ", Enum.GetValues(choice).Cast<Enum>().Select(each => $"{each:D} {CText.Snake($"{each}")}")) + ".";

    private static IEnumerable<FmuVariable> MembersOf(CField group, object? owner, FmuVariable around) => group.Members.SelectMany(member =>
    {
        object? value = owner is null ? null : member.Read(owner);

        // A group without a declaration, such as a dq vector, has the meaning and the unit that its members lack.
        string help = $"{around.Help} {member.Help}".Replace(" 2^32 is a turn.", "", StringComparison.Ordinal);
        string unit = member.Declaration is not null || member.Unit.Length > 0 ? member.Unit : FmuUnit.NamedIn(member.Help) ?? around.Unit;
        var own = new FmuVariable($"{around.Name}.{member.Name}", around.Role, FmuType.Boolean, help.Trim(), unit)
        {
            Role = around.Role == FmuRole.Tunable && member.Declaration is { IsLive: false } ? FmuRole.Fixed : around.Role,
            Member = $"{around.Member}.{member.Name}",
            Flag = around.Flag,
        };
        FmuVariable[] flag = member.IsOptional ? [FlagOf(member, own, value is not null)] : [];
        own = own with { Flag = own.IsParameter && member.IsOptional ? flag[0].Name : own.Flag };
        return flag.Concat(!member.IsGroup ? [Leaf(member, own, value)] : MembersOf(
            member,
            owner is null ? null : value ?? member.Declaration?.Blank ?? Activator.CreateInstance(member.Type),
            member.Declaration is null ? own : own with { Help = member.Members[0].Declaration is null ? own.Help : "", Unit = "" }));
    });

    private static FmuVariable FlagOf(CField member, FmuVariable own, bool isSet) => own with
    {
        Name = own.Name + (member.IsGroup ? ".is_set" : "_is_set"),
        Help = member.IsGroup ? $"Whether this group applies. {own.Help}"
            : $"Whether {member.Name} applies.{(member.Declaration?.Default is { } usual ? $" If not: {usual}." : "")}",
        Unit = "",
        Member = $"{own.Member}.is_set",
        Start = isSet ? 1 : 0,
    };

    private static FmuVariable Leaf(CField member, FmuVariable own, object? value)
    {
        var code = System.Type.GetTypeCode(member.Type);
        var type = code switch
        {
            TypeCode.Boolean => FmuType.Boolean,
            TypeCode.Single => FmuType.Real,
            TypeCode.UInt32 or TypeCode.Int64 or TypeCode.UInt64 when !member.Type.IsEnum => FmuType.Real,
            _ => FmuType.Integer,
        };
        string[] help =
        [
            own.Help,
            member.Type.IsEnum ? Legend(member.Type) : "",
            member.Declaration?.Bounds is { } bounds ? $"Range: {bounds}." : "",
        ];
        var leaf = new FmuVariable(
            own.Name, own.Role, type, string.Join(' ', help.Where(part => part.Length > 0)), member.IsRaw ? "rad" : own.Unit)
        {
            Member = own.Member + (member.IsOptional ? ".value" : ""),
            MemberType = member.Type,
            IsRawAngle = member.IsRaw,
            Flag = own.Flag,
            Start = value switch
            {
                null => 0,
                float real => Shortest(real),
                uint raw when member.IsRaw => (int)raw / (double)(1L << 32) * Math.Tau,
                long raw when member.IsRaw => raw / (double)(1L << 32) * Math.Tau,
                _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
            },
        };
        leaf = leaf with { Limits = member.IsRaw ? leaf.Limits : LimitsOf(code) ?? leaf.Limits };

        // The start of a setting that is not set may lie outside its range, which FMI forbids.
        return member.Declaration is not { } setting || type == FmuType.Boolean || member.IsRaw ? leaf : leaf with
        {
            Range = (Stated(setting.Min, leaf.Start >= Shortest(setting.Min)), Stated(setting.Max, leaf.Start <= Shortest(setting.Max))),
        };

        double? Stated(float limit, bool holds) =>
            !holds || Math.Abs(limit) >= (type == FmuType.Real ? float.MaxValue : int.MaxValue) ? null
            : type == FmuType.Integer ? Math.Truncate(limit)
            : Math.Abs(limit) < 1e-30f ? 0
            : Shortest(limit);
    }

    private static (double, double)? LimitsOf(TypeCode code) => code switch
    {
        TypeCode.SByte => (sbyte.MinValue, sbyte.MaxValue),
        TypeCode.Byte => (0, byte.MaxValue),
        TypeCode.Int16 => (short.MinValue, short.MaxValue),
        TypeCode.UInt16 or TypeCode.Char => (0, ushort.MaxValue),
        TypeCode.UInt32 => (0, uint.MaxValue),
        TypeCode.Int64 => (-9e18, 9e18),
        TypeCode.UInt64 => (0, 18e18),
        _ => null,
    };

    // A user should see 0.6, and not 0.6000000238418579.
    private static double Shortest(float real) =>
        double.Parse(real.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) is var near && (float)near == real
            ? near
            : real;
}
