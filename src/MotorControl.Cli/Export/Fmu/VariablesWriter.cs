using System.Globalization;
using MotorControl.Cli.Export.Text;
using MotorControl.Drives;
using static MotorControl.Cli.Export.Text.CText;

namespace MotorControl.Cli.Export.Fmu;

/// <summary>Writes <c>fmu_variables.h</c>, the only part of a unit's wrapper that differs between drives.</summary>
internal sealed class VariablesWriter(CExport export, IReadOnlyList<FmuVariable> variables)
{
    private readonly string _name = export.Name;

    public string Write(string token) => Tidy($$"""
        {{HeaderWriter.Notice(export)}}
        #ifndef FMU_VARIABLES_H
        #define FMU_VARIABLES_H
        #include "{{_name}}.h"
        #include "fmu_types.h"

        #define DRIVE(name) {{_name}}_##name
        #define HOST_TOKEN "{{token}}"

        /* The value references. */
        {{Lines(variables.Select((each, i) => $"#define {each.Macro} {i}"))}}
        #define HOST_COUNT {{variables.Count}}

        static const host_variable_t host_variables[HOST_COUNT] =
        {
        {{Lines(Indent(variables.Select(Row)))}}
        };

        typedef struct
        {
        {{Lines(Indent(export.Structs.Where(each => each != export.Result).Select(each => $"{_name}_{each.Name}_t {each.Name};")))}}
        } host_parameters_t;

        static void host_read_parameters(host_parameters_t *to, const double *values)
        {
        {{Lines(Indent(variables.Where(each => each.IsParameter).Select(Read)))}}
        }

        static void host_write_outputs(double *values, const {{_name}}_t *drive)
        {
        {{Lines(Indent(Outputs()))}}
        }

        {{References(FmuInterface.ModesOf(export))}}

        #endif

        """);

    private static string Number(double value) => double.IsFinite(value)
        ? value.ToString("R", CultureInfo.InvariantCulture)
        : $"({(double.IsNaN(value) ? 0 : Math.Sign(value))}.0 / 0.0)";

    private static string Read(FmuVariable each) =>
        $"to->{each.Member} = ({TypeOf(each.MemberType)})"
        + (each.IsRawAngle ? $"host_raw_angle(values[{each.Macro}]);" : $"values[{each.Macro}];");

    private static string Give(FmuVariable each) => $"values[{each.Macro}] = " + (
        !each.IsRawAngle ? $"(double){each.Member};"
        : each.MemberType == typeof(uint) ? $"host_radians((int32_t){each.Member});"
        : $"host_radians({each.Member});");

    private string Row(FmuVariable each) =>
        $"{{ \"{each.Name}\", HOST_AS_{$"{each.Type}".ToUpperInvariant()}, HOST_IS_{$"{each.Role}".ToUpperInvariant()}, "
        + $"{(each.Flag is null ? "0" : Named(each.Flag).Macro)}, "
        + $"{Number(each.Start)}, {Number(each.Limits.Min)}, {Number(each.Limits.Max)} }},";

    private FmuVariable Named(string name) => variables.First(each => each.Name == name);

    private IEnumerable<string> Outputs() => new[]
    {
        $"{_name}_status_t status;",
        $"{_name}_get_status(drive, &status);",
        export.Relay is null ? null : $"values[HOST_RELAY_STATE] = {_name}_get_relay_state(drive);",
        export.Result is null ? null : $"static const {_name}_result_t none;",
        export.Result is null ? null : $"{_name}_result_t result = none;",
        export.Result is null ? null : $"values[HOST_HAS_RESULT] = {_name}_get_result(drive, &result);",
    }.OfType<string>().Concat(variables.Where(each => each is { Role: FmuRole.Output, Member: not null }).Select(Give));

    private string References(ControlMode[] modes) => modes.Length == 0 ? "" : $$"""
        /* The input that each mode follows, or 0. */
        static const uint32_t host_references[] =
        {
        {{Lines(Indent(modes.Select(mode => $"[{mode:D}] = {Named(FmuInterface.ReferenceOf(mode)).Macro},")))}}
        };

        static bool host_send_reference({{_name}}_t *drive, int32_t mode, double value)
        {
            switch (mode)
            {
        {{Lines(Indent(modes.Select(mode =>
            $"case {mode:D}: return {_name}_set_{Snake($"{mode}")}(drive, "
            + (mode == ControlMode.Position ? "host_raw_angle(value));" : "(float)value);"))))}}
            default: return false;
            }
        }
        """;
}
