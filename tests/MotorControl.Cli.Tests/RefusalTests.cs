namespace MotorControl.Cli.Tests;

/// <summary>Bad input exits with 2 and one line that says where and why, and writes nothing.</summary>
public class RefusalTests : Workspace
{
    [Theory]
    [InlineData("format = 1", "format = 2\nnovelty = 1", ":1: format is 2, but this motorctl reads format 1")]
    [InlineData("duration_s = 0.2", "duration_s = -1", ":2: duration_s is -1, but it must be above 0")]
    [InlineData("duration_s = 0.2", "duration_s = 1e9", ":2: duration_s is 1E+09, but it must be above 0 and at most 86400")]
    [InlineData("duration_s = 0.2", "duration_s = 80000\ntrace_hz = 20000", ":2: duration_s gives 1,600,000,000 rows")]
    [InlineData("duration_s = 0.2", "duration_s = 0.1", ":7: expect.0.to_s is 0.2, but the run ends at 0.1 s")]
    [InlineData(
        "duration_s = 0.2", "expect_faults = ['overcurrent']", ":2: expect_faults cannot be \"overcurrent\". Did you mean over-current?")]
    [InlineData("duration_s = 0.2", "motor_file = 'gone.toml'", ":2: motor_file names")]
    [InlineData("at_s = 0.0", "at = 0.0", ":4: Unknown key \"event.0.at\". Did you mean at_s?")]
    [InlineData("at_s = 0.0", "at_s = -1", ":4: event.0.at_s is -1")]
    [InlineData("\"start\"", "\"strat\"", ":4: event.0.command cannot be \"strat\". Did you mean start?")]
    [InlineData("= 600", "= 600, torque_nm = 1", ":4: event.0.torque_nm and speed_rpm select different modes")]
    [InlineData("= 600", "= 600, ramp_s = 1", ":4: event.0.ramp_s needs load_nm or bus_v")]
    [InlineData("= 600", "= 600, inject = 'encoder-loss'", "Did you mean encoder-lost?")]
    [InlineData("600 },", "600 },\n{ at_s = 0.1, voltage_v = 3 },", ":5: ")]
    [InlineData("600 },", "600 },\n{ at_s = 0.1, drive = { acceleration_rpm_s = -60 } },", ":5: event.1.drive.acceleration_rpm_s is -60")]
    [InlineData("600 },", "600 },\n{ at_s = 0.1, drive = { type = 'hall-sine' } },", ":5: Unknown key \"event.1.drive.type\"")]
    [InlineData(
        "600 },", "600 },\n{ at_s = 0.1, drive = { encoder_reversed = true } },",
        ":5: event.1.drive.encoder_reversed is true, but it must be false: it cannot change once the drive exists.")]
    [InlineData(
        "\"encoder-foc\"", "'sensorless-foc'\nsingle_shunt = true\nshort_circuit_on_fault = true",
        ":29: drive.short_circuit_on_fault is true, but it must be false: a single shunt")]
    [InlineData(
        "\"encoder-foc\"", "'sensorless-foc'\nsingle_shunt = true\nmodulation = 'overmodulation'",
        ":29: drive.modulation cannot be \"overmodulation\": overmodulation leaves a single shunt no time")]
    [InlineData("\"speed_rpm\"", "\"speed\"", ":7: expect.0.signal cannot be \"speed\". Did you mean speed_rpm?")]
    [InlineData(", min = 580, max = 620", "", ":7: expect.0 needs min, max or both")]
    [InlineData("max = 620", "max = 500", ":7: expect.0.max is 500, but it must be at least min")]
    [InlineData("[motor]", "[moter]", ":9: Unknown key \"moter\". Did you mean motor?")]
    [InlineData("[motor]", "[[motor]]", ":9: motor is a list, but it must be a table")]
    [InlineData("\"pm\"", "“pm”", ":10: This is not valid TOML", "straight quotes")]
    [InlineData("pole_pairs = 4", "pole_pairs = 4.5", ":11: motor.pole_pairs is 4.5, but it must be a whole number")]
    [InlineData("resistance_ohm", "resistence_ohm", ":12: Unknown key \"motor.resistence_ohm\". Did you mean resistance_ohm?")]
    [InlineData("= 0.6", "= 0,6", ":12: This is not valid TOML", "decimal point")]
    [InlineData("= 0.6", "= '0.6'", ":12: motor.resistance_ohm is \"0.6\", but it must be a number")]
    [InlineData("= 0.6", "= nan", ":12: motor.resistance_ohm is NaN, but it must be a finite number")]
    [InlineData("ld_h = 0.0008\n", "", ":9: motor.ld_h is missing")]
    [InlineData("lq_h = 0.0008", "ld_h = 0.0008", ":14: ")]
    [InlineData("lq_h = 0.0008", "lq_h = 500", ":14: motor.lq_h is 500")]
    [InlineData("rated_current_a_rms = 2.5\n", "", ":9: motor.rated_current_a_rms is missing")]
    [InlineData("max_speed_rpm = 3500\n", "", ":9: motor.max_speed_rpm is missing")]
    [InlineData("dead_time_us = 1", "dead_time_us = 30", ":22: inverter.dead_time_us is 30, but it must be from 0 to 10")]
    [InlineData("dead_time_us = 1", "current_limit = 5", ":22: Unknown key \"inverter.current_limit\". Did you mean current_limit_a?")]
    [InlineData("dead_time_us = 1", "seed = 1", ":22: Unknown key \"inverter.seed\". It belongs at the top")]
    [InlineData("dead_time_us = 1", "board = 'ra6t'", ":22: inverter.board cannot be \"ra6t\". Did you mean ra6t2?")]
    [InlineData("encoder_counts = 4000\n", "", ":26: The encoder-foc drive needs an encoder")]
    [InlineData("hall = true", "hall = 1", ":25: sensor.hall is 1, but it must be true or false")]
    [InlineData("\"encoder-foc\"", "\"encoder_foc\"", ":27: drive.type cannot be \"encoder_foc\". Did you mean encoder-foc?")]
    [InlineData("rpm_s = 20000", "rpm_s = -5", ":28: drive.acceleration_rpm_s is -5")]
    [InlineData("rpm_s = 20000", "rpm_s = 1\ncurrent_bandwidth_hz = 9000", ":29: drive.current_bandwidth_hz is 9000")]
    [InlineData("rpm_s = 20000", "rpm_s = 1\nspeed_gains = { kp = -1, ki = 1 }", ":29: drive.speed_gains.kp is -1")]
    [InlineData("rpm_s = 20000", "rpm_s = 1\nhall_map.codes = [1, 2, 3, 4, 5, 6]", ":29: drive.hall_map.codes is refused: each code")]
    [InlineData("rpm_s = 20000", "rpm_s = 1\nmotor.ld_h = -1", ":29: drive.motor.ld_h is -1")]
    [InlineData("rpm_s = 20000", "rpm_s = 1\n[relay]\nclose_v = 20", ":29: There is no relay")]
    public void A_bad_scenario_is_refused_with_its_line(string good, string bad, string message, string advice = "servo.toml")
    {
        Assert.Contains(good, Servo);

        Motorctl("run", Save("servo.toml", Servo.Replace(good, bad))).IsRefused(message, advice);

        Assert.False(Directory.Exists(Out));
    }

