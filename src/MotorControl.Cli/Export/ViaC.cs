using System.Runtime.InteropServices;
using MotorControl.Cli.Export.Text;
using MotorControl.Scenarios.Files;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Cli.Export;

/// <summary>One run with <c>--via-c</c>: the export, built as a library in a scratch folder and loaded into this process.</summary>
internal sealed class ViaC : IDisposable
{
    private DirectoryInfo? _folder;
    private nint _library;

    /// <summary>Gives the options that put the scenario's export on its board.</summary>
    public RunOptions Build(LoadedScenario loaded, CancellationToken cancellation)
    {
        var compiler = CCompiler.Find("--via-c");
        var export = CExport.Of(loaded, "drive", cancellation, tapeBytes: 0);
        _folder = Directory.CreateTempSubdirectory("motorctl-c-");
        foreach ((string name, string text) in export.Library.Append(new("host.c", HarnessWriter.Host(export))))
        {
            File.WriteAllText(Path.Combine(_folder.FullName, name), text);
        }

        string library = compiler.BuildLibrary(_folder.FullName, export.Chip is null ? ["drive.c", "host.c"] : ["host.c"], cancellation);
        if (!NativeLibrary.TryLoad(library, out _library))
        {
            throw new Scenarios.InputException(
                $"--via-c: This process cannot load what {compiler} built. Set CC to a compiler for this PC.");
        }

        return loaded.Options with { CreateController = (board, _) => new NativeController(_library, export, new(board)) };
    }

    public void Dispose()
    {
        NativeLibrary.Free(_library);
        _folder?.Delete(recursive: true);
    }
}
