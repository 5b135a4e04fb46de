using MotorControl.Machines;
using MotorControl.Scenarios;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Cli.Tests.MotorData;

public class DataSheetKeyTests : Workspace
{
    private const string Flux = "flux_linkage_peak_wb = 0.0085";

    private static readonly string Sheet = Servo.Replace("pole_pairs = 4", "poles = 8")
        .Replace("resistance_ohm = 0.6", "line_resistance_ohm = 1.2")
        .Replace("ld_h = 0.0008\nlq_h = 0.0008", "line_inductance_h = 0.0016\n")
        .Replace(Flux, "ke_v_rms_krpm = 4.3607");

    [Fact]
    public void A_data_sheet_gives_the_same_motor_in_a_file_and_in_code()
    {
        #region doc:data-sheet
        PmMotor motor = new PmDataSheet
        {
            Poles = 8,
            LineResistance = 1.2f,       // ohm, between two terminals
            LineInductance = 1.6e-3f,    // H, likewise
            KeVoltsRmsPerKrpm = 4.3607f,
            KtNmPerAmpRms = 0.072f,      // Optional: it must agree with Ke.
            Inertia = 1.2e-5f,           // kg m², with the load
            RatedCurrent = 2.5f,         // A RMS
            MaxSpeedRpm = 3500,
        }.ToPmMotor();

        PmMotorSpec simulated = PmMotorSpec.From(motor);
        #endregion

        var perPhase = Values(ScenarioFile.Parse(Servo).ToScenario().Plant.Motor.ToPmMotor());
        Assert.Equal(perPhase, Values(simulated.ToPmMotor()), (a, b) => Math.Abs((a / b) - 1) < 2e-5);
        Assert.Equal(
            perPhase, Values(ScenarioFile.LoadMotor(Save("sheet.toml", Sheet)).ToPmMotor()), (a, b) => Math.Abs((a / b) - 1) < 2e-5);
        Motorctl("run", PathOf("sheet.toml")).Exits(0);

        static float[] Values(PmMotor of) =>
            [of.PolePairs, of.Resistance, of.InductanceD, of.InductanceQ, of.FluxLinkage, of.Inertia, of.RatedCurrent, of.MaxSpeed];
    }

    [Theory]
    [InlineData("sinusoidal")]
    [InlineData("trapezoidal")]
    public void The_simulated_motor_shows_its_Ke_and_its_Kv_at_open_terminals(string shape)
    {
        Assert.Equal(5, Math.Sqrt(LineVoltages("ke_v_rms_krpm = 5").Average(volts => volts * volts)), 0.01);
        Assert.Equal(1000 / 200.0, LineVoltages("kv_rpm_v = 200").Max(), 0.01);

        // One mechanical turn at 1000 rpm, with the gates off.
        List<double> LineVoltages(string constant)
        {
            var plant = new Plant(ScenarioFile.Parse(Servo.Replace(Flux, constant)).With("motor.back_emf", shape).ToScenario().Plant);
            plant.HoldSpeed(1000 * Math.Tau / 60);
            List<double> volts = [];
            while (volts.Count < 1200)
            {
                plant.Step(default);
                volts.Add(plant.TerminalVoltages.U - plant.TerminalVoltages.V);
            }

            return volts;
        }
    }

    [Theory]
    [InlineData("pole_pairs = 8", ":11: motor.poles is 8, which disagrees with pole_pairs = 8")]
    [InlineData("resistance_ohm = 1.2", ":12: motor.line_resistance_ohm is 1.2, which disagrees with resistance_ohm = 1.2")]
    [InlineData("lq_h = 0.0016", "line_inductance_h is 0.0016, which disagrees with lq_h = 0.0016")]
    [InlineData("ld_h = 0.001\nlq_h = 0.002", "line_inductance_h is 0.0016, which disagrees with ld_h = 0.001")]
    [InlineData("kt_nm_a_rms = 0.051", "motor.kt_nm_a_rms is 0.051, which disagrees with ke_v_rms_krpm = 4.3607", "0.00601 and 0.0085 Wb")]
    [InlineData("kv_rpm_v = 229", "motor.kv_rpm_v is 229, which disagrees with ke_v_rms_krpm")]
    [InlineData("flux_linkage_peak_wb = 0.0104", "ke_v_rms_krpm is 4.3607, which disagrees with flux_linkage_peak_wb = 0.0104")]
    [InlineData("kv_rpm_v = 0", "motor.kv_rpm_v is 0, but it must be above 0")]
    [InlineData("kv = 160", "Did you mean kv_rpm_v?")]
    public void Two_values_that_disagree_are_refused_by_name(string added, params string[] parts) =>
        Motorctl("run", Save("sheet.toml", Sheet.Replace("[inverter]", $"{added}\n[inverter]"))).IsRefused(parts);

