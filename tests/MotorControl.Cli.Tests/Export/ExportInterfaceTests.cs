using MotorControl.Cli.Export;
using MotorControl.Drives;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Files;
using MotorControl.Simulation.Scenarios;
using MotorControl.UserCatalogue;

namespace MotorControl.Cli.Tests.Export;

/// <summary>An export as a C programmer meets it, mistakes included.</summary>
public class ExportInterfaceTests : CWorkspace
{
    private const string Board = """
        #include <stdio.h>
        #include <stdlib.h>
        #include <string.h>
        #include "d.h"
        #define CHECK(holds) if (!(holds)) { printf("line %d: %s\n", __LINE__, #holds); return 1; }
        #define REFUSED(call, member) CHECK(!(call) && strcmp(problem.name, member) == 0)
        #pragma GCC diagnostic ignored "-Wunused-parameter"
        typedef struct { bool is_on; } bridge_t;
        void d_halt(int cause) { exit(10 + cause); }
        void d_board_set_duties(void *context, float u, float v, float w) { }
        void d_board_set_legs(void *context, int32_t u, int32_t v, int32_t w) { ((bridge_t *)context)->is_on = true; }
        void d_board_disable_outputs(void *context) { ((bridge_t *)context)->is_on = false; }
        int32_t d_board_read_bus_voltage(void *context) { return (int32_t)(24 / d_scenario_board.bus_scale.units_per_code); }
        bool d_board_is_over_current_latched(void *context) { return false; }
        bool d_board_try_clear_over_current(void *context) { return true; }
        bool d_board_is_over_temperature(void *context) { return false; }
        void d_board_refresh_watchdog(void *context) { }
        void d_board_read_phase_currents(void *context, int32_t *u, int32_t *v, int32_t *w) { *u = *v = *w = 2048; }
        uint16_t d_board_read_encoder_count(void *context) { return 0; }
        int32_t d_board_read_hall_code(void *context) { return 1; }
        uint32_t d_board_read_capture_timer(void *context) { return 0; }
        uint32_t d_board_read_last_edge_time(void *context) { return 0; }
        d_t drive, other;
        bridge_t bridge, others_bridge;
        d_problem_t problem;
        d_status_t status;
        d_settings_t settings;
        bool init(void) { return d_init(&drive, &settings, &d_scenario_board, &bridge, &problem); }

        """;

    [Fact]
    public void Bad_settings_give_a_problem_and_two_drives_keep_apart()
    {
        Export(Save("servo.toml", Servo)).Exits(0);

        Run("""
            d_start(&drive), d_current_interrupt(&drive), d_over_current_interrupt(&drive);
            bridge.is_on = true;
            settings.motor.resistance = -1;
            REFUSED(init(), "resistance");
            CHECK(problem.value == -1 && problem.min == 1e-5f && problem.max == 1e4f && problem.reason == NULL && !bridge.is_on);
            CHECK(!d_init(&drive, &settings, &d_scenario_board, &bridge, NULL) && !d_set_speed(&drive, 1));
            REFUSED(d_apply(&drive, &d_scenario_settings, &problem), "drive");
            settings = d_scenario_settings, settings.halls.codes = 123456;
            REFUSED(init(), "codes");
            settings = d_scenario_settings, settings.position.jerk = (d_optional_float_t)D_SET(1e5f);
            REFUSED(init(), "storage");
            d_board_t board = d_scenario_board;
            board.carrier_period = 0;
            REFUSED(d_init(&drive, &d_scenario_settings, &board, &bridge, &problem), "carrier_period");

            settings = d_scenario_settings;
            CHECK(init() && d_init(&other, &settings, &d_scenario_board, &others_bridge, NULL));
            d_start(&drive);
            CHECK(d_set_speed(&drive, 10) && !d_set_voltage(&drive, 1) && !d_set_speed(&drive, strtof("nan", NULL)));
            for (int i = 0; i < 10000 && !bridge.is_on; i++)
            {
                d_current_interrupt(&drive), d_current_interrupt(&other), d_speed_interrupt(&drive), d_speed_interrupt(&other);
            }

            CHECK(bridge.is_on && !others_bridge.is_on);
            settings.motor.pole_pairs = 5;
            REFUSED(d_apply(&drive, &settings, &problem), "pole_pairs");
            CHECK(problem.min == 4 && strstr(problem.reason, "cannot change") != NULL && d_apply(&drive, &d_scenario_settings, NULL));
            d_raise_fault(&drive, 7), d_current_interrupt(&drive), d_get_status(&drive, &status);
            CHECK(!bridge.is_on && status.state == D_DRIVE_STATE_ERROR && status.fault.kind == D_FAULTS_APPLICATION);
            CHECK(status.fault.value == 7 && status.bus_voltage > 23.9f && status.bus_voltage < 24.1f);
            """);
    }

    [Fact]
    public void A_users_law_holds_the_scenarios_sensor_alone()
    {
        Export(ArgumentsOf(DeadBeat)).Exits(0);

        Assert.DoesNotContain("read_rotor", Result("d.h"));
        Run("""
            CHECK(init());
            settings.encoder_counts = 0;
            REFUSED(init(), "settings");
            """);
    }

