using MotorControl.Scenarios.Files;

namespace MotorControl.Cli.Export;

/// <summary>One value of <c>export --to</c>. The command finds every class that implements this.</summary>
internal interface IExportTarget
{
    string Name { get; }

    /// <summary>Gives the files to write, by name.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="name">What <c>--name</c> gives, if anything.</param>
    /// <param name="cancellation">Ends the work early.</param>
    IReadOnlyDictionary<string, byte[]> Files(LoadedScenario scenario, string? name, CancellationToken cancellation);
}