    [Theory]
    [InlineData("poles = 8", "poles = 7", "it must be even")]
    [InlineData("poles = 8", "", "motor.pole_pairs is missing. Give it, or poles")]
    [InlineData("ke_v_rms_krpm = 4.3607", "", "is missing. Give it, or one of ke_v_rms_krpm, kt_nm_a_rms and kv_rpm_v")]
    [InlineData("inertia_kg_m2 = 1.2e-5", "", "says how to estimate it")]
    public void A_missing_or_impossible_value_is_refused_with_what_may_stand_for_it(string good, string bad, string message) =>
        Motorctl("run", Save("sheet.toml", Sheet.Replace(good, bad))).IsRefused(message);

    [Fact]
    public void Values_that_agree_may_stand_together_and_an_override_among_them_takes_effect()
    {
        var file = ScenarioFile.Parse(Sheet.Replace("[inverter]", $"{Flux}\nkt_nm_a_rms = 0.07\nld_h = 0.0006\nlq_h = 0.001\n[inverter]"));

        Assert.Equal((0.0085, 0.0006, 0.001), (Motor(file).FluxLinkage, Motor(file).InductanceD, Motor(file).InductanceQ));
        Assert.Equal(Math.Sqrt(2) * 0.071 / 12, Motor(file.With("motor.kt_nm_a_rms", 0.071)).FluxLinkage, 1e-8);
    }

    [Fact]
    public void A_scenario_replaces_a_motor_file_s_value_and_the_controller_s_in_any_form()
    {
        Save("motor.toml", Sheet);
        string scenario = "motor_file = 'motor.toml'\n" + Servo[..Servo.IndexOf("type = \"pm\"", StringComparison.Ordinal)]
            + "resistance_ohm = 0.9\nkv_rpm_v = 100\n" + Servo[Servo.IndexOf("[inverter]", StringComparison.Ordinal)..];
        var file = ScenarioFile.Load(Save("servo.toml", scenario + "[drive.motor]\nkv_rpm_v = 200\nline_resistance_ohm = 1\n"));
        var believed = ((EncoderFocSpec)file.ToScenario().Drive).Settings.Motor;

        Assert.Equal((0.9, 0.5f), (Motor(file).Resistance, believed.Resistance));
        Assert.Equal(5.5133 / 400, Motor(file).FluxLinkage, 1e-6);
        Assert.Equal(5.5133 / 800, believed.FluxLinkage, 1e-6);
    }

    [Fact]
    public void An_induction_motor_takes_poles_and_a_line_resistance_but_no_magnet_s_constant()
    {
        var file = ScenarioFile.Parse(Call(["new", "induction-vf"]).Output
            .Replace("pole_pairs = 2", "poles = 6").Replace("\nstator_resistance_ohm = 3.5", "\nline_resistance_ohm = 7"));
        var motor = (InductionMotorSpec)file.With("event", "[]").ToScenario().Plant.Motor;

        Assert.Equal((3, 3.5), (motor.PolePairs, motor.StatorResistance));
        Assert.Contains("Unknown key", Assert.Throws<InputException>(() => file.With("motor.kv_rpm_v", 100).ToScenario()).Message);
    }

    private static PmMotorSpec Motor(ScenarioFile file) => (PmMotorSpec)file.ToScenario().Plant.Motor;
}
