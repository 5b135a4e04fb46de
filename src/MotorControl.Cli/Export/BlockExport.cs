using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using MotorControl.Cli.Export.Glue;
using MotorControl.Cli.Export.Text;
using MotorControl.Frames;
using MotorControl.Modulation;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Translator;
using MotorControl.Translator.C;

namespace MotorControl.Cli.Export;

/// <summary>The transforms, the modulator and the regulators as C, with a function for each public member.</summary>
internal static class BlockExport
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static Dictionary<string, string> Files(string? given)
    {
        string name = CText.Prefix(given, "motor");
        HashSet<string> taken = [];
        (MethodBase Method, string Name)[] functions =
        [
            .. Blocks().SelectMany(type => type.GetConstructors(Declared).Concat<MethodBase>(type.GetMethods(Declared)))
                .Where(IsExported)
                .OrderBy(method => method.MetadataToken)
                .Select(method => (method, Names.Claim(taken, $"{name}_{CText.Snake(method.DeclaringType!.Name)}_{VerbOf(method)}"))),
        ];
        Root[] roots =
        [
            .. functions.Select(each => new Root(MethodName.Of(each.Method), each.Name)),
            new(new(TypeName.Of(typeof(BlockCheck)), nameof(BlockCheck.Digest)), $"{name}_self_test_digest"),
        ];
        string[] assemblies = [typeof(BlockCheck).Assembly.Location, typeof(Park).Assembly.Location];
        var files = TranslatedDrive.Translate("A block", new(name, assemblies, roots) { TypePrefix = $"{name}_" }).Files.ToDictionary();
        files[$"{name}.h"] = functions.Aggregate(files[$"{name}.h"], (header, each) => Regex.Replace(
            header, $@"^\w.*\b{each.Name}\(",
            line => CText.Lines(["", .. CText.Comment(HelpOf(each.Method)), line.Value]), RegexOptions.Multiline));
        files[$"{name}_self_test.c"] = SelfTest(name);
        files["CMakeLists.txt"] = ProjectWriter.CMakeLists(name, isTestWhole: false);
        files["README.md"] = Readme(name);
        return files;
    }

    private static IEnumerable<Type> Blocks()
    {
        string?[] folders = [typeof(Angle).Namespace, typeof(Park).Namespace, typeof(Modulator).Namespace, typeof(PiRegulator).Namespace];
        return typeof(Park).Assembly.GetExportedTypes().Where(type => folders.Contains(type.Namespace) && !type.IsEnum);
    }

    // C reaches a plain property as a member, and has no use for what makes a record.
    private static bool IsExported(MethodBase method) =>
        !method.IsDefined(typeof(CompilerGeneratedAttribute)) && !method.IsVirtual && !method.IsGenericMethod
        && !(method.IsConstructor && method.GetParameters().All(each => char.IsUpper(each.Name![0])));

    private static string VerbOf(MethodBase method) => method.Name switch
    {
        ".ctor" => "init",
        "op_Addition" => "add",
        "op_Subtraction" => "subtract",
        "op_Multiply" => "scale",
        "op_UnaryNegation" => "negate",
        var name => CText.Snake(name.Replace("get_", "", StringComparison.Ordinal).Replace("set_", "Set", StringComparison.Ordinal)),
    };

    private static string HelpOf(MethodBase method) => XmlHelp.Of(
        method.DeclaringType!.GetProperties().FirstOrDefault(property => property.GetAccessors().Contains(method)) ?? (MemberInfo)method);

    private static string SelfTest(string name) => $$"""
        /* A known-answer test for your compiler, its options and your processor. */
        #include "{{name}}.h"

        /* Returns 0 if a current loop that is built from the blocks gives the same bits as on .NET. */
        int {{name}}_self_test(void)
        {
            return {{name}}_self_test_digest() != 0x{{BlockCheck.Digest():X8}}u;
        }

        {{SelfTestWriter.Ending(name, takesThrown: true)}}

        """;

    private static string Readme(string name) => $$"""
        # {{name}}

        MotorControl's transforms, modulator and regulators in C99. They use no heap and keep no state of their own, so
        `{{name}}_use_storage` need not be called. Link with `-ffunction-sections -Wl,--gc-sections` to keep only those that you call.

        {{ProjectWriter.FileTable(name)}}

        ## Using them

        A regulator is a struct that starts as zeros. A struct with an `_init` function must be set up by that. It checks its arguments,
        and for a bad one calls `{{name}}_halt`, which you write: it must turn the gates off, and must not return.

        ```c
        #include "{{name}}.h"

        static {{name}}_Modulator modulator;
        static {{name}}_PiTuning tuning;
        static {{name}}_PiRegulator d, q;

        void set_up(void)
        {
            {{name}}_DeadTimeCompensation none = { 0 };
            {{name}}_modulator_init(&modulator, {{name}}_ModulationScheme_SpaceVector, 1.0f, &none);
            {{name}}_pi_tuning_init(&tuning, {{name}}_gain_design_current(0.6f, 0.8e-3f, 500.0f, 1.0f), 50e-6f);
        }

        {{name}}_Uvw step({{name}}_Uvw currents, {{name}}_Angle angle, float reference, float bus)
        {
            {{name}}_Rotation rotor = {{name}}_rotation_of(angle);
            {{name}}_Dq current = {{name}}_park_forward({{name}}_clarke_amplitude_invariant(currents), rotor), voltage;
            float limit = {{name}}_modulator_max_voltage(&modulator, bus);
            voltage.D = {{name}}_pi_regulator_step(&d, &tuning, -current.D, -limit, limit, 0.0f);
            voltage.Q = {{name}}_pi_regulator_step(&q, &tuning, reference - current.Q, -limit, limit, 0.0f);
            voltage = {{name}}_voltage_limit_circular(voltage, limit);
            return {{name}}_modulator_modulate(&modulator, {{name}}_park_inverse(voltage, rotor), bus, currents);
        }
        ```

        {{ProjectWriter.Checking(name)}}

        """;
}
