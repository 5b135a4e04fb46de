using MotorControl.BareMetal.Builder;

namespace MotorControl.Firmware.Tests;

/// <summary>Links an image's compiled code again, in a scratch folder, with other settings or an edited linker script.</summary>
internal sealed class Relinker(string image, string route = "sdk") : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("relink-").FullName;

    public string Elf => Path.Combine(_folder, "out.elf");

    /// <summary>Gets the linker script, which starts as the package's.</summary>
    public string Script { get; private set; } = File.ReadAllText(Repository.PathOf("src/MotorControl.BareMetal/build/cortex-m33.ld"));

    /// <summary>Gets the text of each warning, by its code.</summary>
    public Dictionary<string, string> Warnings =>
        Directory.GetFiles(_folder, "*.warning").ToDictionary(Path.GetFileNameWithoutExtension, File.ReadAllText);

    public bool HasOutput => Directory.GetFiles(_folder, "out.*").Length > 0;

    /// <param name="edits">Each piece of the script to replace, followed by its replacement.</param>
    public void Edit(params string[] edits)
    {
        foreach (string[] edit in edits.Chunk(2))
        {
            Assert.Contains(edit[0], Script);
            Script = Script.Replace(edit[0], edit[1], StringComparison.Ordinal);
        }
    }

    /// <param name="settings">Lines of the request file, which replace the project's.</param>
    public void Link(params string[] settings)
    {
        string script = Path.Combine(_folder, "script.ld");
        File.WriteAllText(script, Script);
        BuildRequest request =
            TestImages.RequestWith(image, [$"Route={route}", $"WorkFolder={_folder}", $"Elf={Elf}", $"LinkerScript={script}", .. settings]);
        if (request.IsThroughC)
        {
            ImageBuilder.LinkC(
                Tool.Find(request.CCompiler), request, Path.Combine(Path.GetDirectoryName(TestImages.Elf(image, route)), "image.o"));
        }
        else
        {
            ImageBuilder.Link(Tool.Find(request.Linker), request, File.ReadAllBytes(TestImages.RequestWith(image).WorkFile("compiled.o")));
        }
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);
}
