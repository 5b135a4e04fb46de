using System.Reflection;
using MotorControl.Drives;
using MotorControl.Hal;
using MotorControl.Supervision;
using static MotorControl.Cli.Export.Text.CText;

namespace MotorControl.Cli.Export.Text;

/// <summary>Writes NAME.h, which is all that a user of the export has to read.</summary>
internal sealed class HeaderWriter(CExport export)
{
    private readonly string _name = export.Name;
    private readonly string _upper = export.Upper;
    private readonly StructWriter _structs = new(export.Name);

    private IEnumerable<CField> Fields => export.Structs.Append(StatusWords.Fields).SelectMany(each => each.Tree);

    private string StorageSize => Size(export.Core.StorageBytes) + (export.Core.ArrayBytes is null ? "" : $" + {_upper}_ARRAY_BYTES");

    public static string Notice(CExport export) => Lines(Comment(
        $"The {export.Spec.Type} drive of {export.Origin}, exported by MotorControl "
        + $"{typeof(Drive).Assembly.GetName().Version!.ToString(3)}. Export it again rather than editing this."));

    public static string InitSignature(CExport export)
    {
        string name = export.Name, start = $"bool {name}_init(";
        string relay = export.Relay is null ? "" : $" const {name}_relay_t *relay,", context = export.Chip is null ? "void *context, " : "";
        return $"{start}{name}_t *drive, const {name}_settings_t *settings,{relay}\n"
            + $"{new string(' ', start.Length)}const {name}_board_t *board, {context}{name}_problem_t *problem)";
    }

    public string Write() => Tidy($$"""
        {{Notice(export)}}
        #ifndef {{_upper}}_H
        #define {{_upper}}_H
        #include <stdbool.h>
        #include <stdint.h>

        #ifdef __cplusplus
        extern "C" {
        #endif

        {{Types()}}

        {{Functions()}}

        /* What you write. These run in interrupts too, so they must not wait. */

        /* Runs if the drive's code finds that it cannot go on, which no input should bring about. It must turn the gates off, and must
           not return. The cause is 2 for an exception, 3 for an index, 4 for arithmetic, 5 for storage and 7 for anything else. */
        void {{_name}}_halt(int cause);

        {{(export.Chip is null ? BoardFunctions() : BusFunctions())}}

        #ifdef __cplusplus
        }
        #endif

        #endif

        """);

    private string Types() => $$"""
        /* Constants */

        {{string.Join("\n\n", Choices())}}

        /* Types. All quantities are in SI units: rad/s and not rpm. */

        /* A setting that is not set takes its default, which often follows from the motor's data. */
        {{Lines(Fields.Where(field => field is { IsOptional: true, IsGroup: false })
            .Select(field => $"typedef struct {{ bool is_set; {TypeOf(field.Type)} value; }} {_structs.OptionalOf(field.Type)};")
            .Distinct())}}
        #define {{_upper}}_SET(value) { true, (value) }
        #define {{_upper}}_UNSET { false, 0 }

        /* The drive's settings. Start from a copy of {{_name}}_scenario_settings. */
        {{_structs.Declare(export.Settings)}}

        {{(export.Relay is null ? "" : $"/* When the inrush relay closes and opens. */\n{_structs.Declare(export.Relay)}")}}

        /* {{(export.Chip is null ? "What your board's timers and converters really do." : $"Your {export.Chip} board.")}} */
        {{_structs.Declare(export.Board)}}

        /* Why settings were refused. The texts are constants. */
        typedef struct
        {
            /* The member, or the derived value, that was refused. */
            const char *name;

            /* Its value and the range allowed. A min of 1.4e-45 means above zero, and NaN limits mean that no range is at fault. */
            float value, min, max;

            /* Why, or NULL if the range says it all. */
            const char *reason;
        } {{_name}}_problem_t;

        /* What the drive knows of itself. It leaves at zero what it neither measures nor estimates. */
        {{_structs.Declare(
            StatusWords.Fields, "", "/* The shaft's mechanical travel since init. 2^32 is a turn. */", "int64_t position;")}}

        {{(export.Result is null ? "" : $"/* What the drive has measured. */\n{_structs.Declare(export.Result)}")}}

        {{(export.Core.ArrayBytes is not { } arrays ? "" : $"""
            /* Room for the arrays whose length follows from the settings, such as a jerk limit's. This is enough for the scenario. If init
               asks for more, define it alike for every file that includes this header. */
            #ifndef {_upper}_ARRAY_BYTES
            #define {_upper}_ARRAY_BYTES {arrays}
            #endif
            """)}}

        /* One drive, whose members are private. You own its storage, and it must not be moved or copied after init. */
        typedef struct
        {
            void *core{{(export.Relay is null ? "" : ", *system")}};
            union { uint64_t alignment; uint8_t bytes[{{StorageSize}}]; } storage;
        } {{_name}}_t;

        /* The scenario's values. */
        {{Lines(export.Structs.Where(each => each != export.Result)
            .Select(each => $"extern const {_structs.NameOf(each)} {_name}_scenario_{each.Name};"))}}
        """;

