using System.CommandLine;
using MotorControl.Cli.Commands;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli;

/// <summary>The whole of motorctl as a function, which tests call in their own process.</summary>
internal static class Tool
{
    public static int Run(IReadOnlyList<string> arguments, Terminal terminal, CancellationToken cancellation = default)
    {
        using var culture = new InvariantScope();
        try
        {
            return Dispatch(arguments, terminal, cancellation);
        }
        catch (Exception error) when (error is InputException or SettingException or IOException or UnauthorizedAccessException)
        {
            terminal.Error(error.Message.TrimEnd());
            return (int)ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Error("Interrupted. Earlier results are as they were.");
            return (int)ExitCode.Interrupted;
        }
        catch (Exception error) when (arguments.Any(each => each.StartsWith(UserAssembly.Option, StringComparison.Ordinal)))
        {
            // The cause is likely in the user's own code, whose author needs to know where.
            terminal.Error(error);
            return (int)ExitCode.BadInput;
        }
    }

    private static int Dispatch(IReadOnlyList<string> arguments, Terminal terminal, CancellationToken cancellation)
    {
        var root = new RootCommand("Simulates, replays, analyses and sweeps three-phase motor drives.");
        foreach (var subcommand in Discovery.All<ISubcommand>())
        {
            var command = subcommand.Define();
            command.SetAction(parsed => (int)subcommand.Run(parsed, terminal, cancellation));
            root.Add(command);
        }

        // A file name may start with @, so there are no response files.
        var parsed = root.Parse(KeepScenarioFromFirmware(arguments), new ParserConfiguration { ResponseFileTokenReplacer = null });
        var invocation = new InvocationConfiguration
        {
            Output = terminal.Out,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        if (arguments.Count == 0)
        {
            root.Parse("--help").Invoke(invocation);
            return (int)ExitCode.BadInput;
        }

        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command;
            var words = command.Subcommands.Select(each => each.Name).Concat(command.Options.Select(each => each.Name));
            string problem = parsed.UnmatchedTokens is [var token, ..]
                ? $"{UserText.Quote(token)} is not understood.{Spelling.Suggest(token, words)}"
                : parsed.Errors[0].Message;
            throw new InputException($"{problem} See motorctl {(command == root ? "" : command.Name + " ")}--help.");
        }

        return parsed.Invoke(invocation);
    }

    // The image after --firmware is optional, so the parser would take a scenario in that place for one.
    private static string[] KeepScenarioFromFirmware(IReadOnlyList<string> arguments)
    {
        string[] ordered = [.. arguments];
        int at = Array.IndexOf(ordered, "--firmware");
        if (at >= 0 && at + 1 < ordered.Length && ordered[at + 1].EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            (ordered[at], ordered[at + 1]) = (ordered[at + 1], ordered[at]);
        }

        return ordered;
    }
}