    [Theory]
    [InlineData("motor.ld_h", "Write KEY=VALUE")]
    [InlineData("motor.ld=1", "--set motor.ld=1: Unknown key \"motor.ld\". Did you mean ld_h?")]
    [InlineData("motor.ld_h=-1", "--set motor.ld_h=-1: motor.ld_h is -1")]
    [InlineData("motor.ld_h=0,5", "must be a number")]
    [InlineData("motor.ld_h.x=1", "motor.ld_h is 0.0008, and has no keys")]
    [InlineData("event.1.at_s=1", "event is a list of 1")]
    [InlineData("motor..ld_h=1", "joined by dots")]
    [InlineData("seed=1\nduration_s=2", "must be a number")]
    public void A_bad_override_is_refused_by_name(string change, string message) =>
        Motorctl("run", Save("servo.toml", Servo), "--set", change).IsRefused(message);

    [Theory]
    [InlineData("rnu", "Did you mean run?")]
    [InlineData("run", "See motorctl run --help")]
    [InlineData("run a.toml --ouy x", "Did you mean --out?")]
    [InlineData("run missing.toml", "missing.toml: There is no such file")]
    [InlineData("run .", "This is a folder")]
    [InlineData("new servo", "encoder-foc")]
    [InlineData("analyze a.csv --from 1,5", "--from is \"1,5\"")]
    [InlineData("sweep a.toml", "--vary")]
    public void A_bad_command_line_is_refused(string line, string message) => Call(line.Split(' ')).IsRefused(message);

    [Theory]
    [InlineData("# padding\n", 300_000, "larger than the limit of 2 MiB")]
    [InlineData("[", 200_000, "Tables and lists are nested deeper than the limit of 16")]
    [InlineData("{b=", 200_000, "Tables and lists are nested deeper than the limit of 16")]
    [InlineData("1\na", 1, "not valid TOML")]
    [InlineData("\0\0\0", 100, "not a text file")]
    public void A_file_past_the_limits_is_refused(string piece, int times, string message) =>
        Motorctl("run", Save("big.toml", "a = " + string.Concat(Enumerable.Repeat(piece, times)))).IsRefused("big.toml", message);

    [Fact]
    public void Dotted_keys_count_towards_the_nesting_limit() =>
        Motorctl("run", Save("deep.toml", string.Concat(Enumerable.Repeat("a.", 20_000)) + "b = 1"))
            .IsRefused("deep.toml:1", "limit of 16");
}
