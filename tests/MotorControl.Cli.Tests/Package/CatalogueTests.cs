using MotorControl.Drives;
using MotorControl.Scenarios;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.UserCatalogue;

namespace MotorControl.Cli.Tests.Package;

/// <summary>A user's own drive, load and motor in scenario files, from a program and from the tool.</summary>
public class CatalogueTests : Workspace
{
    private const string PumpLoad = "[load]\ntype = \"pump\"\nrated_torque_nm = 0.2\nrated_speed_rpm = 1200\n";

    private static readonly string _assembly = typeof(MyTypes).Assembly.Location;
    private static readonly ScenarioCatalogue _catalogue = ScenarioCatalogue.BuiltIn.WithAssembly(typeof(MyTypes).Assembly);

    private static readonly string _hot = Servo.Replace("\"pm\"", "\"hot-pm\"").Replace("resistance_ohm", "cold_resistance_ohm")
        .Replace("ld_h", "inductance_h").Replace("lq_h = 0.0008", "rise_k = 100").Replace("flux_linkage_peak_wb", "cold_flux_wb");

    [Fact]
    public void A_load_acts_beside_friction_with_its_keys_in_their_units()
    {
        string path = Save("pump.toml", Servo + PumpLoad + "coulomb_friction_nm = 0.01\n");

        #region doc:catalogue-use
        var catalogue = ScenarioCatalogue.BuiltIn.WithAssembly(typeof(MyTypes).Assembly);
        var pump = ScenarioFile.Load(path, catalogue);
        #endregion

        // At half the rated speed it takes a quarter of the rated torque.
        Assert.Equal((0.2 / 4) + 0.01, Settled(pump, "torque_nm"), 1e-3);
    }

    [Fact]
    public void A_motor_runs_on_its_own_equations_while_the_controller_has_its_data_sheet()
    {
        var hot = Parse(_hot + PumpLoad);

        Assert.Equal(0.05 / (1.5 * 4 * 0.0085 * 0.9), Settled(hot, "i_q"), 0.02);
        Assert.Equal(ScenarioFile.Parse(Servo).Run().Result.Gains, hot.Run().Result.Gains);
        Assert.Equal(100, Assert.IsType<HotMotor>(ScenarioFile.LoadMotor(Save("hot.toml", _hot), _catalogue)).Rise);
    }

    [Fact]
    public void The_controllers_belief_is_changed_by_the_motors_keys_or_by_those_of_its_data_sheet()
    {
        var hot = Parse(_hot);

        Assert.Equal(0.9f, Believed(hot.With("drive.motor.cold_resistance_ohm", 0.9)));
        Assert.Equal(0.8f, Believed(hot.With("drive.motor", "{ type = \"pm\", resistance_ohm = 0.8 }")));
        AssertRefused(hot.With("drive.motor.type", "induction"), "The choices are: hot-pm, pm.");
        var fixedTuning = hot.Sweep(new() { Vary = ["motor.cold_resistance_ohm=0.5,0.7"], FixedTuning = true });
        Assert.Equal([0.6f, 0.6f], fixedTuning.Runs.Select(run => Believed(run.File)));

        static float Believed(ScenarioFile file) => ((EncoderFocSpec)file.ToScenario().Drive).Settings.Motor.Resistance;
    }

    [Fact]
    public void A_second_name_for_a_drive_has_its_own_defaults_under_the_same_keys()
    {
        var catalogue = ScenarioCatalogue.BuiltIn.WithDrive("gentle-servo", GentleServo);
        var gentle = ScenarioFile.Parse(Servo, catalogue: catalogue).With("drive", "{ type = \"gentle-servo\" }");
        var changed = gentle.With("drive.acceleration_rpm_s", 600).With("event.0.drive.acceleration_rpm_s", 1200).ToScenario();

        Assert.Equal(500, Acceleration(gentle.ToScenario().Drive));
        Assert.Equal(20 * Math.PI, Acceleration(changed.Drive), 1e-4);
        Assert.Equal(40 * Math.PI, Acceleration(changed.Events[0].Settings), 1e-4);
        Assert.Equal(500 * 0.05 / (Math.PI / 30), Rise(gentle), 1.0);

        static double Rise(ScenarioFile file)
        {
            var trace = new TraceTable();
            file.Run(new() { Trace = trace });
            return trace["speed_ref_rpm"][250] - trace["speed_ref_rpm"][150];
        }

        static double Acceleration(DriveSpec drive) => ((DriveSpec<EncoderFocSettings>)drive).Settings.Acceleration.Value;
    }

