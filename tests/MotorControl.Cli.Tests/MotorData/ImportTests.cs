using MotorControl.Scenarios.Toml;

namespace MotorControl.Cli.Tests.MotorData;

/// <summary>Each file is written here in its tool's layout, and describes the other tests' servo: 8 poles, 0.6 ohm, 8.5 mWb.</summary>
public class ImportTests : Workspace
{
    private const string Vesc = """
        <?xml version="1.0" encoding="UTF-8"?>
        <MCConfiguration>
            <l_current_max>3.5355</l_current_max>
            <l_max_erpm>14000</l_max_erpm>
            <foc_f_zv>25000</foc_f_zv>
            <foc_motor_l>0.0008</foc_motor_l>
            <foc_motor_ld_lq_diff>2e-04</foc_motor_ld_lq_diff>
            <foc_motor_r>0.6</foc_motor_r>
            <foc_motor_flux_linkage>0.0085</foc_motor_flux_linkage>
            <si_motor_poles>8</si_motor_poles>
            <motor_description>&lt;p&gt;Mine&lt;/p&gt;</motor_description>
        </MCConfiguration>
        """;

    private const string ODrive = """
        {"config.dc_max_positive_current": Infinity, "name": "Infinity \" NaN", "axis0.config.torque_soft_min": -Infinity,
         "axis0.config.motor.motor_type": 0, "axis0.config.motor.pole_pairs": 4, "axis0.config.motor.torque_constant": 0.051,
         "axis0.config.motor.phase_resistance": 0.6, "axis0.config.motor.phase_resistance_valid": true,
         "axis0.config.motor.phase_inductance": 0.0008, "axis0.config.motor.phase_inductance_valid": true,
         "axis0.config.motor.motor_model_l_d": 0.0007, "axis0.config.motor.motor_model_l_q": 0.0009,
         "axis0.config.motor.motor_model_l_dq_valid": true, "axis0.config.motor.current_soft_max": 3.5355,
         "axis0.config.motor.ff_pm_flux_linkage": 0.5, "axis0.config.motor.ff_pm_flux_linkage_valid": false,
         "axis0.controller.config.vel_limit": Infinity, "axis0.controller.config.inertia": 0.0}
        """;

    private const string OldODrive = """
        {"axis0": {"motor": {"config": {"pole_pairs": 7, "phase_resistance": 0.0, "phase_inductance": 0.0, "torque_constant": 0.04}}},
         "axis1": {"motor": {"config": {"pre_calibrated": true, "pole_pairs": 4, "phase_resistance": 0.6, "phase_inductance": 0.0008,
           "torque_constant": 0.051, "current_lim": 3.5355, "torque_lim": Infinity}},
           "controller": {"config": {"vel_limit": 58.3333, "inertia": 7.53982e-5}}}}
        """;

    private const string Moteus = """
        id.id 1
        motor.poles 8
        motor.resistance_ohm 0.600000
        motor.inductance_d_H 0.000700
        motor.inductance_q_H 0.000900
        motor.Kv 162.155
        motor.offset.0 0.000000
        servo.max_current_A 3.535500
        servo.max_power_W nan
        """;

    private const string Renesas = """
        /* Motor parameters. #define MP_RESISTANCE (9.0f) */
        #ifndef R_MTR_MOTOR_PARAMETER_H
        #define R_MTR_MOTOR_PARAMETER_H
        #include "r_mtr_config.h"
        #if OTHER_HEADERS_SAY > 1
        #define UNRELATED (1)
        #endif
        #if 0
        #define MP_POLE_PAIRS (2)
        #if UNKNOWN
        #define MP_RESISTANCE (8.0F)
        #else
        #define MP_RESISTANCE (7.0F)
        #endif
        #else
        #define MP_POLE_PAIRS          (4U)             /* Number of pole pairs */
        #define MP_RESISTANCE          ((float)6 / 10)  // Resistance [ohm]
        #endif
        // #define MP_D_INDUCTANCE (1.0f)
        #define MP_D_INDUCTANCE        (7.0E-04f)
        #define MP_Q_INDUCTANCE        (MP_D_INDUCTANCE + \
                                        0.0002f)
        #define MP_MAGNETIC_FLUX       (0.01041033f)
        #define MP_ROTOR_INERTIA       (0.000012f)
        #define MP_NOMINAL_CURRENT_RMS (2.5f)
        #endif
        """;

