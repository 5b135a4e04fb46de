using System.IO.Compression;
using System.Text.RegularExpressions;
using MotorControl.Cli.Export.Fmu;
using MotorControl.Samples.DeadBeat;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Toml;
using MotorControl.Supervision;

namespace MotorControl.Cli.Tests.Export.Fmu;

public class FmuTests : CWorkspace
{
    private const double Period = 50e-6;

    private static readonly Lazy<IReadOnlyDictionary<string, byte[]>> _servo = new(() => new FmuTarget().Files(Parse(Servo), "d", default));

    public static TheoryData<int> Versions => [2, 3];

    /// <summary>Gets scenarios with each kind of input and output, and a time by which the motor turns.</summary>
    public static TheoryData<string, double> Drives
    {
        get
        {
            TheoryData<string, double> drives = new()
            {
                { "examples/induction-vf.toml", 1.5 },
                { "examples/sensorless-foc-flying-start.toml", 0.6 },
                { "examples/sensorless-six-step.toml", 1.5 },
                { $"{DeadBeat} sensor.absolute_bits=14", 0.6 },
            };
            if (LongTests.AreOn)
            {
                drives.Add("examples/hall-sine-v850.toml", 2.5);
                drives.Add("examples/commissioning.toml", 30);
                drives.Add("examples/encoder-position.toml", 3);
            }

            return drives;
        }
    }

