using System.CommandLine;
using MotorControl.Cli.Export;
using MotorControl.Scenarios;

namespace MotorControl.Cli.Commands;

internal sealed class RunCommand : ISubcommand
{
    private readonly ScenarioOptions _scenario = new();
    private readonly OutOption _out = new();

    private readonly Option<string> _firmware = new("--firmware")
    {
        Arity = ArgumentArity.ZeroOrOne,
        HelpName = "IMAGE.elf",
        Description = "Runs Cortex-M33 machine code on the virtual RA6T2 board: this image, or else the drive's sample image.",
    };

    private readonly Option<bool> _viaC = new("--via-c")
    {
        Description = "Runs the drive as exported C, built by this PC's C compiler: that of the variable CC, or else cc, gcc or clang.",
    };

    public Command Define()
    {
        var command = new Command("run", "Runs a scenario in closed loop, and writes trace.csv, summary.json and report.html.");
        _scenario.AddTo(command);
        _out.AddTo(command);
        command.Add(_firmware);
        command.Add(_viaC);
        return command;
    }

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var file = _scenario.Load(arguments);
        using var viaC = !arguments.GetValue(_viaC) ? null
            : arguments.GetResult(_firmware) is null ? new ViaC()
            : throw new InputException("--via-c and --firmware each name the controller. Give one of them.");
        var options = new FileRunOptions
        {
            Substitute = viaC is null ? null : loaded => viaC.Build(loaded, cancellation),
            OutputFolder = _out.Folder(arguments, file.Path),
            Firmware = arguments.GetValue(_firmware) is { } image ? FirmwareSource.FromFile(image)
                : arguments.GetResult(_firmware) is null ? null
                : FirmwareSource.Sample,
        };
        var run = terminal.WithProgress("Simulating", progress => file.Run(options with { Progress = progress }, cancellation));

        var digest = run.Digest;
        terminal.Line($"{file.Path}: {digest.Setup}{(viaC is null ? "" : ", as exported C")}");
        terminal.Facts(digest.Facts);
        terminal.Show(digest.Faults);
        terminal.Show(digest.Expectations);
        if (digest.Interrupts is { } costs)
        {
            terminal.Show(costs.Table);
        }

        digest.Notes.ToList().ForEach(terminal.Line);
        terminal.Verdict(run.Passed, digest.Verdict);
        terminal.Line($"Report: {run.ReportPath}");
        return run.Passed ? ExitCode.Passed : ExitCode.Failed;
    }
}
