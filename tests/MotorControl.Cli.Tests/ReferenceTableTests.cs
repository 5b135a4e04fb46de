using System.Text.RegularExpressions;
using MotorControl.Commissioning;
using MotorControl.Drives;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Files;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Cli.Tests;

/// <summary>Each table under a comment <c>generated: NAME</c> in the manual is what the declarations give.</summary>
public partial class ReferenceTableTests
{
    private const string Switch = "MOTORCONTROL_WRITE_DOCS";

    // These groups have tables of their own, and are left out of each drive's.
    private static readonly ISettings[] Shared = [default(ProtectionLimits), default(StartUpSettings), default(OutputSettings)];
    private static readonly ISettings[] Apart = [.. Shared, default(VectorSettings), default(VfOptions)];

    private static readonly Dictionary<string, string> Tables = new()
    {
        ["motor"] = Keys(MotorKeys.BlankPm, IsOfEveryMotor),
        ["pm-motor"] = Keys(MotorKeys.BlankPm, key => !IsOfEveryMotor(key)),
        ["induction-motor"] = Keys(MotorKeys.BlankInduction, key => !IsOfEveryMotor(key)),
        ["inverter"] = ReferenceTable.Of(new InverterSpec { BusVoltage = 0, CarrierFrequency = 0 }),
        ["dc-link"] = ReferenceTable.Of(new DcLinkSpec()),
        ["relay"] = ReferenceTable.Of(default(RelaySettings)),
        ["load"] = ReferenceTable.Of(new LoadSpec()),
        ["sensor"] = ReferenceTable.Of(new SensorSpec()),
        ["event"] = ReferenceTable.Of(new ScenarioEvent { At = 0 }),
        ["expect"] = ReferenceTable.Of(new Expectation { Signal = "" }),
        ["protection"] = ReferenceTable.Of(default(ProtectionLimits)),
        ["start-up"] = ReferenceTable.Of(default(StartUpSettings)),
        ["output"] = ReferenceTable.Of(default(OutputSettings)),
        ["vector"] = ReferenceTable.Of(default(VectorSettings)),
        ["encoder-foc"] = Drive("encoder-foc", default(EncoderFocSettings)),
        ["sensorless-foc"] = Drive("sensorless-foc", default(SensorlessFocSettings), new SensorlessFocSpec(default(SensorlessFocSettings))),
        ["hall-sine"] = Drive("hall-sine", default(HallSineSettings)),
        ["sensorless-six-step"] = Drive("sensorless-six-step", default(SensorlessSixStepSettings)),
        ["commissioning"] = Drive("commissioning", default(CommissioningSettings)),
        ["induction-vf"] = ReferenceTable.Table(OwnRows(default(InductionVfSettings))),
        ["induction-vf-options"] = Drive("induction-vf", default(VfOptions)),
        ["standard-columns"] = ReferenceTable.Of(BuiltInColumns.Standard),
        ["vector-columns"] = ReferenceTable.Of(BuiltInColumns.Vector),
        ["hall-sine-columns"] = ReferenceTable.Of(BuiltInColumns.HallSine),
        ["induction-vf-columns"] = ReferenceTable.Of(BuiltInColumns.InductionVf),
        ["six-step-columns"] = ReferenceTable.Of(BuiltInColumns.SixStep),
        ["status"] = ReferenceTable.Of(TraceColumn.From<DriveStatus>(now => now.Status)),
    };

    [Fact]
    public void The_tables_in_the_manual_are_up_to_date()
    {
        List<string> found = [], stale = [];
        foreach (string page in Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories))
        {
            string text = File.ReadAllText(page);
            found.AddRange(GeneratedTable().Matches(text).Select(table => table.Groups["name"].Value));
            string fresh = GeneratedTable().Replace(text, table => table.Groups["comment"].Value + Tables[table.Groups["name"].Value]);
            if (fresh != text && Environment.GetEnvironmentVariable(Switch) == "1")
            {
                File.WriteAllText(page, fresh);
            }
            else if (fresh != text)
            {
                stale.Add(Path.GetFileName(page));
            }
        }

        Assert.Equal(Tables.Keys.Order(), found.Order());
        Assert.True(stale.Count == 0, $"A table is out of date in {string.Join(", ", stale)}. Run this test with {Switch}=1.");
    }

    [Fact]
    public void Help_stays_text_in_its_cell() => Assert.EndsWith(
        "\n| `x` | | Where \\|i\\| &lt;b> 1, or `a<b\\|c`. Next. |\n",
        ReferenceTable.Of([new TraceColumn("x", "", "Where |i| <b> 1, or `a<b|c`.\nNext.", _ => 0)]));

    private static bool IsOfEveryMotor(SettingDeclaration key) => typeof(MotorSpec).GetProperty(key.Property) is not null;

    private static string Keys(ISettings record, Func<SettingDeclaration, bool> filter) =>
        ReferenceTable.Table(ReferenceTable.Rows(record, record.Declarations().Where(filter)));

    private static IEnumerable<string[]> OwnRows(ISettings record) =>
        ReferenceTable.Rows(record, record.Declarations().Where(key => !Apart.Any(key.ValueType.IsInstanceOfType)));

    private static string Drive(string type, params ISettings[] records) =>
        ReferenceTable.Table([.. records.SelectMany(OwnRows), .. DriveFormat.All[type].SpecialKeys.Select(ReferenceTable.Row)]);

    [GeneratedRegex(@"(?<comment>^<!-- generated: (?<name>\S+) -->\n)(\|.*\n)*", RegexOptions.Multiline)]
    private static partial Regex GeneratedTable();
}