    [Theory]
    [MemberData(nameof(Drives))]
    public void Both_units_give_the_outputs_of_the_drive_on_dotnet(string scenario, double time)
    {
        string[] words = scenario.Split(' ');
        var file = ScenarioFile.Load(Repository.PathOf(words[0]), new DeadBeatTypes().AddTo(ScenarioCatalogue.BuiltIn))
            .With(words.Skip(1).Select(key => KeyOverride.Parse(key)));
        Motorctl(["export", .. ArgumentsOf(scenario), "--to", "fmu", "--name", "d"]).Exits(0);
        using var two = new LoadedUnit(File.ReadAllBytes(Path.Combine(Out, "d_fmi2.fmu")));
        using var three = new LoadedUnit(File.ReadAllBytes(Path.Combine(Out, "d_fmi3.fmu")));
        two.Require(two.Initialize());
        three.Require(three.Initialize());

        var result = ShadowedChip.Run(new(file), time, two, three);

        Assert.True(result.PeakCurrent > 0.1);
        Assert.Empty(result.Faults);
        Assert.True(three.Has("has_result") ? three["has_result"] == 1 : three["status.speed"] != 0);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Commands_modes_faults_and_new_settings_act_as_on_dotnet(int version)
    {
        const string Events = """
            { at_s = 0.10, drive = { speed_bandwidth_hz = 10 }, speed_rpm = 300 },
            { at_s = 0.13, torque_nm = 0.002 },
            { at_s = 0.15, position_deg = 400 },
            { at_s = 0.20, inject = "over-current" },
            { at_s = 0.21, command = "reset" },
            { at_s = 0.22, release = "over-current", lock_rotor = true },
            { at_s = 0.23, command = "reset", lock_rotor = false },
            { at_s = 0.24, command = "start", speed_rpm = -200 },
            { at_s = 0.34, command = "stop" },
            { at_s = 0.35, command = "start", speed_rpm = -200 },
            { at_s = 0.42, command = "force-off" },
            { at_s = 0.43, command = "raise-fault" },
            { at_s = 0.44, command = "reset" },
            { at_s = 0.45, inject = "over-temperature" },
            { at_s = 0.46, release = "over-temperature" },
            { at_s = 0.47, command = "reset" },
            { at_s = 0.48, command = "start", speed_rpm = 100 },
            { at_s = 0.55, inject = "adc-not-ready" },
            """;
        using var unit = Started(version);
        string text = Servo.Replace("duration_s = 0.2", "duration_s = 0.6").Replace("600 },", $"600 }},\n{Events}");

        var result = ShadowedChip.Run(Parse(text), 1, unit);

        Assert.Equal(["over-current-hardware", "application", "over-temperature", "adc"], result.Faults.Select(fault => fault.Name));
    }

    [Fact]
    public void Parameters_fit_a_unit_to_another_motor_and_board()
    {
        var other = new LoadedScenario(ScenarioFile.Parse(Servo)
            .With("motor.resistance_ohm", 0.9).With("sensor.encoder_counts", 2048).With("drive.speed_bandwidth_hz", 15)
            .With("inverter.dead_time_us", 0.5));
        using var unit = Instance(3);
        ShadowedChip.Tune(unit, other.Scenario.Drive);
        unit["board.dead_time"] = 0.5e-6;
        unit.Require(unit.Initialize());

        ShadowedChip.Run(other, 1, unit);

        Assert.Equal(600, unit["status.speed"] * 60 / Math.Tau, 30.0);
    }

    [Fact]
    public void The_comparison_notices_another_setting()
    {
        using var unit = Instance(2);
        unit["settings.motor.resistance"] = 0.601;
        unit.Require(unit.Initialize());

        Assert.Contains("on .NET", Assert.ThrowsAny<Exception>(() => ShadowedChip.Run(Parse(Servo), 1, unit)).Message);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_description_tells_what_the_binary_holds(int version)
    {
        using var unit = Instance(version);
        const string Resistance = "settings.motor.resistance";

        Assert.All(unit.Starts(), each => Assert.Equal(each.Start, unit[each.Name]));
        Assert.Equal(["0.6", "Ohm", "parameter"], new[] { "start", "unit", "causality" }.Select(each => unit.Attribute(Resistance, each)));
        Assert.Contains("resistance", unit.Attribute(Resistance, "description"), StringComparison.OrdinalIgnoreCase);
        Assert.Equal("fixed", unit.Attribute("settings.encoder_counts", "variability"));
        Assert.Equal(
            ["rad/s", "A", "s"],
            new[] { "status.speed", "status.current.q", "board.dead_time" }.Select(each => unit.Attribute(each, "unit")));
        Assert.All(unit.Description.Descendants("Unit"), each => Assert.NotNull(each.Element("BaseUnit")));
    }

    [Theory]
    [InlineData("N m/(rad s)", "N.m/(rad.s)", 1, 2, -3, 0, 0, -1)]
    [InlineData("N m s²/rad²", "N.m.s2/rad2", 1, 2, 0, 0, 0, -2)]
    [InlineData("V/A per s", "V/(A.s)", 1, 2, -4, -2, 0, 0)]
    [InlineData("V/A times s", "V.s/A", 1, 2, -2, -2, 0, 0)]
    [InlineData("A RMS", "A", 0, 0, 0, 1, 0, 0)]
    public void A_unit_is_reduced_to_base_units(string written, string name, params int[] exponents)
    {
        Assert.Equal(name, FmuUnit.Parse(written).Name);
        Assert.Equal(exponents, FmuUnit.Parse(written).Exponents);
    }

    [Theory]
    [InlineData("settings.motor.resistance", -1, "refuses resistance = -1")]
    [InlineData("settings.protection.over_voltage", 30, "no effect while settings.protection.over_voltage_is_set is false")]
    [InlineData("board.carrier_period", 30e-6, "board.current_period must be a whole multiple of board.carrier_period")]
    [InlineData("board.carrier_period", 0, "whole multiple")]
    public void A_bad_parameter_is_named_and_a_reset_recovers(string name, double value, string message)
    {
        using var unit = Instance(3);
        unit[name] = value;

        Assert.Equal(LoadedUnit.Error, unit.Initialize());
        Assert.Contains(message, Assert.Single(unit.Log));
        Assert.Equal(LoadedUnit.Error, unit.Step(Period));
        unit.Require(unit.Call("Reset"));
        unit.Require(unit.Initialize());
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Misuse_is_refused(int version)
    {
        using LoadedUnit unit = Running(version), stranger = new(_servo.Value[$"d_fmi{version}.fmu"], "{another}");

        Assert.False(stranger.Exists);
        Assert.Equal(LoadedUnit.Error, unit.TrySet("settings.encoder_counts", 100));
        Assert.Equal(LoadedUnit.Error, unit.TrySet("duty_u", 1));
        Assert.Equal(LoadedUnit.Error, unit.TrySet("hall_code", 8));
        Assert.Equal(LoadedUnit.Error, unit.Step(0, Period));
        Assert.Equal(LoadedUnit.Error, unit.Step(double.NaN));
        Assert.Equal(LoadedUnit.Warning, unit.Step(3 * Period));
        Assert.Equal(6, unit.Log.Count);

        unit["speed_reference"] = double.NaN;
        Assert.Equal((3, LoadedUnit.Error, 0), (unit["leg_u"], unit.Step(Period), unit["leg_u"]));
    }

    [Fact]
    public void With_short_steps_duties_wait_for_the_next_period_but_a_trip_does_not()
    {
        using LoadedUnit whole = Running(3), split = Running(2);
        double before = split["duty_u"];
        whole["current_u"] = split["current_u"] = 1;
        whole.Require(whole.Step(Period));
        for (int part = 0; part < 5; part++)
        {
            Assert.Equal(before, split["duty_u"]);
            split.Require(split.Step(Period / 5));
            split["current_u"] = 2;
        }

        Assert.NotEqual(before, whole["duty_u"]);
        Assert.Equal(whole["duty_u"], split["duty_u"]);

        split.Require(split.Step(Period / 5));
        Assert.Equal(3, split["leg_u"]);
        split["over_current"] = 1;
        split.Require(split.Step(Period / 5));
        Assert.Equal(0, split["leg_u"]);
        split.Require(split.Step(Period));
        Assert.Equal((int)Faults.OverCurrentHardware, split["status.faults"]);
    }

    [Fact]
    public void Without_edge_times_the_unit_still_measures_speed_from_any_first_count()
    {
        using var unit = Started(3, time: 7);
        for (int period = 0; period < 2000; period++)
        {
            unit["encoder_count"] = 20_000 + (period / 4);
            unit.Require(unit.Step(Period));
        }

        Assert.Equal(Math.Tau / 4000 / (4 * Period), unit["status.speed"], 0.01);
        Assert.Equal(Math.Tau * 500 / 4000, unit["status.position"], 0.01);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_saved_state_repeats_its_run(int version)
    {
        using var unit = Running(version);
        double[] first = null;
        double[] Run() => [.. Enumerable.Range(0, 50).Select(_ => unit.Step(Period) + unit["duty_u"])];

        unit.AndUndo(() => first = Run());

        Assert.True(first.Distinct().Count() > 10);
        Assert.Equal(first, Run());
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_sources_build_alone_and_define_every_function_of_the_standard(int version)
    {
        string[] modelExchange2 = ["EnterEventMode", "NewDiscreteStates", "EnterContinuousTimeMode", "CompletedIntegratorStep", "SetTime",
            "SetContinuousStates", "GetDerivatives", "GetEventIndicators", "GetContinuousStates", "GetNominalsOfContinuousStates"];
        ZipFile.ExtractToDirectory(new MemoryStream(_servo.Value[$"d_fmi{version}.fmu"]), Out);
        foreach (string header in Directory.GetFiles(Repository.PathOf("src/MotorControl.Cli/Export/Fmu/Standard")))
        {
            File.Copy(header, Path.Combine(Out, Path.GetFileName(header)));
        }

        Execute($"gcc {Strict} -I. -shared -fPIC -Wl,--no-undefined sources/d.c sources/fmu_fmi{version}.c -o unit.so").Exits(0);

        string symbols = Execute("nm -D --defined-only unit.so").Output;
        var declared = Regex.Matches(Result($"fmi{version}Functions.h"), @"_Export +fmi\d(\w+)TYPE")
            .Select(match => match.Groups[1].Value).Except(version == 2 ? modelExchange2 : []).ToList();
        Assert.Equal(version == 2 ? 34 : 75, declared.Count);
        Assert.All(declared, function => Assert.Contains($" d_fmi{version}_fmi{version}{function}\n", symbols));
    }

    private static LoadedScenario Parse(string text) => new(ScenarioFile.Parse(text));

    private static LoadedUnit Instance(int version) => new(_servo.Value[$"d_fmi{version}.fmu"]);

    private static LoadedUnit Started(int version, double time = 0)
    {
        var unit = Instance(version);
        unit.Require(unit.Initialize(time));
        (unit["bus_voltage"], unit["hall_code"]) = (24, 1);
        return unit;
    }

    /// <summary>Gives a unit whose gates have just come on, with no motor.</summary>
    private static LoadedUnit Running(int version)
    {
        var unit = Started(version);
        (unit["start"], unit["speed_reference"]) = (1, 10);
        for (int period = 0; unit["status.phase"] != (int)DrivePhase.Drive || unit["status.current_reference.q"] == 0; period++)
        {
            Assert.True(period < 4000, $"The faults are {unit["status.faults"]}.");
            unit.Require(unit.Step(Period));
        }

        return unit;
    }
}
