using System.Globalization;
using Microsoft.CodeAnalysis;

namespace MotorControl.Generators.Tests;

/// <summary>Each bad declaration gives one finding, at its place, that says what to do.</summary>
public class DiagnosticTests
{
    private const string Help = "\n/// <summary>Gets it.</summary>\n";
    private const string Gain = Help + "[Setting(1, \"gain\")] public float Gain { get; init; }";

    [Theory]
    [InlineData("[Setting(2, \"x\")] public string X { get; init; }", "MCGEN02", "is of type String")]
    [InlineData("[Setting(2, \"x\")] public PiGains X { get; init; }", "MCGEN02", "use [SettingGroup]")]
    [InlineData("[Setting(2, \"x\")] public Faults X { get; init; }", "MCGEN02", "without [Flags]")]
    [InlineData("[Setting(2, \"x\")] public double X { get; init; }", "MCGEN02", "must suit a chip")]
    [InlineData("[Setting(2, \"x\")] public float X { get; }", "MCGEN02", "with get and init")]
    [InlineData("[Setting(2, \"x\")] internal float X { get; init; }", "MCGEN02", "must be a public")]
    [InlineData("[Setting(2, \"x\")] public static float X { get; set; }", "MCGEN02", "instance property")]
    [InlineData("[SettingGroup(10)] public float X { get; init; }", "MCGEN02", "another struct that declares settings")]
    [InlineData("[SettingGroup(10, \"x\")] public S X { get => this; init { } }", "MCGEN02", "another struct")]
    [InlineData("[SettingGroup(10)] public ProtectionLimits? X { get; init; }", "MCGEN02", "'OverCurrent' is nullable too")]
    [InlineData("[SettingGroup(10, Fixed = new[] { \"Kp\" })] public PiGains X { get; init; }", "MCGEN02", "names 'Kp' as Fixed")]
    [InlineData("[Setting(2, \"Max Speed\")] public float X { get; init; }", "MCGEN03", "lower-case words")]
    [InlineData("[Setting(2, \"a.b\")] public float X { get; init; }", "MCGEN03", "lower-case words")]
    [InlineData("[Setting(2, null)] public float X { get; init; }", "MCGEN03", "lower-case words")]
    [InlineData("[Setting(2, \"gain\")] public float X { get; init; }", "MCGEN03", "which 'Gain' already has")]
    [InlineData("[SettingGroup(10, \"x\")] public MotorControl.Drives.ReferenceLimits X { get; init; }", "MCGEN03", "must give a Unit")]
    [InlineData("[Setting(\"x\")] public float X { get; init; }", "MCGEN04", "such as 2")]
    [InlineData("[Setting(0, \"x\")] public float X { get; init; }", "MCGEN04", "above 0")]
    [InlineData("[Setting(1, \"x\")] public float X { get; init; }", "MCGEN04", "'Gain' takes the numbers up to 1")]
    [InlineData("[SettingGroup(9998, \"x\")] public PiGains X { get; init; }", "MCGEN04", "the limit is 9999")]
    [InlineData("[Setting(2, \"x\", Min = 2, Max = 1)] public float X { get; init; }", "MCGEN05", "no value fits")]
    [InlineData("[Setting(2, \"x\", Min = float.NaN)] public float X { get; init; }", "MCGEN05", "no value fits")]
    [InlineData("[Setting(2, \"x\", Max = 1)] public bool X { get; init; }", "MCGEN05", "takes no Min or Max")]
    [InlineData("[Setting(2, \"x_ms\")] public int X { get; init; }", "MCGEN05", "must be a real number")]
    [InlineData("[Setting(2, \"x_rpm\", Unit = \"rpm\")] public float X { get; init; }", "MCGEN05", "whose unit is \"rad/s\"")]
    [InlineData("public float X { get; init; }", "MCGEN07", "no check, file or link reaches it")]
    [InlineData("[Signal(1, \"x\")] public PiGains X { get; }", "MCGEN02", "name such a member as its Part")]
    [InlineData("[Signal(1, \"x\", Part = \"Kp\")] public PiGains X { get; }", "MCGEN02", "name such a member as its Part")]
    [InlineData("[Signal(1, \"x\"), Signal(2, \"x\")] public float X { get; }", "MCGEN03", "and so is 'X'")]
    [InlineData("[Signal(1, \"x\"), Signal(1, \"y\")] public float X { get; }", "MCGEN04", "that no other signal has")]
    [InlineData("[Signal(1, \"x_deg\")] public float X { get; }", "MCGEN05", "whose unit is \"rad\"")]
    public void A_bad_property_is_named(string property, string id, string words) =>
        AssertFinding($"partial struct S {{ {Gain}{Help}{property} }}", "X", id, words);