    private const string Selectable = """
        #ifdef MOTOR_A
        #define MOTOR_CFG_RESISTANCE (1.0f)
        #elif defined(MOTOR_B) && !defined MOTOR_C
        #define MOTOR_CFG_RESISTANCE (2.0f)
        #define MOTOR_CFG_MAX_SPEED_RPM (2650.0f)
        #endif
        """;

    private static readonly string[] Keys =
        ["pole_pairs", "resistance_ohm", "ld_h", "lq_h", "flux_linkage_peak_wb", "inertia_kg_m2", "rated_current_a_rms", "max_speed_rpm"];

    // Zero stands for a key that must be filled in.
    [Theory]
    [InlineData(Vesc, 0.0007, 0.0009, 0, 3500)]
    [InlineData(ODrive, 0.0007, 0.0009, 0, 0)]
    [InlineData(OldODrive, 0.0008, 0.0008, 1.2e-5, 3500)]
    [InlineData(Moteus, 0.0007, 0.0009, 0, 0)]
    [InlineData(Renesas, 0.0007, 0.0009, 1.2e-5, 0)]
    public void Each_tool_s_file_gives_the_motor_and_runs_once_it_is_filled_in(
        string text, double ld, double lq, double inertia, double speed)
    {
        double[] expected = [4, 0.6, ld, lq, 0.0085, inertia, 2.5, speed];
        string[] missing = [.. Keys.Where((_, index) => expected[index] == 0)];

        var outcome = Import(text).Exits(0);

        Assert.Equal(expected, Keys.Select(key => Value(outcome, key) ?? 0), (a, b) => Math.Abs(a - b) <= 2e-5 * a);
        Assert.All(missing, key => Assert.Matches($"\n# {key} = +# FILL IN: ", outcome.Output));
        Assert.Equal(
            missing.Length > 0, outcome.Errors.Contains($"Fill in before use: {string.Join(", ", missing)}.", StringComparison.Ordinal));

        string scenario = Save("servo.toml", "motor_file = 'motor.toml'\n" + Servo[..Servo.IndexOf("[motor]", StringComparison.Ordinal)]
            + Servo[Servo.IndexOf("[inverter]", StringComparison.Ordinal)..]);
        Save("motor.toml", outcome.Output);
        Motorctl("run", scenario).Exits(missing.Length > 0 ? 2 : 0);
        Save("motor.toml", outcome.Output.Replace("# inertia_kg_m2 =", "inertia_kg_m2 = 1.2e-5")
            .Replace("# max_speed_rpm =", "max_speed_rpm = 3500"));
        Motorctl("run", scenario).Exits(0);
    }

    [Theory]
    [InlineData(Vesc, "foc_f_zv", "foc_f_sw", "resistance_ohm", 0.9, "before 5.03")]
    [InlineData(Vesc, "poles>8<", "poles>14<", "pole_pairs", 7.0, "CHECK: si_motor_poles / 2. 14 poles is the default")]
    [InlineData(Vesc, "si_motor_poles", "other", "max_speed_rpm", null, "FILL IN")]
    [InlineData(ODrive, "resistance_valid\": true", "resistance_valid\": false", "resistance_ohm", null, "phase_resistance_valid is false")]
    [InlineData(ODrive, "dq_valid\": true", "dq_valid\": false", "ld_h", 0.0008, "phase_inductance")]
    [InlineData(ODrive, "linkage_valid\": false", "linkage_valid\": true", "flux_linkage_peak_wb", 0.5, "ff_pm_flux_linkage")]
    [InlineData(ODrive, "0.051", "0.03999999910593033", "flux_linkage_peak_wb", 0.00666667, "usually a placeholder")]
    [InlineData(ODrive, "motor_type\": 0", "motor_type\": 2", "flux_linkage_peak_wb", null, "gimbal mode")]
    [InlineData(OldODrive, "\"phase_resistance\": 0.0", "\"phase_resistance\": 0.1", "resistance_ohm", 0.1, "--axis 1 reads the other")]
    [InlineData(Moteus, "motor.Kv 162.155", "conf set motor.v_per_hz 0.327", "flux_linkage_peak_wb", 0.0137832, "CHECK")]
    [InlineData(Moteus, "162.155", "0.000000", "flux_linkage_peak_wb", null, "FILL IN")]
    [InlineData(Renesas, "#if 0", "#if 0 == 1 + 1 / 2 - 1 && 0", "pole_pairs", 4.0, "MP_POLE_PAIRS")]
    public void What_a_file_did_not_measure_or_stores_otherwise_is_marked(
        string text, string from, string to, string key, double? value, string note)
    {
        Assert.Contains(from, text);

        var outcome = Import(text.Replace(from, to)).Exits(0);

        Assert.Equal(value, Value(outcome, key));
        Assert.Contains(note, outcome.Output);
    }

