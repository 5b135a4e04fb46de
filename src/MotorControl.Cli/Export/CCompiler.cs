using System.Diagnostics;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Export;

/// <summary>This PC's C compiler, which must take GCC's options.</summary>
/// <param name="Option">The option that needs it, for messages.</param>
/// <param name="Command">Its path, and any arguments that the variable CC gives it.</param>
internal sealed record CCompiler(string Option, string[] Command)
{
    /// <exception cref="InputException">There is none.</exception>
    public static CCompiler Find(string option) => Find(option, Environment.GetEnvironmentVariable("CC"));

    public static CCompiler Find(string option, string? given)
    {
        if (string.IsNullOrWhiteSpace(given))
        {
            return new(option, [Locate("cc") ?? Locate("gcc") ?? Locate("clang") ?? throw new InputException(
                $"{option} needs a C compiler, but cc, gcc and clang are not on the PATH. Install one, or set CC.")]);
        }

        string[] words = File.Exists(given) ? [given] : given.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return new(option, [Locate(words[0]) ?? throw new InputException(
            $"{option}: CC names {UserText.Quote(words[0])}, but there is no such program."), .. words[1..]]);
    }

    /// <summary>Builds a shared library from files in a folder, and gives its path.</summary>
    /// <exception cref="InputException">The compiler fails.</exception>
    public string BuildLibrary(string folder, IEnumerable<string> sources, CancellationToken cancellation)
    {
        string library = Path.Combine(folder, OperatingSystem.IsWindows() ? "library.dll" : "library.so");
        string[] position = OperatingSystem.IsWindows() ? [] : ["-fPIC"];
        var start = new ProcessStartInfo(
            Command[0], ["-std=c99", "-O2", "-ffp-contract=off", "-shared", .. position, .. Command[1..], .. sources, "-o", library])
        {
            WorkingDirectory = folder,
            RedirectStandardError = true,
        };
        using var process = Start(start);
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        string[] lines = process.StandardError.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        return process.ExitCode == 0 ? library : throw new InputException(
            $"{Option}: {this} failed with code {process.ExitCode}. "
            + (lines.FirstOrDefault(line => line.Contains("error", StringComparison.Ordinal)) ?? lines.FirstOrDefault()));
    }

    public override string ToString() => Command[0];

    private static string? Locate(string program) =>
        (Path.GetFileName(program) != program ? "." : Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .SelectMany(folder => new[] { Path.Combine(folder, program), Path.Combine(folder, program + ".exe") })
        .Where(File.Exists)
        .Select(Path.GetFullPath)
        .FirstOrDefault();

    private Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            throw new InputException($"{Option}: {this} cannot be run. Set CC to a C compiler.");
        }
    }
}