    [Fact]
    public void The_header_has_units_and_only_what_the_drive_needs_and_the_values_are_the_scenarios()
    {
        Export(ArgumentsOf("examples/sensorless-foc.toml drive.acceleration_rpm_s=600")).Exits(0);

        Assert.Equal(9, Result("d.h").Split("(void *context").Length - 1);
        Assert.DoesNotContain("shunt_scale", Result("d.h"));
        Assert.Matches(@"\(mechanical rad/s\)\. Range: [^*]*\*/\s*float max_speed;", Result("d.h"));
        Assert.Matches(@"\.acceleration = D_SET\(62\.8318\d*f\), /\* rad/s\^2 \*/", Result("d.c"));
    }

    [Fact]
    public void A_specs_readout_is_dropped_and_what_cannot_be_kept_is_named()
    {
        var export = ExportOf(settings => new WatchingSpec(settings) { Counts = 3 });
        export.Files.ToList().ForEach(file => Save($"out/{file.Key}", file.Value));

        SelfTest("").Exits(0);
        Assert.Matches(
            "TableSpec.Create.* uses Table of its spec",
            Assert.Throws<InputException>(() => ExportOf(each => new TableSpec(each))).Message);
    }

    [Fact]
    public void Bad_arguments_are_refused_and_nothing_is_written()
    {
        string servo = Save("servo.toml", Servo);

        Motorctl("export", servo, "--to", "cc").IsRefused("--to \"cc\"");
        Motorctl("export", servo).IsRefused("--to");
        Motorctl("export", "--to", "c").IsRefused("either a scenario, or --blocks");
        Motorctl("export", servo, "--to", "c", "--blocks").IsRefused("either a scenario, or --blocks");
        Assert.All(["9a", "a-b", "core", "int", ""], name => Motorctl("export", servo, "--to", "c", "--name", name).IsRefused("--name"));
        Export(servo, "--set", "drive.speed_bandwidth_hz=-1").IsRefused("speed_bandwidth_hz");
        Assert.False(Directory.Exists(Out));
    }

    [Fact]
    public void The_build_target_exports_and_fails_the_build_with_the_tools_message()
    {
        Save("out/drive.proj", $"""
            <Project>
              <PropertyGroup>
                <TargetPath>{DeadBeatAssembly}</TargetPath>
                <TargetDir>{Out}/</TargetDir>
                <MotorctlCommand>dotnet "{typeof(Tool).Assembly.Location}"</MotorctlCommand>
              </PropertyGroup>
              <ItemGroup>
                <ExportToC Include="{Repository.PathOf(DeadBeat)}" Name="pump" />
                <ExportToC Include="{Repository.PathOf(DeadBeat)}" OutputFolder="bad" Arguments="--set drive.speed_bandwidth_hz=0" />
              </ItemGroup>
              <Import Project="{Repository.PathOf("src/MotorControl.Scenarios/buildTransitive/MotorControl.Scenarios.targets")}" />
            </Project>
            """);

        string log = Execute("dotnet msbuild drive.proj -t:ExportToC -nodeReuse:false -tl:off").Exits(1).Output;

        Assert.Contains("bool pump_init(", Result("c/compressor/pump.h"));
        Assert.Matches("(?s)error.*speed_bandwidth_hz is 0.*MCEX001", log);
    }

    private static CExport ExportOf<TSpec>(Func<ForcedFieldSettings, TSpec> create)
        where TSpec : DriveSpec<ForcedFieldSettings>
    {
        var catalogue = ScenarioCatalogue.BuiltIn.WithDrive("own", (plant, motor) => create(ForcedFieldSpec.For(plant, motor).Settings));
        var file = ScenarioFile.Parse(Servo, "own.toml", catalogue).With("drive", "{ type = \"own\" }").With("expect", "[]")
            .With("event", "[{ at_s = 0, command = \"start\" }]");
        return CExport.Of(new LoadedScenario(file), "d", default);
    }

    private void Run(string statements)
    {
        Save("out/main.c", $"{Board}int main(void)\n{{\nsettings = d_scenario_settings;\n{statements}\nreturn 0;\n}}\n");
        Execute($"gcc {Strict} {Sanitized} -O0 main.c d.c -o main").Exits(0);
        Execute("./main").Exits(0);
    }

    private sealed record WatchingSpec(ForcedFieldSettings Settings) : DriveSpec<ForcedFieldSettings>(Settings)
    {
        public override string Type => "own";

        public int Counts { get; init; }

        protected override Drive<ForcedFieldSettings> Create<TBoard>(TBoard board, DriveReadout readout)
        {
            var drive = new LawDrive<TBoard, ForcedFieldLaw, ForcedFieldSettings, ForcedFieldTuning>(
                board, default, Settings with { Voltage = Settings.Voltage / Counts });
            readout.Watch(() => drive.Law);
            readout.Watch(() => 1);
            return drive;
        }
    }

    private sealed record TableSpec(ForcedFieldSettings Settings) : DriveSpec<ForcedFieldSettings>(Settings)
    {
        public override string Type => "own";

        public float[] Table { get; init; } = [1f];

        protected override Drive<ForcedFieldSettings> Create<TBoard>(TBoard board, DriveReadout readout) =>
            new LawDrive<TBoard, ForcedFieldLaw, ForcedFieldSettings, ForcedFieldTuning>(
                board, default, Settings with { Voltage = Table[0] });
    }
}
