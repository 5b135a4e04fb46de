using MotorControl.Drives;
using MotorControl.Numerics;
using static MotorControl.Cli.Export.Text.CText;

namespace MotorControl.Cli.Export.Text;

/// <summary>Writes NAME.c: the translated drive, and after it the functions of the header.</summary>
internal sealed class SourceWriter(CExport export)
{
    private readonly string _name = export.Name;
    private readonly StructWriter _structs = new(export.Name);

    private string Commanded => export.Relay is null ? "drive->core" : "drive->system";

    public string Write() => Tidy($$"""
        {{HeaderWriter.Notice(export)}}
        #include "{{_name}}.h"
        #include "mc_port.h"

        {{(export.Chip is null ? "" : Bus())}}

        {{export.Core.Translation.Files[$"{TranslatedDrive.Prefix}.c"]}}

        /* The rest is the interface in {{_name}}.h. */

        {{Values(export.Settings, export.Spec.BoxedSettings)}}

        {{Values(export.Relay, export.Recording.Relay)}}

        {{Values(export.Board, export.Recording.BoardSettings)}}

        {{Refusals()}}

        {{string.Join("\n\n", export.Structs.Where(each => each != export.Result).Select(Reader))}}

        {{Init()}}

        {{Commands()}}

        {{Reports()}}

        {{Interrupt("over_current")}}

        {{Interrupt("current")}}

        {{Interrupt("speed")}}

        {{(export.Relay is null ? "" : Interrupt("relay"))}}

        """);

    private static string Body(IEnumerable<string> lines) => Lines(Indent(lines)).TrimStart();

    private string Twin(Type type) => export.Core.TypeOf(type).Name;

    private string Values(CField? whole, object? value) =>
        whole is null ? "" : $"const {_structs.NameOf(whole)} {_name}_scenario_{whole.Name} =\n{_structs.Initializer(whole, value!)};";

    // The barriers are those of .NET's volatile, which the drivers rely on.
    private string Bus() => Lines(
    [
        $"#ifndef {export.Upper}_OWN_BUS",
        .. export.Calls.Select(call => $"static MC_INLINE {call.Signature(_name)} {{ " + (call.Inputs is [_, var value]
            ? $"MC_BARRIER(); *(volatile {TypeOf(value.ParameterType)} *)(uintptr_t)address = value; }}"
            : $"{TypeOf(call.Method.ReturnType)} value = *(volatile {TypeOf(call.Method.ReturnType)} *)(uintptr_t)address; "
                + "MC_BARRIER(); return value; }")),
        "#endif",
    ]);

    private string Refusals() => $$"""
        static void core_halt(int cause, const mc_object *thrown)
        {
            (void)thrown;
            {{_name}}_halt(cause);
        }

        static MC_COLD bool core_refuse({{_name}}_problem_t *problem, const char *name, const char *reason)
        {
            if (problem != NULL)
            {
                problem->name = name;
                problem->value = problem->min = problem->max = mc_from_bits(0x7FC00000u);
                problem->reason = reason;
            }

            return false;
        }

        static MC_COLD bool core_explain({{_name}}_problem_t *problem, const {{Twin(typeof(SettingProblem))}} *found)
        {
            if (problem != NULL)
            {
                problem->name = MC_CHARACTERS(found->Name);
                problem->value = found->Value;
                problem->min = found->Min;
                problem->max = found->Max;
                problem->reason = found->Reason == NULL ? NULL : MC_CHARACTERS(found->Reason);
            }

            return false;
        }

        static MC_COLD bool core_explain_throw({{_name}}_problem_t *problem)
        {
            {{Twin(typeof(SettingProblem))}} found;
            return mc_unwinding.is_full ? core_refuse(problem, "storage", "these settings need a larger {{export.Upper}}_ARRAY_BYTES")
                : mc_unwinding.thrown == NULL
                ? core_refuse(problem, "settings", "they select a sensor or a kind of drive that this export does not hold")
                : core_get_problem((mc_object *)mc_unwinding.thrown, &found) ? core_explain(problem, &found)
                : core_refuse(problem, "init", "{{(export.Chip is null ? "" : "a peripheral or ")}}a constructor failed");
        }
        """;

    private string Reader(CField whole) => $$"""
        static MC_COLD bool core_read_{{whole.Name}}(
            {{Twin(whole.Type)}} *to, const {{_structs.NameOf(whole)}} *from, {{_name}}_problem_t *problem)
        {
            (void)problem;
            MC_FILL(to, 0, sizeof *to);
            {{Body(StructWriter.CopyIn(whole, "to->", "from->"))}}
            return true;
        }
        """;