    [Fact]
    public void Options_pick_one_of_several_motors()
    {
        Import(Selectable).IsRefused("--define and one of: MOTOR_A, MOTOR_B");
        Assert.Equal(1, Value(Import(Selectable, "--define", "MOTOR_A"), "resistance_ohm"));
        Assert.Equal(2650, Value(Import(Selectable, "--define", "MOTOR_B"), "max_speed_rpm"));
        Assert.Equal(7, Value(Import(OldODrive, "--axis", "0"), "pole_pairs"));
        Import(ODrive, "--axis", "1").IsRefused("no axis1.config.motor");
        Import(Vesc, "--axis", "1").IsRefused("--axis is for ODrive files");
    }

    [Theory]
    [InlineData(Vesc, "MCConfiguration", "APPConfiguration", "save the motor configuration")]
    [InlineData(Vesc, "</MCConfiguration>", "", "This is not valid XML")]
    [InlineData(Vesc, ">0.6<", ">0,6<", ":8: foc_motor_r is \"0,6\", but it must be a number")]
    [InlineData(Vesc, "poles>8<", "poles>7<", "si_motor_poles / 2 is 3.5, but pole pairs must be a whole number")]
    [InlineData(ODrive, "0.0}", "0.0", ":8: This is not valid JSON")]
    [InlineData(ODrive, "motor_type\": 0", "motor_type\": 3", "induction motor")]
    [InlineData(Moteus, "id.id 1", "motor.poles 14", ":2: motor.poles is given twice")]
    [InlineData(Moteus, "motor.", "engine.", "none of the files that can be imported")]
    [InlineData(Renesas, "#if 0", "#if MOTOR == MOTOR_A", ":8: The motor depends on this condition", "--define MOTOR=VALUE")]
    [InlineData(Renesas, "// #define MP_D", "#define MP_D", ":20: MP_D_INDUCTANCE is defined again")]
    [InlineData(Renesas, "(2.5f)", "(MP_NOMINAL_CURRENT_RMS)", "expands without end")]
    [InlineData(Renesas, "(2.5f)", "(2,5f)", ":25: MP_NOMINAL_CURRENT_RMS is \"(2,5f)\", which cannot be worked out")]
    [InlineData(Renesas, "FLUX       (0.01041033f)", "FLUX(ch) (ch)", "takes arguments")]
    [InlineData(Renesas, "(2.5f)\n#endif", "(2.5f)", ":2: This #if has no #endif")]
    public void A_file_that_cannot_be_read_with_certainty_is_refused(string text, string from, string to, params string[] parts)
    {
        Assert.Contains(from, text);

        var outcome = Import(text.Replace(from, to));

        outcome.IsRefused(parts);
        Assert.Empty(outcome.Output);
    }

    private static double? Value(Outcome outcome, string key) =>
        new TableReader(TomlFile.Parse(outcome.Output, "motor.toml")).Table("motor").Number(key);

    private Outcome Import(string text, params string[] options) => Call(["import", Save("settings.txt", text), .. options]);
}
