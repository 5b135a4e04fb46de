using MotorControl.Scenarios;
using static System.FormattableString;

namespace MotorControl.Acceptance.Tests;

public class BrokenWireTests
{
    [Theory]
    [InlineData("im-marathon-190w.induction-vf", 1440, "u", "open-phase")]
    [InlineData("im-aalto-2kw.induction-vf-wrong", -300, "v", "open-phase")]
    [InlineData("im-150kw.induction-vf", 150, "w", "open-phase")]
    [InlineData("bldc-anaheim-bly172s.hall-sine", 4000, "u", "open-phase")]
    [InlineData("bldc-moons-r42bld30l3.hall-sine-wrong", -1000, "v", "open-phase")]
    [InlineData("gimbal-gbm2804.hall-sine", 1000, "w", "open-phase")]
    [InlineData("hub-hoverboard.hall-sine-wrong", 300, "u", "open-phase")]
    [InlineData("ipm-aalto-2kw.hall-sine", -1200, "v", "open-phase")]
    [InlineData("rc-tekin-4600kv.hall-sine", 20000, "w", "open-phase")]
    [InlineData("washer-belt-ipm.hall-sine-wrong", 1500, "u", "open-phase")]
    [InlineData("bldc-anaheim-bly172s.sensorless-six-step", 4000, "u", "stall lost-lock")]
    [InlineData("gimbal-gbm2804.sensorless-six-step", -1000, "v", "stall lost-lock")]
    [InlineData("hub-hoverboard.sensorless-six-step", 300, "w", "stall lost-lock")]
    public void A_wire_that_breaks_with_no_load_trips_within_two_seconds(string duty, double rpm, string phase, string names)
    {
        var run = Unloaded(duty, rpm, $$"""{ at_s = 4, inject = "open-phase-{{phase}}" }""").Run();

        var fault = Assert.Single(run.Result.Faults);
        Assert.Contains(fault.Name, names.Split(' '));
        Assert.InRange(fault.At, 4, 6);
    }

    [Theory]
    [InlineData("bldc-anaheim-bly172s.hall-sine", 4000, 10)]
    [InlineData("hub-hoverboard.hall-sine-wrong", -300, -10)]
    [InlineData("ipm-aalto-2kw.hall-sine", 600, 10)]
    [InlineData("servo-teknic-m2310.hall-sine-wrong", 3000, 6)]
    public void A_misplaced_Hall_sensor_is_no_broken_wire_and_the_speed_holds(string duty, double rpm, double error)
    {
        var run = Unloaded(duty, rpm, "{ at_s = 7, load_nm = 0 }")
            .With("duration_s", 10)
            .With("sensor.hall2_error_deg", error)
            .With("expect", Invariant($$"""[{ signal = "speed_rpm", from_s = 3, min = {{rpm - Band(rpm)}}, max = {{rpm + Band(rpm)}} }]"""))
            .Run();

        Assert.True(run.Passed, run.ToString());

        static double Band(double rpm) => 0.04 * Math.Abs(rpm);
    }

    private static ScenarioFile Unloaded(string duty, double rpm, string then) => CatalogueFiles.Load($"duty/{duty}")
        .With("duration_s", 6.1)
        .With("expect", "[]")
        .With("event", Invariant($$"""[{ at_s = 0, command = "start", speed_rpm = {{rpm}} }, {{then}}]"""));
}
