using static System.FormattableString;

namespace MotorControl.Acceptance.Tests.Generated;

/// <summary>Writes the standard duty as a scenario, with the times and bands of the catalogue's duty files.</summary>
/// <remarks>Start, take a step of load with a dip of under half the speed, unload, and reverse. Six-step does not reverse.</remarks>
internal static class StandardDuty
{
    /// <summary>The step of load, as a share of rated torque.</summary>
    public const double Load = 0.7;

    private const double Rpm = 30 / Math.PI;
    private const double Window = 0.3;

    /// <summary>Returns the duty of a drive on a seed's motor. <c>induction-foc-encoder</c> is that drive with an encoder.</summary>
    public static string For(string drive, int seed) =>
        For(drive, drive.StartsWith("induction", StringComparison.Ordinal)
            ? GeneratedInductionMotor.Draw(seed)
            : GeneratedPmMotor.Draw(seed));

    public static string For(string drive, GeneratedMotor motor)
    {
        bool sixStep = drive == "sensorless-six-step";
        bool induction = motor is GeneratedInductionMotor;
        bool exact = motor.Belief == Belief.Exact;

        // Wrong data may slow a ramp that is derived from them, and the commutating drives have slower loops.
        double ramp = motor.RunUpTime * (exact || induction ? 4 : 10);
        double slower = sixStep || drive == "hall-sine" ? 2 : 0;
        double settling = 2 + slower + (2 * motor.RunUpTime);
        double loadAt = Math.Round(4 + slower + (1.3 * ramp) + (sixStep && !exact ? 20 : 0), 1);
        double unloadAt = Math.Round(loadAt + settling, 1);
        double reverseAt = Math.Round(unloadAt + settling, 1);
        double last = sixStep ? 4 + (8 * motor.RunUpTime) : (induction ? 6.5 : 3) + slower + (2 * ramp);
        double end = Math.Round((sixStep ? unloadAt : reverseAt) + last, 1);

        double speed = motor.DutySpeed * Rpm;
        double slip = drive == "induction-vf" || (drive == "induction-foc" && !exact) ? motor.RatedSlip * Rpm : 0;
        string[] events =
        [
            Invariant($"at_s = 0, command = \"start\", speed_rpm = {speed:G6}"),
            Invariant($"at_s = {loadAt}, load_nm = {Load * motor.RatedTorque:G6}"),
            Invariant($"at_s = {unloadAt}, load_nm = 0"),
            .. sixStep ? [] : new[] { Invariant($"at_s = {reverseAt}, speed_rpm = {-speed:G6}") },
        ];
        string[] bands =
        [
            Band(loadAt - Window, loadAt, 0.98 * speed, 1.02 * speed),
            Band(loadAt, unloadAt, 0.5 * speed, 1.1 * speed),
            Band(unloadAt - Window, unloadAt, (0.98 * speed) - slip, 1.02 * speed),
            Band((sixStep ? end : reverseAt) - Window, sixStep ? end : reverseAt, 0.98 * speed, 1.02 * speed),
            .. sixStep ? [] : new[] { Band(end - Window, end, -1.02 * speed, -0.98 * speed) },
        ];
        return Invariant($"""
            # {motor.Power:F0} W, {Invariant(motor.Character)}, run-up {motor.RunUpTime:F3} s, {motor.Belief.Name} data.
            # The standard duty on a generated motor.
            format = 1
            duration_s = {end}
            trace_hz = 200
            event = {List(events)}
            expect = {List(bands)}

            {Tables(drive, motor)}
            """);
    }

    private static string Tables(string drive, GeneratedMotor motor) => Invariant($"""
        [motor]
        {Invariant(motor.Nameplate)}
        pole_pairs = {motor.PolePairs}
        {Invariant(motor.Circuit(Belief.Exact))}
        inertia_kg_m2 = {motor.Inertia:G6}
        max_speed_rpm = {motor.MaxSpeed * Rpm:G6}
        viscous_nm_s_rad = {0.04 * motor.RatedTorque / motor.DutySpeed:G6}

        [inverter]
        bus_v = {motor.Bus}
        carrier_hz = {motor.Carrier}
        dead_time_us = {motor.DeadTime}

        [load]
        coulomb_friction_nm = {0.01 * motor.RatedTorque:G6}
        {SensorOf(drive)}
        [drive]
        type = "{(drive == "induction-foc-encoder" ? "induction-foc" : drive)}"

        [drive.motor]
        {Invariant(motor.Circuit(motor.Belief))}
        inertia_kg_m2 = {motor.Inertia * motor.Belief.Inertia:G6}

        """);

    private static string SensorOf(string drive) => drive switch
    {
        "encoder-foc" or "induction-foc-encoder" => "\n[sensor]\nencoder_counts = 4096\n",
        "hall-sine" => "\n[sensor]\nhall = true\n",
        _ => "",
    };

    private static string Band(double from, double to, double min, double max) =>
        Invariant($"signal = \"speed_rpm\", from_s = {from:F1}, to_s = {to:F1}, min = {min:G6}, max = {max:G6}");

    private static string List(string[] rows) => $"[\n{string.Concat(rows.Select(row => $"  {{ {row} }},\n"))}]";
}
