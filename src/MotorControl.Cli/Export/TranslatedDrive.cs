using System.Reflection;
using System.Runtime.CompilerServices;
using MotorControl.Cli.Export.Glue;
using MotorControl.Cli.Export.Text;
using MotorControl.Drives;
using MotorControl.Hal.Renesas;
using MotorControl.Numerics;
using MotorControl.Scenarios;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;
using MotorControl.Translator;

namespace MotorControl.Cli.Export;

/// <summary>The part of an export that comes from C#. Its entry points are private to the .c, and begin with <c>core_</c>.</summary>
internal sealed class TranslatedDrive
{
    public const string Prefix = "core";
    public const string ResultMethod = "TryGetResult";

    private readonly CExport _export;
    private readonly TypeName _board;
    private readonly List<Type> _types;

    public TranslatedDrive(CExport export)
    {
        (_export, _board) = (export, TypeName.Of(export.Recording.BoardType));
        Type driveType = export.Recording.Drive.GetType();
        _types =
        [
            export.Spec.GetType(), export.Recording.BoardType, typeof(DriveStatus), typeof(SettingProblem), typeof(Travel),
            .. export.Structs.Select(each => each.Type),
        ];
        Type[] carriers = [typeof(CBoard), typeof(Drive), typeof(DriveSpec), typeof(IChipBoard), typeof(ISettings), export.Spec.GetType()];
        string[] assemblies = [.. carriers.Concat(PartsOf(driveType)).Select(type => type.Assembly.Location).Distinct()];
        Translation = Translate($"The {export.Spec.Type} drive", new(Prefix, assemblies, [.. RootsOf(OnBoard(driveType))])
        {
            Externs = [.. BoardCall.All.Select(call => (MethodName.Of(call.Method), call.NameIn(export.Name)))],
            Types = [.. _types.Select(TypeName.Of)],
            IsEnclosed = true,
            Rewrite = new SpecRewriter(export.Spec, export.CNames).Rewrite,
            OnlySubclass = (TypeName.Of(typeof(Drive)), OnBoard(driveType)),
        });

        var needs = Translation.Storage.Where(each => each.Value.Size != default || each.Value.Unbounded.Count > 0);
        if (needs.FirstOrDefault(each => !each.Key.StartsWith("core_create", StringComparison.Ordinal)) is { Key: { } late })
        {
            throw new InputException(
                $"The drive makes an object in {late[(Prefix.Length + 1)..]}. Make every object when the drive is created.");
        }

        Bytes board = TypeOf(export.Chip is null ? export.Board.Type : export.Recording.BoardType).Size;
        BoardBytes = new((board.With32 + 7) & ~7, (board.With64 + 7) & ~7);
        StorageBytes = Translation.Storage.Values.Aggregate(BoardBytes, (sum, need) => sum + need.Size);
        ArrayBytes = needs.Any(each => each.Value.Unbounded.Count > 0)
            ? ArraysIn(export.Recording.Drive, new(ReferenceEqualityComparer.Instance))
            : null;
    }

    public Translation Translation { get; }

    /// <summary>Gets the size of what the storage begins with: the board's facts, or the chip's driver.</summary>
    public Bytes BoardBytes { get; }

    /// <summary>Gets the storage that any settings need.</summary>
    public Bytes StorageBytes { get; }

    /// <summary>Gets the room for the scenario's arrays, if the settings decide the length of any.</summary>
    public long? ArrayBytes { get; }

    public static Translation Translate(string subject, TranslationRequest request)
    {
        try
        {
            return CTranslator.Translate(request);
        }
        catch (TranslationException refusal)
        {
            throw new InputException(
                $"{subject} cannot be translated to C. {string.Join(' ', refusal.Refusals.Select(each => each.Message))}");
        }
    }

    /// <summary>Names the entry point that sets or reads a struct's values by number.</summary>
    public static string AccessorOf(Type owner, bool sets) => $"{Prefix}_{(sets ? "put" : "take")}_{CText.Snake(owner.Name)}";

    public CType TypeOf(Type type) => Translation.Structs[_types.IndexOf(type)];

    public bool Reaches(Type type, string method) => Translation.Methods.Contains($"{type.Name}.{method}");

