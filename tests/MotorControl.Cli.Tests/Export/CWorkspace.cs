using System.Diagnostics;
using MotorControl.Samples.DeadBeat;

namespace MotorControl.Cli.Tests.Export;

/// <summary>A workspace in which exports are compiled and run.</summary>
public abstract class CWorkspace : Workspace
{
    protected const string Strict = "-std=c99 -Wall -Wextra -Werror";
    protected const string Sanitized = "-O1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all";
    protected const string DeadBeat = "samples/DeadBeat/compressor.toml";

    protected static string DeadBeatAssembly { get; } = typeof(DeadBeatTypes).Assembly.Location;

    /// <summary>Turns a scenario's path in the checkout, and any keys to set after it, into the tool's arguments.</summary>
    protected static string[] ArgumentsOf(string scenario)
    {
        string[] words = scenario.Split(' ');
        return
        [
            Repository.PathOf(words[0]), .. words.Skip(1).SelectMany(key => new[] { "--set", key }),
            .. words[0] == DeadBeat ? ["--assembly", DeadBeatAssembly] : Array.Empty<string>(),
        ];
    }

    /// <summary>Exports under the name d.</summary>
    protected Outcome Export(params string[] arguments) => Motorctl(["export", .. arguments, "--to", "c", "--name", "d"]);

    /// <summary>Runs a command, whose words have no spaces in them, in the export's folder.</summary>
    protected Outcome Execute(string command)
    {
        string[] words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string program = words[0].StartsWith("./", StringComparison.Ordinal) ? Path.Combine(Out, words[0]) : words[0];
        using var process = Process.Start(new ProcessStartInfo(program, words[1..])
        {
            WorkingDirectory = Out,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // The leak checker needs ptrace, which containers often forbid, and the code has no heap.
            Environment = { ["ASAN_OPTIONS"] = "detect_leaks=0" },
        });
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, errors.Result);
    }

    protected Outcome SelfTest(string options)
    {
        string library = Result("d_self_test.c").Contains("#include \"d.c\"", StringComparison.Ordinal) ? "" : "d.c";
        Execute($"gcc {Strict} {options} {library} d_self_test.c -o test").Exits(0);
        return Execute("./test");
    }
}
