using System.Collections.Concurrent;
using MotorControl.BareMetal.Builder;

namespace MotorControl.Firmware.Tests;

/// <summary>Finds what the projects under Images have built.</summary>
internal static class TestImages
{
    // Such as Debug/net10.0.
    private static readonly string Flavour = Path.GetRelativePath(
        Repository.PathOf("tests/MotorControl.Firmware.Tests/bin"), AppContext.BaseDirectory);

    private static readonly ConcurrentDictionary<string, Lazy<string>> Translated = [];

    public static string Elf(string name) => Path.Combine(Folder(name), "bin", Flavour, name + ".elf");

    /// <summary>Gives the image of a project that the SDK compiles: that one, or the same assembly through C.</summary>
    public static string Elf(string name, string route) =>
        route == "sdk" ? Elf(name) : Translated.GetOrAdd(name, _ => new(() => BuildThroughC(name))).Value;

    /// <summary>Gives a project's request, with some lines replaced.</summary>
    public static BuildRequest RequestWith(string name, params string[] settings) =>
        new(Request(name).Concat(settings).Select(line => line.Split('=', 2)).ToLookup(parts => parts[0], parts => parts[1]));

    /// <summary>Gives what the targets asked of the build tool.</summary>
    public static string[] Request(string name) => File.ReadAllLines(Path.Combine(Folder(name), "obj", Flavour, "firmware", "request.txt"));

    private static string BuildThroughC(string name)
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "through-c", name), elf = Path.Combine(folder, name + ".elf");
        ImageBuilder.Build(RequestWith(name, "Route=c", $"WorkFolder={folder}", $"Elf={elf}"));
        return elf;
    }

    private static string Folder(string name) => Repository.PathOf($"tests/MotorControl.Firmware.Tests/Images/{name}");
}
