using MotorControl.BareMetal.Builder;

namespace MotorControl.Firmware.Tests;

/// <summary>Links an image's compiled code again, in a scratch folder, with other settings or an edited linker script.</summary>
internal sealed class Relinker(string image) : IDisposable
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
        byte[] compiled = File.ReadAllBytes(RequestWith().WorkFile("compiled.o"));
        BuildRequest request = RequestWith([$"WorkFolder={_folder}", $"Elf={Elf}", $"LinkerScript={script}", .. settings]);
        ImageBuilder.Link(Tool.Find(request.Linker), request, compiled);
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private BuildRequest RequestWith(params string[] settings) =>
        new(TestImages.Request(image).Concat(settings).Select(line => line.Split('=', 2)).ToLookup(parts => parts[0], parts => parts[1]));
}
