using MotorControl.Scenarios;

namespace MotorControl.Acceptance.Tests;

/// <summary>The scenario files in <c>tests/data/catalogue</c>, by names such as <c>faults/encoder-slip</c>.</summary>
internal static class CatalogueFiles
{
    private static readonly string Folder = Repository.PathOf("tests/data/catalogue");

    public static IReadOnlyList<string> Names { get; } =
    [
        .. Directory.GetFiles(Folder, "*.toml", SearchOption.AllDirectories)
            .Select(path => Path.ChangeExtension(Path.GetRelativePath(Folder, path), null).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Gets the files that are known not to pass.</summary>
    public static IReadOnlyList<string> Failing { get; } =
        Path.Combine(Folder, "failing.txt") is var list && File.Exists(list) ? File.ReadAllLines(list) : [];

    public static ScenarioFile Load(string name) => ScenarioFile.Load(Path.Combine(Folder, $"{name}.toml"));
}
