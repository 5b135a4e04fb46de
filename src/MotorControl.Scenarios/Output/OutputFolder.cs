using System.Text;
using System.Text.Json.Nodes;
using MotorControl.Scenarios.Input;

namespace MotorControl.Scenarios.Output;

/// <summary>
/// Writes results under hidden names, and renames them only once all are complete. Until then earlier results stay whole.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly string _folder;
    private readonly string _option;
    private readonly string[] _inputs;
    private readonly bool _isNew;
    private readonly List<(FileStream Draft, string Path)> _files = [];

    /// <summary>Makes the folder if need be. No result may replace an input, and a refusal blames <paramref name="option"/>.</summary>
    public OutputFolder(string folder, IEnumerable<string> inputs, string option)
    {
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw new InputException($"{option} {UserText.Quote(folder)}: This must be a folder.");
        }

        (_folder, _option) = (folder, option);
        _inputs = [.. inputs.Select(Resolve)];
        _isNew = !Directory.Exists(folder);
        Directory.CreateDirectory(folder);
    }

    public string PathOf(string name) => Path.Combine(_folder, name);

    /// <summary>Starts a file. The folder owns the stream.</summary>
    public Stream Create(string name)
    {
        string path = PathOf(name);
        var pathCase = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        if (Directory.Exists(path) || _inputs.Contains(Resolve(path), pathCase))
        {
            throw new Origin(path).Error($"A result would replace this, which is an input or a folder. Choose another {_option}.");
        }

        // One fixed name: the next run reuses what a killed run left, and its lock keeps two runs out of one folder.
        var draft = new FileStream(PathOf($".{name}.partial"), FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        _files.Add((draft, path));
        return draft;
    }

    public void Write(string name, string text) => Create(name).Write(Encoding.UTF8.GetBytes(text));

    public void Write(string name, JsonNode json) => Write(name, Json.Text(json));

    public void Commit()
    {
        _files.ForEach(file => file.Draft.Flush(flushToDisk: true));
        foreach (var (draft, path) in _files)
        {
            // Windows will not replace a file that a spreadsheet holds open. Find that out before replacing any.
            if (OperatingSystem.IsWindows() && File.Exists(path))
            {
                File.Open(path, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            }

            draft.Dispose();
        }

        _files.ForEach(file => File.Move(file.Draft.Name, file.Path, overwrite: true));
        _files.Clear();
    }

    public void Dispose()
    {
        foreach (var (draft, _) in _files)
        {
            draft.Dispose();
            File.Delete(draft.Name);
        }

        if (_isNew && Directory.Exists(_folder) && !Directory.EnumerateFileSystemEntries(_folder).Any())
        {
            Directory.Delete(_folder);
        }
    }

    // Follows links in every part of the path, so that two names for one file compare equal.
    private static string Resolve(string path)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var entry = new FileInfo(Path.Combine(Resolve(parent), Path.GetFileName(path)));
        return entry.LinkTarget is null ? entry.FullName : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