    private static long ArraysIn(object? value, HashSet<object> seen)
    {
        const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        if (value is null or ForwardingBoard or Pointer or string || value.GetType().IsPrimitive || !seen.Add(value))
        {
            return 0;
        }

        // A head of two pointers, and each object on a multiple of 8.
        long bytes = value is Array array
            ? 24 + (array.Length * (long)RuntimeHelpers.SizeOf(value.GetType().GetElementType()!.TypeHandle))
            : 0;
        for (Type? type = value.GetType(); type is not null; type = type.BaseType)
        {
            bytes += type.GetFields(Own).Sum(field => ArraysIn(field.GetValue(value), seen));
        }

        return bytes;
    }

    private static IEnumerable<Type> PartsOf(Type type) => type.GenericTypeArguments.SelectMany(PartsOf).Prepend(type);

    private static Root Entry(TypeName type, string method, string name, bool isInterrupt = false) =>
        new(new(type, method), $"{Prefix}_{name}", isInterrupt);

    private static IEnumerable<Root> AccessorsOf(IEnumerable<CField?> structs, bool sets) => structs.OfType<CField>()
        .SelectMany(each => each.Tree)
        .Where(group => group.Members.Any(member => member.Number is not null))
        .Select(group => group.Type)
        .Distinct()
        .Select(type => new Root(
            new(TypeName.Of(typeof(Helpers)), sets ? nameof(Helpers.TrySet) : nameof(Helpers.BitsOf), TypeName.Of(type)),
            AccessorOf(type, sets)));

    // The recorded drive reached its board through a ForwardingBoard.
    private TypeName OnBoard(Type type) => type == typeof(ForwardingBoard) ? _board
        : TypeName.Of(type) with { Arguments = [.. type.GenericTypeArguments.Select(OnBoard)] };

    private List<Root> RootsOf(TypeName drive)
    {
        MethodInfo create = _export.Spec.GetType().GetMethods(BindingFlags.Instance | BindingFlags.NonPublic).First(method =>
            method is { Name: "Create", IsFamily: true } && method.GetBaseDefinition().DeclaringType!.BaseType == typeof(DriveSpec));
        TypeName commands = _export.Relay is null ? drive : new(typeof(SystemManager<>).FullName!, _board);
        string[] interrupts = ["OverCurrent", "Current", "Speed", .. _export.Relay is null ? Array.Empty<string>() : ["Relay"]];
        List<Root> roots =
        [
            new(new(TypeName.Of(create.DeclaringType!), create.Name, _board) { Token = create.MetadataToken }, "core_create")
                { Unwinds = true },
            Entry(TypeName.Of(typeof(Helpers)), nameof(Helpers.TryGetProblem), "get_problem"),
            Entry(drive, nameof(Drive<int>.TryApply), "apply"),
            Entry(commands, nameof(Drive.Start), "start"),
            Entry(commands, nameof(Drive.Stop), "stop"),
            Entry(commands, nameof(Drive.Reset), "reset"),
            Entry(drive, nameof(Drive.ForceOff), "force_off"),
            Entry(drive, nameof(Drive.RaiseFault), "raise_fault"),
            .. Enum.GetNames<ControlMode>().Select(mode => Entry(drive, $"TrySet{mode}", $"set_{CText.Snake(mode)}")),
            Entry(drive, $"get_{nameof(Drive.Status)}", "get_status"),
            Entry(TypeName.Of(typeof(DriveStatus)), $"get_{nameof(DriveStatus.Position)}", "position_in"),
            .. interrupts.Select(each => Entry(each == "Relay" ? commands : drive, $"On{each}Interrupt", $"on_{CText.Snake(each)}", true)),
            .. AccessorsOf([_export.Settings, _export.Relay, _export.Board], sets: true),
            .. AccessorsOf([_export.Result], sets: false),
        ];
        if (_export.Relay is not null)
        {
            roots.Add(Entry(commands, ".ctor", "create_system") with { Unwinds = true });
            roots.Add(Entry(commands, $"get_{nameof(SystemManager.Relay)}", "get_relay_state"));
        }

        if (_export.Result is not null)
        {
            roots.Add(Entry(drive, ResultMethod, "get_result"));
        }

        if (_export.Chip is not null)
        {
            roots.Add(Entry(_board, ".ctor", "create_board") with { Unwinds = true });
            roots.Add(Entry(_board, nameof(IChipBoard.StartInterrupts), "start_interrupts"));
            roots.AddRange(
                interrupts.Select(each => Entry(_board, $"Acknowledge{each}Interrupt", $"acknowledge_{CText.Snake(each)}", true)));
        }

        return roots;
    }
}
