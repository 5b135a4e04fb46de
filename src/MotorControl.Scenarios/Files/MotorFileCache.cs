using System.Collections.Concurrent;
using MotorControl.Scenarios.Toml;

namespace MotorControl.Scenarios.Files;

/// <summary>Reads each motor file of a scenario once, so that editing one cannot change a sweep half way.</summary>
internal sealed class MotorFileCache
{
    private readonly ConcurrentDictionary<string, TomlNode> _read = new();

    /// <summary>Gives a copy that the caller may change, or null if there is no such file.</summary>
    public TomlNode? Find(string path) =>
        _read.ContainsKey(path) || File.Exists(path) ? _read.GetOrAdd(path, TomlFile.Load).DeepCopy() : null;
}