    [Fact]
    public void A_bad_key_of_an_added_type_is_refused_with_its_line_and_unit()
    {
        AssertRefused(
            Parse(Servo + PumpLoad.Replace("1200", "3")), "own.toml:32: load.rated_speed_rpm is 3, but it must be finite and at least 9.5");
        AssertRefused(Parse(Servo + PumpLoad.Replace("rated_torque_nm = 0.2", "")), "load.rated_torque_nm is missing.");
        AssertRefused(Parse(Servo + PumpLoad.Replace("speed_rpm", "sped_rpm")), "Did you mean rated_speed_rpm?");
        AssertRefused(Parse(Servo + PumpLoad.Replace("pump", "pomp")), "Did you mean pump?");
        AssertRefused(Parse(Servo + PumpLoad.Replace("type = \"pump\"", "")), "Unknown key \"load.rated_torque_nm\"");
        AssertRefused(Parse(_hot).With("motor.rise_k", 200), "motor.rise_k is 200, but it must be from 0 to 150.");
        AssertRefused(Parse(_hot.Replace("pole_pairs = 4", "")), "motor.pole_pairs is missing.");
    }

    [Fact]
    public void A_type_is_known_only_to_the_catalogue_that_it_was_added_to()
    {
        Assert.NotNull(Parse(Servo + PumpLoad).ToScenario().Plant.Load.Custom);

        AssertRefused(ScenarioFile.Parse(Servo + PumpLoad), "load.type is \"pump\", but no load has been added.");
        AssertRefused(ScenarioFile.Parse(_hot), "motor.type cannot be \"hot-pm\"");
        Motorctl("run", Save("own.toml", $"assembly = '{_assembly}'\n{_hot}")).IsRefused("Unknown key \"assembly\"");
    }

    [Fact]
    public void A_type_that_a_file_could_not_use_is_refused_when_it_is_added()
    {
        var builtIn = ScenarioCatalogue.BuiltIn;

        AssertWrong("already has a drive named encoder-foc", () => builtIn.WithDrive("encoder-foc", GentleServo));
        AssertWrong("already has a load named pump", () => _catalogue.WithLoad<Pump>("pump"));
        AssertWrong("cannot be named \"Hot PM\"", () => builtIn.WithMotor<HotMotor>("Hot PM"));
        AssertWrong("has no public parameterless constructor", () => builtIn.WithLoad<Steady>("steady"));
        AssertWrong("Unkeyed.Size is required but has no key", () => builtIn.WithLoad<Unkeyed>("unkeyed"));
        AssertWrong("declares the key coulomb_friction_nm, which [load] has already", () => builtIn.WithLoad<Brake>("brake"));
        AssertWrong("has no public class that implements", () => builtIn.WithAssembly(typeof(Drive).Assembly));

        static void AssertWrong(string part, Func<object> add) => Assert.Contains(part, Assert.Throws<ArgumentException>(add).Message);
    }

    [Fact]
    public void A_load_with_no_keys_runs_as_it_was_given()
    {
        var file = ScenarioFile.Parse(Servo, catalogue: _catalogue.WithLoad("steady", new Steady(0.03)));

        Assert.Equal(0.03, Settled(file.With("load.type", "steady"), "torque_nm"), 1e-3);
    }

    [Fact]
    public void The_tool_runs_and_sweeps_what_an_assembly_adds_and_its_commands_reproduce_a_run()
    {
        string path = Save("own.toml", _hot + PumpLoad);
        ScenarioFile.Load(path, _catalogue).Run(new() { OutputFolder = PathOf("program") });

        Motorctl("run", path, "--assembly", _assembly).Exits(0);
        Assert.Equal(File.ReadAllText(PathOf("program/trace.csv")), Result("trace.csv"));

        Motorctl("sweep", path, "--assembly", _assembly, "--vary", "load.rated_torque_nm=0.1,1").Exits(1);
        Assert.Equal(["pass", "fail"], Column("runs.csv", "result"));
        Assert.EndsWith(" --set load.rated_torque_nm=1", (string)Summary["worst"][0]["command"]);
        Assert.Contains($" --assembly {Scenarios.Input.UserText.ForShell(_assembly)} ", (string)Summary["worst"][0]["command"]);
    }

