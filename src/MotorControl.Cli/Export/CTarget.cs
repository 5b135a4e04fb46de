using System.Text;
using MotorControl.Scenarios.Files;

namespace MotorControl.Cli.Export;

internal sealed class CTarget : IExportTarget
{
    public string Name => "c";

    public static Dictionary<string, byte[]> Encode(IReadOnlyDictionary<string, string> files) =>
        files.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(file.Value.ReplaceLineEndings("\n")));

    public IReadOnlyDictionary<string, byte[]> Files(LoadedScenario scenario, string? name, CancellationToken cancellation) =>
        Encode(CExport.Of(scenario, name, cancellation).Files);
}
