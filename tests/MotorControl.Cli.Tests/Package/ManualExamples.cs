using MotorControl.Scenarios;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Cli.Tests.Package;

/// <summary>The samples of docs/scenarios-in-code.md.</summary>
public class ManualExamples : Workspace
{
    [Fact]
    public void A_file_is_loaded_changed_and_run()
    {
        (string path, string folder) = (Save("servo.toml", Servo), Out);

        #region doc:scenarios-run
        var servo = ScenarioFile.Load(path).With("inverter.bus_v", 28);
        RunSummary run = servo.Run(new() { OutputFolder = folder });
        Console.WriteLine(run);
        #endregion

        Assert.Equal("PASS  1 of 1 expectations met, no faults.", run.ToString());
        Assert.Equal(["28"], Column("trace.csv", "bus_v").Distinct());
        Assert.Equal(Path.Combine(Out, "report.html"), run.ReportPath);
        Assert.Equal(Result("summary.json"), run.ToJson());
    }

    [Fact]
    public void A_trace_is_examined_and_plotted()
    {
        (var servo, string folder) = (ScenarioFile.Parse(Servo), Out);

        #region doc:scenarios-trace
        var trace = new TraceTable();
        RunSummary run = servo.Run(new() { Trace = trace });

        Assert.True(run.Passed, run.ToString());
        Assert.InRange(trace["speed_rpm"].Max(), 600, 630);
        trace.SavePlots(Path.Combine(folder, "speed.html"), "speed_ref_rpm", "speed_rpm", "i_q");
        #endregion

        Assert.Contains("\"name\":\"i_q\"", Result("speed.html"));
        Assert.DoesNotContain("\"name\":\"i_d\"", Result("speed.html"));
    }

    [Fact]
    public void A_scenario_goes_on_in_code()
    {
        (var servo, string folder) = (ScenarioFile.Parse(Servo), Out);

        #region doc:scenarios-code
        Scenario scenario = servo.ToScenario();
        var steps = Enumerable.Range(1, 4).Select(n => new ScenarioEvent { At = 0.04 * n, LoadTorque = 0.01 * n });
        var trace = new TraceTable();
        ScenarioRunner.Run(scenario with { Events = [.. scenario.Events, .. steps] }, new() { Trace = trace });
        trace.SaveCsv(Path.Combine(folder, "steps.csv"));
        #endregion

        Assert.Equal(["0", "0.01", "0.02", "0.03", "0.04"], Column("steps.csv", "load_nm").Distinct());
    }

    [Fact]
    public void The_worst_run_of_a_sweep_is_run_again()
    {
        (var servo, string folder) = (ScenarioFile.Parse(Servo), Out);

        #region doc:scenarios-sweep
        SweepSummary sweep = servo.Sweep(new()
        {
            Vary = ["inverter.bus_v=20,28", "motor.resistance_ohm=within:30"],
            Samples = 4,
            FixedTuning = true,
        });
        RunSummary worst = sweep.Worst[0].File.Run(new() { OutputFolder = folder });
        #endregion

        Assert.Equal(Enumerable.Range(1, 8), sweep.Runs.Select(run => run.Number));
        Assert.Equal(sweep.Runs.Min(run => run.Margin), sweep.Worst[0].Margin);
        Assert.Equal(sweep.Worst[0].PeakCurrent, worst.Result.PeakCurrent);
        Assert.Equal(servo.Run().Result.Gains, worst.Result.Gains);
        Assert.Equal([sweep.Worst[0].Values["inverter.bus_v"]], Column("trace.csv", "bus_v").Distinct());
    }
}