    private string Init()
    {
        string board = Twin(export.Recording.BoardType), facts = Twin(export.Board.Type), start = Size(export.Core.BoardBytes);
        string settings = $"spec{string.Concat(SpecRewriter.OwnTypesOf(export.Spec).Select(_ => ".base"))}.Settings";
        bool hasRelay = export.Relay is not null, hasChip = export.Chip is not null;
        string[] declarations = hasChip
            ? [$"{facts} own_board;", $"{board} *hardware = (void *)drive->storage.bytes;"]
            : [$"{facts} *own_board = (void *)drive->storage.bytes;", $"{board} hardware = {{ context, own_board }};"];
        string hardware = hasChip ? "*hardware" : "hardware";
        return $$"""
            MC_COLD {{HeaderWriter.InitSignature(export)}}
            {
                {{Twin(export.Spec.GetType())}} spec;
                {{Body(declarations)}}
                {{(hasRelay ? $"{Twin(export.Relay!.Type)} own_relay;" : "")}}
                MC_FILL(drive, 0, sizeof *drive);
                MC_FILL(&spec, 0, sizeof spec);
                MC_BARRIER();
                {{(hasChip ? "" : $"{_name}_board_disable_outputs(context);")}}
                if (!core_read_settings(&{{settings}}, settings, problem)
                    || !core_read_board({{(hasChip ? "&" : "")}}own_board, board, problem){{(
                    hasRelay ? "\n        || !core_read_relay(&own_relay, relay, problem)" : "")}})
                {
                    return false;
                }

                core_use_storage(drive->storage.bytes + {{start}}, sizeof drive->storage.bytes - {{start}});
                mc_begin_try();
                {{(hasChip ? "core_create_board(hardware, (CBus){ 0 }, &own_board);" : "")}}

                /* The last argument stands for a simulation's readout, and nothing follows it. */
                void *core = mc_has_thrown() ? NULL : core_create((void *)&spec, {{hardware}}, (void *)&spec);
                {{(hasRelay ? $"drive->system = mc_has_thrown() ? NULL : core_create_system({hardware}, core, &own_relay);" : "")}}
                if (mc_end_try())
                {
                    return core_explain_throw(problem);
                }

                MC_BARRIER();
                drive->core = core;
                return true;
            }

            {{(hasChip ? Command("start_interrupts", "(void *)drive->storage.bytes") : "")}}

            MC_COLD bool {{_name}}_apply({{_name}}_t *drive, const {{_name}}_settings_t *settings, {{_name}}_problem_t *problem)
            {
                {{Twin(export.Settings.Type)}} own;
                {{Twin(typeof(SettingProblem))}} found;
                return drive->core == NULL
                    ? core_refuse(problem, "drive", "its init has not succeeded")
                    : core_read_settings(&own, settings, problem)
                        && (core_apply(drive->core, &own, &found) || core_explain(problem, &found));
            }
            """;
    }

    private string Commands() => string.Join("\n\n",
    [
        Command("start", Commanded),
        Command("stop", Commanded),
        Command("force_off", "drive->core"),
        Command("reset", Commanded),
        Command("raise_fault", "drive->core, code", ", uint16_t code"),
        .. Enum.GetNames<ControlMode>().Select(Snake).Select(mode => $$"""
            bool {{_name}}_set_{{mode}}({{_name}}_t *drive, {{(mode == "position" ? "int64_t" : "float")}} {{mode}})
            {
                return drive->core != NULL
                    && core_set_{{mode}}(drive->core, {{(mode == "position" ? $"({Twin(typeof(Travel))}){{ position }}" : mode)}});
            }
            """),
    ]);

    private string Command(string command, string arguments, string parameters = "") =>
        Guarded($"{command}({_name}_t *drive{parameters})", $"core_{command}({arguments});");

    private string Interrupt(string kind) => Guarded(
        $"{kind}_interrupt({_name}_t *drive)",
        export.Chip is null ? "" : $"core_acknowledge_{kind}((void *)drive->storage.bytes);",
        $"core_on_{kind}(drive->{(kind == "relay" ? "system" : "core")});");

    private string Guarded(string signature, params string[] statements) => $$"""
        void {{_name}}_{{signature}}
        {
            if (drive->core != NULL)
            {
                {{Body(Indent(statements.Where(each => each.Length > 0)))}}
            }
        }
        """;

    private string Reports() => $$"""
        void {{_name}}_get_status(const {{_name}}_t *drive, {{_name}}_status_t *status)
        {
            if (drive->core == NULL)
            {
                MC_FILL(status, 0, sizeof *status);
                return;
            }

            {{Twin(typeof(DriveStatus))}} own = core_get_status(drive->core);
            {{Body(StructWriter.CopyOut(StatusWords.Fields, "status->", "own."))}}
            status->position = core_position_in(&own).Raw;
        }

        {{(export.Relay is null ? "" : $$"""
            int32_t {{_name}}_get_relay_state(const {{_name}}_t *drive)
            {
                return drive->core == NULL ? {{export.Upper}}_RELAY_STATE_OPEN : (int32_t)core_get_relay_state(drive->system);
            }
            """)}}

        {{(export.Result is null ? "" : $$"""
            bool {{_name}}_get_result(const {{_name}}_t *drive, {{_name}}_result_t *result)
            {
                {{Twin(export.Result.Type)}} own;
                if (drive->core == NULL || !core_get_result(drive->core, &own))
                {
                    return false;
                }

                {{Body(StructWriter.CopyOut(export.Result, "result->", "own."))}}
                return true;
            }
            """)}}
        """;
}
