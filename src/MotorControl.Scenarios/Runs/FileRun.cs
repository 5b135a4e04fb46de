using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios.Runs;

/// <summary>One run of a scenario file, from its keys to its results.</summary>
internal static class FileRun
{
    public static RunSummary Execute(ScenarioFile file, FileRunOptions options, CancellationToken cancellation)
    {
        var loaded = new LoadedScenario(file);
        if (options.OutputFolder is not null)
        {
            RefuseEndlessTrace(loaded);
        }

        using var firmware = options.Firmware is { } source ? new FirmwareRun(loaded, source.Path) : null;
        using var folder = options.OutputFolder is { } path ? new OutputFolder(path, file.Paths, file.Names.Out) : null;
        var recorder = folder is null ? null : new TraceRecorder(folder.Create("trace.csv"));
        var trace = recorder is not null && options.Trace is not null ? new Both(recorder, options.Trace) : recorder ?? options.Trace;
        var controller = firmware?.Options ?? options.Substitute?.Invoke(loaded) ?? loaded.Options;
        var result = loaded.Run(controller with { Trace = trace, Progress = options.Progress }, cancellation);

        var digest = new RunDigest(loaded, result, firmware?.Costs());
        if (folder is not null)
        {
            recorder!.Flush();
            folder.Write("summary.json", digest.ToJson());
            RunReport.Of(digest, recorder.Envelope).WriteTo(folder);
            folder.Commit();
        }

        return new RunSummary(digest, folder?.PathOf(Report.FileName));
    }

    private static void RefuseEndlessTrace(LoadedScenario loaded)
    {
        var inverter = loaded.Scenario.Plant.Inverter;
        double rows =
            loaded.Scenario.Duration * Math.Min(loaded.Scenario.TraceRate, inverter.CarrierFrequency / inverter.CarriersPerControl);
        if (rows > Limits.TraceRows)
        {
            throw loaded.Keys.Error(
                "duration_s", $"gives {rows:N0} rows of trace, and the limit is {Limits.TraceRows:N0}. Lower trace_hz.");
        }
    }

    private sealed class Both(ITraceSink first, ITraceSink second) : ITraceSink
    {
        public void Begin(IReadOnlyList<string> columns)
        {
            first.Begin(columns);
            second.Begin(columns);
        }

        public void Write(ReadOnlySpan<double> row)
        {
            first.Write(row);
            second.Write(row);
        }
    }
}
