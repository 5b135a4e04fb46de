using static MotorControl.Cli.Export.Text.CText;

namespace MotorControl.Cli.Export.Text;

/// <summary>The C that turns an export's functions into words, for its self-test and for <c>--via-c</c> alike.</summary>
/// <remarks>The file that holds it defines <c>harness_exchange</c>, which stands for the board, and calls <c>harness_perform</c>.</remarks>
internal static class HarnessWriter
{
    /// <summary>Gives the file that joins an export to this process.</summary>
    public static string Host(CExport export) => $$"""
        {{Write(export)}}

        #include <setjmp.h>

        static jmp_buf host_escape;
        static int host_cause;
        static int (*host_serve)(uint32_t call, uint32_t *words);

        void {{export.Name}}_halt(int cause)
        {
            host_cause = cause;
            longjmp(host_escape, 1);
        }

        static void harness_exchange(uint32_t call, uint32_t *words, int inputs, int answers)
        {
            (void)inputs, (void)answers;
            if (!host_serve(call, words))
            {
                {{export.Name}}_halt(1);
            }
        }

        int host_perform(uint32_t step, uint32_t *words, int (*serve)(uint32_t call, uint32_t *words))
        {
            host_serve = serve;
            if (setjmp(host_escape) != 0)
            {
                return -host_cause;
            }

            return harness_perform(step, words);
        }

        """;

    public static string Write(CExport export) => Tidy($$"""
        {{(export.Chip is null ? $"#include \"{export.Name}.h\"" : $"""
            /* The drive is compiled here, so that it cannot reach a real register. */
            #define {export.Upper}_OWN_BUS
            #include "{export.Name}.c"
            """)}}

        enum { HARNESS_STATUS_WORDS = {{StatusWords.Count}} };

        typedef union { float value; uint32_t bits; } harness_float_t;

        static {{export.Name}}_t harness_drive;
        {{export.Name}}_problem_t harness_problem;

        /* Stands for the board: it takes the inputs from the words, and puts the answers in their place. */
        static void harness_exchange(uint32_t call, uint32_t *words, int inputs, int answers);

        /* Processors differ in which NaN they make. */
        static uint32_t harness_bits(float value)
        {
            uint32_t bits = (harness_float_t){ .value = value }.bits;
            return (bits & 0x7FFFFFFFu) > 0x7F800000u ? 0x{{StatusWords.NaN:X}}u : bits;
        }

        static float harness_real(uint32_t bits) { return (harness_float_t){ .bits = bits }.value; }

        {{string.Join("\n\n", export.Calls.Select(call => Forward(call, export.Name)))}}

        {{Changes(export)}}

        {{Perform(export)}}
        """);

    private static string Word(Type type, string value) => type == typeof(float) ? $"harness_bits({value})" : $"(uint32_t){value}";

    private static string Value(Type type, int word) =>
        type == typeof(float) ? $"harness_real(words[{word}])" : $"({TypeOf(type)})words[{word}]";

    private static string Forward(BoardCall call, string name)
    {
        var inputs = call.Inputs.Select(each => Word(each.ParameterType, Snake(each.Name!))).DefaultIfEmpty("0");
        string?[] body =
        [
            $"uint32_t words[{BoardCall.MostWords}] = {{ {string.Join(", ", inputs)} }};",
            call.IsOfBus ? null : "(void)context;",
            $"harness_exchange({(int)call.Call}, words, {call.Inputs.Length}, {call.Answers});",
            .. call.Outputs.Select((each, i) => $"*{each.Name} = {Value(each.ParameterType.GetElementType()!, i)};"),
            call.Answers > call.Outputs.Length ? $"return {Value(call.Method.ReturnType, call.Outputs.Length)};" : null,
        ];
        return Lines([call.Signature(name), "{", .. Indent(body.OfType<string>()), "}"]);
    }

    private static string Changes(CExport export) => export.Changes.Count == 0 ? "" : $$"""
        /* The settings that the scenario's events apply. */
        static const {{export.Name}}_settings_t harness_changes[] =
        {
        {{Lines(export.Changes.Select(each => new StructWriter(export.Name).Initializer(export.Settings, each.BoxedSettings) + ","))}}
        };
        """;

    private static string Perform(CExport export)
    {
        string name = export.Name;
        string init = $"{name}_init(drive, &{name}_scenario_settings, {(export.Relay is null ? "" : $"&{name}_scenario_relay, ")}"
            + $"&{name}_scenario_board, {(export.Chip is null ? "drive, " : "")}&harness_problem)";
        var status = StatusWords.Fields.Leaves().Select((leaf, i) => $"words[{i}] = {Word(leaf.Field.Type, $"status.{leaf.Path}")};");
        var cases = Enum.GetValues<Step>().Select(step => (Step: step, Code: step switch
        {
            Step.Init => export.Chip is null ? $"return {init};" : $"return {init} && ({name}_start_interrupts(drive), true);",
            Step.RelayInterrupt when export.Relay is null => null,
            Step.RaiseFault => $"{name}_raise_fault(drive, 0); break;",
            Step.GetStatus => "harness_status(words); break;",
            Step.SetPosition => $"return {name}_set_position(drive, (int64_t)((uint64_t)words[1] << 32 | words[0]));",
            Step.Apply when export.Changes.Count > 0 =>
                $"return words[0] < {export.Changes.Count} && {name}_apply(drive, &harness_changes[words[0]], &harness_problem);",
            >= Step.Apply => null,
            >= Step.SetSpeed => $"return {name}_{Snake($"{step}")}(drive, harness_real(words[0]));",
            _ => $"{name}_{Snake($"{step}")}(drive); break;",
        }));
        return $$"""
            static void harness_status(uint32_t *words)
            {
                {{name}}_status_t status;
                {{name}}_get_status(&harness_drive, &status);
            {{Lines(Indent(status))}}
                words[HARNESS_STATUS_WORDS - 2] = (uint32_t)status.position;
                words[HARNESS_STATUS_WORDS - 1] = (uint32_t)((uint64_t)status.position >> 32);
            }

            /* Does one step of the scenario. It returns false if the drive refuses it. */
            static bool harness_perform(uint32_t step, uint32_t *words)
            {
                {{name}}_t *drive = &harness_drive;
                switch (step)
                {
            {{Lines(Indent(cases.Where(each => each.Code is not null).Select(each => $"case {(int)each.Step}: {each.Code}")))}}
                default: break;
                }

                return true;
            }
            """;
    }
}
