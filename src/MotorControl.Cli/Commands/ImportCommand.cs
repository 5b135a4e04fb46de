using System.CommandLine;
using MotorControl.Cli.Imports;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Commands;

internal sealed class ImportCommand : ISubcommand
{
    private readonly Argument<string> _path = new("FILE")
    {
        Description = "VESC Tool's motor XML, an ODrive JSON backup, a moteus configuration or a Renesas C header.",
    };

    private readonly Option<int?> _axis = NumberOption.Whole("--axis", "The axis to read from an ODrive that has two.", 0, 1);

    private readonly Option<string[]> _define = new("--define")
    {
        HelpName = "NAME[=VALUE]",
        Description = "Defines a macro that a Renesas header takes from elsewhere, such as the one that selects a motor. May be repeated.",
    };

    public Command Define() => new("import", "Prints another tool's motor data as a [motor] table.") { _path, _axis, _define };

    public ExitCode Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        string path = arguments.GetRequiredValue(_path);
        string text = TextFile.ReadAll(path, Limits.ScenarioBytes).ReplaceLineEndings("\n").TrimEnd('\u001A');
        var (axis, defines) = (arguments.GetValue(_axis), arguments.GetValue(_define) ?? []);
        var motor = text.TrimStart() switch
        {
            [] => throw new Origin(path).Error("The file is empty."),
            ['<', ..] => VescFile.Read(text, path),
            ['{', ..] => ODriveFile.Read(text, path, axis),
            _ when RenesasHeader.Recognises(text) => RenesasHeader.Read(text, path, defines),
            _ when MoteusFile.Recognises(text) => MoteusFile.Read(text, path),
            _ => throw new Origin(path).Error(
                "This is none of the files that can be imported: VESC Tool's motor XML, an ODrive JSON backup, "
                + "a moteus configuration with motor.poles, or a Renesas C header with MP_RESISTANCE or MOTOR_CFG_RESISTANCE."),
        };
        if ((axis is not null && motor.Tool != ODriveFile.Tool) || (defines.Length > 0 && motor.Tool != RenesasHeader.Tool))
        {
            throw new InputException($"--axis is for ODrive files and --define for Renesas headers, but {path} is from {motor.Tool}.");
        }

        terminal.Out.Write(motor.ToToml());
        motor.Warnings.ToList().ForEach(terminal.Warning);
        return ExitCode.Passed;
    }
}
