using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using MotorControl.Scenarios;
using MotorControl.Scenarios.Files;

namespace MotorControl.Cli.Export.Fmu;

/// <summary>A scenario's drive as co-simulation units for FMI 2.0 and 3.0, each with its sources and a binary for this PC.</summary>
internal sealed class FmuTarget : IExportTarget
{
    private const string Option = "--to fmu", VariablesFile = "fmu_variables.h";

    private static readonly int[] _versions = [2, 3];

    public string Name => "fmu";

    public IReadOnlyDictionary<string, byte[]> Files(LoadedScenario scenario, string? name, CancellationToken cancellation)
    {
        var compiler = CCompiler.Find(Option);

        // The unit is the board, so a chip's register driver has no place in it.
        scenario = scenario.Board is null ? scenario : new(scenario.File.With("inverter.board", "ideal"));
        var export = CExport.Of(scenario, name, cancellation, tapeBytes: 0);
        if (export.Name.StartsWith("fmu_", StringComparison.Ordinal))
        {
            throw new InputException($"--name {export.Name}: A unit's own files begin with fmu_. Give another name.");
        }

        double period = 1 / scenario.Scenario.Plant.Inverter.CarrierFrequency;
        var variables = FmuInterface.Of(export, period);
        var writer = new VariablesWriter(export, variables);
        var sources = CTarget.Encode(export.Library).Concat(Embedded("fmu/")).ToDictionary();
        string token = TokenOf(sources.Values.Append(Encode(writer.Write(""))));
        sources[VariablesFile] = Encode(writer.Write(token));
        byte[] binary = Compile(compiler, export.Name, sources, cancellation);

        Dictionary<string, byte[]> units = [];
        foreach (int version in _versions)
        {
            var description = new ModelDescription(export, variables, token, version);
            Dictionary<string, byte[]> entries = new()
            {
                ["modelDescription.xml"] = Encode(description.Model(scenario.Scenario.Duration, period)),
                [BinaryPath(version, description.Identifier)] = binary,
            };
            foreach ((string file, byte[] bytes) in sources.Where(each => each.Key.EndsWith('h') || description.Sources.Contains(each.Key)))
            {
                entries[$"sources/{file}"] = bytes;
            }

            if (version == 3)
            {
                entries["sources/buildDescription.xml"] = Encode(description.Build());
            }

            units[$"{description.Identifier}.fmu"] = Zip(entries);
        }

        return units;
    }

    private static byte[] Encode(string text) => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n"));

    private static byte[] Encode(XElement root) => Encode($"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root}\n");

    // It ties a description to its binary, and stays the same while the export does.
    private static string TokenOf(IEnumerable<byte[]> sources) =>
        $"{new Guid(SHA256.HashData([.. sources.SelectMany(bytes => bytes)]).AsSpan(0, 16)):B}";

    private static IEnumerable<KeyValuePair<string, byte[]>> Embedded(string folder)
    {
        var assembly = typeof(FmuTarget).Assembly;
        var resources = assembly.GetManifestResourceNames().Where(each => each.StartsWith(folder, StringComparison.Ordinal));
        foreach (string resource in resources.Order())
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            yield return new(resource[folder.Length..], Encode(reader.ReadToEnd()));
        }
    }

    // One library has the functions of both versions, so that the drive is compiled once.
    private static byte[] Compile(CCompiler compiler, string name, Dictionary<string, byte[]> sources, CancellationToken cancellation)
    {
        const string Both = "fmu_both.c";
        string both =
            string.Concat(_versions.Select(version => $"#define FMI{version}_OVERRIDE_FUNCTION_PREFIX\n#include \"fmu_fmi{version}.c\"\n"));
        var folder = Directory.CreateTempSubdirectory("motorctl-fmu-");
        try
        {
            foreach ((string file, byte[] bytes) in sources.Concat(Embedded("fmi/")).Append(new(Both, Encode(both))))
            {
                File.WriteAllBytes(Path.Combine(folder.FullName, file), bytes);
            }

            // Two units in one process must not find each other's drive.
            compiler = compiler with { Command = [.. compiler.Command, "-fvisibility=hidden"] };
            return File.ReadAllBytes(compiler.BuildLibrary(folder.FullName, [$"{name}.c", Both], cancellation));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string BinaryPath(int version, string identifier)
    {
        (string system, string ending) = OperatingSystem.IsWindows() ? ("windows", "dll")
            : OperatingSystem.IsMacOS() ? ("darwin", "dylib")
            : ("linux", "so");
        string processor = RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => "x86_64",
            Architecture.Arm64 => "aarch64",
            Architecture.Arm => "aarch32",
            var other => $"{other}".ToLowerInvariant(),
        };
        string platform = version == 2 ? $"{(system == "windows" ? "win" : system)}{8 * IntPtr.Size}" : $"{processor}-{system}";
        return $"binaries/{platform}/{identifier}.{ending}";
    }

    private static byte[] Zip(Dictionary<string, byte[]> entries)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string path, byte[] content) in entries)
            {
                // A fixed date keeps the file the same from one export to the next.
                var entry = archive.CreateEntry(path);
                entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }
}
