using MotorControl.Simulation.Scenarios;

namespace Portability;

/// <summary>Keeps numbers as their bits, since runtimes print them differently.</summary>
internal sealed class BitFile : ITraceSink, IDisposable
{
    private readonly BinaryWriter _file;

    public BitFile(string path) => _file = new(File.Create(path));

    public void Begin(IReadOnlyList<string> columns) => _file.Write(string.Join(",", columns));

    public void Write(ReadOnlySpan<double> row)
    {
        foreach (double value in row)
        {
            // Which NaN an operation gives depends on the order in which the code generator puts its operands.
            _file.Write(double.IsNaN(value) ? double.NaN : value);
        }
    }

    public void Add(params double[] values) => Write(values);

    public void Dispose() => _file.Dispose();
}