    [Fact]
    public void The_tool_replays_and_identifies_an_added_motor()
    {
        string path = Save("own.toml", _hot);
        string log = Save("log.csv", "t_s,v_u,v_v,v_w\n0,1,-0.5,-0.5\n0.05,1,-0.5,-0.5\n");

        Motorctl("replay", path, log, "--assembly", _assembly).Exits(0);
        Assert.Equal(1 / (0.6 * 1.4), Number(Column("trace.csv", "i_u")[^1]), 1e-5);

        Motorctl("identify", path, "--assembly", _assembly).Exits(0);
        Assert.Equal(0.6 * 1.4, ((PmMotorSpec)ScenarioFile.LoadMotor(Path.Combine(Out, "motor.toml"))).Resistance, 0.02);
    }

    [Fact]
    public void The_tool_says_why_it_cannot_use_an_assembly()
    {
        string path = Save("servo.toml", Servo);

        Motorctl("run", path, "--assembly", PathOf("none.dll")).IsRefused("--assembly ", "none.dll: There is no such file.");
        Motorctl("run", path, "--assembly", path).IsRefused("This is not a .NET assembly");
        Motorctl("run", path, "--assembly", typeof(Assert).Assembly.Location).IsRefused("has no public class that implements");
        Motorctl("run", path, "--assembly", _assembly, "--assembly", _assembly).IsRefused("The catalogue already has a drive named");
    }

    [Fact]
    public void An_exception_from_the_users_code_is_shown_with_its_place_and_leaves_nothing_behind()
    {
        string path = Save("own.toml", Servo + "[load]\ntype = \"broken\"");

        var outcome = Motorctl("run", path, "--assembly", typeof(Broken).Assembly.Location).Exits(2);

        Assert.StartsWith("error: System.NotSupportedException: Not after 0.1 s.", outcome.Errors);
        Assert.Contains("Broken.Torque", outcome.Errors);
        Assert.False(Directory.Exists(Out));
    }

    [Fact]
    public void A_sweep_resumes_only_with_the_same_code_and_defaults()
    {
        var one = ScenarioCatalogue.BuiltIn.WithLoad("pump", new Pump { RatedTorque = 0 });
        var slower = ScenarioCatalogue.BuiltIn.WithLoad("pump", new Pump { RatedTorque = 0, RatedSpeed = 200 });

        Assert.Equal([2, 0, 2, 2], new[] { one, one, slower, one.WithLoad("steady", new Steady(0)) }.Select(RunsDone));

        int RunsDone(ScenarioCatalogue catalogue)
        {
            var progress = new Counter();
            ScenarioFile.Parse(Servo + "[load]\ntype = \"pump\"\nrated_torque_nm = 0.2", catalogue: catalogue)
                .Sweep(new() { Vary = ["seed=1,2"], OutputFolder = Out, Progress = progress });
            return progress.Count;
        }
    }

    private static EncoderFocSpec GentleServo(PlantSpec plant, MotorSpec believed)
    {
        var servo = EncoderFocSpec.For(plant, believed);
        return servo with { Settings = servo.Settings with { Acceleration = 500 } };
    }

    private static ScenarioFile Parse(string text) => ScenarioFile.Parse(text, "own.toml", _catalogue);

    private static void AssertRefused(ScenarioFile file, string part) =>
        Assert.Contains(part, Assert.Throws<InputException>(file.ToScenario).Message);

    private static double Settled(ScenarioFile file, string column)
    {
        var trace = new TraceTable();
        var run = file.With("duration_s", 0.4).Run(new() { Trace = trace });
        Assert.True(run.Passed, run.ToString());
        return trace[column].TakeLast(200).Average();
    }

    private sealed class Counter : IProgress<double>
    {
        private int _count;

        public int Count => _count;

        public void Report(double value) => Interlocked.Increment(ref _count);
    }
}
