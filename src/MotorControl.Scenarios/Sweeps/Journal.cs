using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace MotorControl.Scenarios.Sweeps;

/// <summary>Records each run as it ends, one JSON line each. Resuming and merging are both just reading journals.</summary>
internal sealed class Journal : IDisposable
{
    private static readonly JsonSerializerOptions _json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
    };

    private readonly FileStream _file;
    private readonly Lock _turn = new();
    private readonly Dictionary<int, RunOutcome> _found = [];

    /// <summary>Opens this sweep's journal in a folder, and takes in those of the same sweep in the folders below.</summary>
    public Journal(string folder, SweepPlan plan)
    {
        string name = $"journal-{plan.Fingerprint}.jsonl";
        _file = new FileStream(Path.Combine(folder, name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        try
        {
            var search = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 3 };
            foreach (string path in Directory.EnumerateFiles(folder, name, search).Where(path => Path.GetFullPath(path) != _file.Name))
            {
                using var shard = File.OpenRead(path);
                Read(shard, plan.Count);
            }

            Read(_file, plan.Count);
            if (_file.Length > 0)
            {
                // A killed run may have left half a line.
                _file.WriteByte((byte)'\n');
            }
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    /// <summary>Gets the runs that were done before it was opened.</summary>
    public IEnumerable<RunOutcome> Found => _found.Values;

    /// <summary>Records a run. Any thread may call this.</summary>
    public void Add(RunOutcome outcome)
    {
        byte[] line = Encoding.UTF8.GetBytes(JsonSerializer.Serialize(outcome, _json) + "\n");
        lock (_turn)
        {
            _file.Write(line);
        }
    }

    public void Dispose()
    {
        bool empty = _file.Length == 0;
        _file.Dispose();
        if (empty)
        {
            File.Delete(_file.Name);
        }
    }

    private void Read(Stream journal, int runs)
    {
        using var lines = new StreamReader(journal, bufferSize: 1 << 16, leaveOpen: true);
        while (lines.ReadLine() is { } line)
        {
            try
            {
                if (line.Length > 0 && JsonSerializer.Deserialize<RunOutcome>(line, _json) is { Run: >= 1 } outcome && outcome.Run <= runs)
                {
                    _found[outcome.Run] = outcome;
                }
            }
            catch (JsonException)
            {
                // The run of a damaged line counts as not done.
            }
        }
    }
}