    [Theory]
    [InlineData("struct S { @ }", "S", "must be partial")]
    [InlineData("class Outer { partial struct S { @ } }", "Outer", "must be partial")]
    [InlineData("partial class S { @ }", "S", "a struct or a record")]
    [InlineData("ref partial struct S { @ }", "S", "cannot be a ref struct")]
    [InlineData("partial record S { [Signal(1, \"x\")] public float X { get; } }", "S", "must be a struct")]
    public void A_type_that_cannot_take_the_code_is_named(string type, string name, string words) =>
        AssertFinding(type.Replace("@", Gain), name, "MCGEN01", words);

    [Theory]
    [InlineData("")]
    [InlineData("/// <summary>Gets a < b.</summary>\n")]
    public void Missing_or_broken_help_is_a_warning(string comment)
    {
        var finding = AssertFinding(
            $"partial struct S {{\n{comment}[Setting(1, \"x\")] public float X {{ get; init; }} }}", "X", "MCGEN06", "has no help");

        Assert.Equal(DiagnosticSeverity.Warning, finding.Severity);
    }

    [Fact]
    public void A_key_or_a_number_that_a_group_from_the_library_already_has_is_refused()
    {
        const string Group = "partial struct S {" + Help + "[SettingGroup(10)] public ProtectionLimits Trips { get; init; }" + Help;

        AssertFinding(Group + "[Setting(1, \"stall_time_s\")] public float X { get; init; } }", "X", "MCGEN03", "'Trips.StallTime'");
        AssertFinding(Group + "[Setting(13, \"x\")] public float X { get; init; } }", "X", "MCGEN04", "'Trips' takes the numbers up to");
    }

    [Theory]
    [InlineData("partial struct S { @ }")]
    [InlineData("namespace A.B { public partial class Outer<T> { internal readonly partial record struct S { @ } } }")]
    [InlineData("partial struct S<T> where T : struct { @ }")]
    [InlineData("partial struct S { @ } partial struct S {" + Help + "[Setting(2, \"event\")] public int? @event { get => 0; set { } } }")]
    [InlineData("partial record S { @ } sealed partial record T : S {" + Help + "[Setting(\"x\")] public long X { get; init; } }")]
    [InlineData("partial struct S { @" + Help + "[Signal(1, \"x\")] public bool X => Gain > 0; }")]
    [InlineData("partial struct S { @" + Help + "[SettingGroup(10, \"halls\", Live = false)] "
        + "public MotorControl.Commutation.HallMap? X { get; init; } }")]
    public void Any_shape_of_type_compiles_as_CSharp_10(string source)
    {
        var types = new UserProject(source.Replace("@ ", Gain).Replace("@\n", Gain + "\n")).Build().GetTypes();

        Assert.Contains(types, typeof(ISettings).IsAssignableFrom);
    }

    [Fact]
    public void Only_an_edit_that_changes_the_declarations_makes_the_compiler_take_new_code()
    {
        var project = new UserProject($"partial struct S {{ {Gain} }}", "class Other { }");

        Assert.Equal([IncrementalStepRunReason.Cached], project.Edit(1, "class Other { int _more; }"));
        Assert.Equal([IncrementalStepRunReason.Modified], project.Edit(0, $"partial struct S {{ {Gain.Replace("gain", "kp")} }}"));
    }

    private static Diagnostic AssertFinding(string source, string name, string id, string words)
    {
        var finding = Assert.Single(new UserProject(source).Findings, each => each.Id == id);
        Assert.Contains(words, finding.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal(name, finding.Location.SourceTree.GetText().ToString(finding.Location.SourceSpan));
        return finding;
    }
}