    private string Functions() => $$"""
        /* Start-up and commands. Call them all from one context, of lower priority than the interrupts. */

        /* {{(export.Chip is null
            ? "Creates the drive, stopped and with the outputs off. The board must be ready, and its functions are given the context."
            : "Sets the chip up with all gates off, and creates the drive, stopped.")}}
           Call it while this drive's interrupts are disabled. Everything is copied. After a refusal the problem, unless it is NULL, says
           why, and the drive ignores every call, as a zeroed one does. */
        {{InitSignature(export)}};

        {{(export.Chip is null ? "" : $"""
            /* Starts the carrier, the ticks and the watchdog, and enables their interrupts. The gates stay off. Call it once. */
            void {_name}_start_interrupts({_name}_t *drive);
            """)}}

        /* Changes the settings whole, between two interrupts. After a refusal the old ones stay in force. */
        bool {{_name}}_apply({{_name}}_t *drive, const {{_name}}_settings_t *settings, {{_name}}_problem_t *problem);

        /* Starts the drive, unless it has tripped. Without a reference it holds zero speed. */
        {{(export.Relay is null ? " " : "/* It trips if the relay is not ready. */")}}
        void {{_name}}_start({{_name}}_t *drive);

        /* Turns the outputs off, so that the motor coasts, and forgets the reference. While the field is weakened they stay on until the
           back-EMF is below the bus. To brake, first set the speed to zero. */
        void {{_name}}_stop({{_name}}_t *drive);

        /* Turns all six gates off at once, in any state and at any speed, and stops. */
        void {{_name}}_force_off({{_name}}_t *drive);

        /* Clears the faults, if their cause has gone, and forgets the reference. It does nothing while running. */
        void {{_name}}_reset({{_name}}_t *drive);

        /* Trips the drive for a cause of your own. The code becomes the fault's value. */
        void {{_name}}_raise_fault({{_name}}_t *drive, uint16_t code);

        /* Each of these selects a mode and sets its reference. It returns false, with nothing changed, if the value is not finite or the
           drive has no such mode. With the scenario's settings the modes are: {{Modes()}}. */
        bool {{_name}}_set_speed({{_name}}_t *drive, float speed); /* mechanical rad/s */
        bool {{_name}}_set_torque({{_name}}_t *drive, float torque); /* N m */
        bool {{_name}}_set_position({{_name}}_t *drive, int64_t position); /* mechanical travel since init; 2^32 is a turn */
        bool {{_name}}_set_current({{_name}}_t *drive, float current); /* A */
        bool {{_name}}_set_voltage({{_name}}_t *drive, float voltage); /* V */

        /* The state and the faults are of one instant. The measurements may come from two successive periods. */
        void {{_name}}_get_status(const {{_name}}_t *drive, {{_name}}_status_t *status);

        {{(export.Relay is null ? "" : $"""
            /* Returns how far the pre-charge has come. See {StemOf(typeof(RelayState), _name)}... */
            int32_t {_name}_get_relay_state(const {_name}_t *drive);
            """)}}

        {{(export.Result is null ? "" : $"""
            /* Returns false until a run has finished. */
            bool {_name}_get_result(const {_name}_t *drive, {_name}_result_t *result);
            """)}}

        /* Interrupts, from the highest priority down. Call them in every state, on the core that gives the commands.
           {{(export.Chip is null ? "Your handler clears the chip's request." : "Each clears the chip's request itself.")}} */

        /* When the power stage's fault line trips. */
        void {{_name}}_over_current_interrupt({{_name}}_t *drive);

        /* When each set of current samples is ready. */
        void {{_name}}_current_interrupt({{_name}}_t *drive);

        /* Once in every speed period. */
        void {{_name}}_speed_interrupt({{_name}}_t *drive);

        {{(export.Relay is null ? "" : $"""
            /* Every millisecond. It may share the speed interrupt's priority. */
            void {_name}_relay_interrupt({_name}_t *drive);
            """)}}
        """;

    private string Modes() =>
        string.Join(", ", Enum.GetValues<ControlMode>().Where(export.Recording.Drive.Supports).Select(mode => Snake($"{mode}")));

    private string BoardFunctions() =>
        string.Join("\n\n", export.Calls.Select(call => Lines([.. Comment(XmlHelp.Of(call.Method)), $"{call.Signature(_name)};"])));

    private string BusFunctions() => $"""
        /* The driver reaches the registers at their addresses. Define this macro to reach them yourself, as through a probe or a model. */
        #ifdef {_upper}_OWN_BUS
        {Lines(export.Calls.Select(call => $"{call.Signature(_name)};"))}
        #endif
        """;

    private IEnumerable<string> Choices()
    {
        Type?[] further = [export.Chip is null ? typeof(LegMode) : null, export.Relay is null ? null : typeof(RelayState)];
        return Fields.Select(field => field.Type).Concat(further).OfType<Type>().Where(type => type.IsEnum).Distinct().Select(type => Lines(
        [
            .. type.IsDefined(typeof(FlagsAttribute)) ? Comment("Bits, of which several may be set.") : [],
            "enum",
            "{",
            .. Indent(type.GetFields(BindingFlags.Public | BindingFlags.Static).SelectMany(member =>
                Comment(XmlHelp.Of(member))
                    .Append($"{StemOf(type, _name)}{Snake(member.Name).ToUpperInvariant()} = {member.GetRawConstantValue()},"))),
            "};",
        ]));
    }
}
