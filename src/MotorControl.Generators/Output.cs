using Microsoft.CodeAnalysis;

namespace MotorControl.Generators;

/// <summary>What one type gives. It holds no symbol and compares by value, so that the compiler can cache it.</summary>
internal sealed class Output(string fileName, string source, Findings findings) : IEquatable<Output>
{
    private readonly (string FileName, string Source) _file = (fileName, source);
    private readonly Diagnostic[] _diagnostics = [.. findings.All];

    public void AddTo(SourceProductionContext production)
    {
        Array.ForEach(_diagnostics, production.ReportDiagnostic);
        if (_file.Source.Length > 0)
        {
            production.AddSource(_file.FileName, _file.Source);
        }
    }

    public bool Equals(Output? other) => other is not null && _file == other._file && _diagnostics.SequenceEqual(other._diagnostics);

    public override bool Equals(object? obj) => Equals(obj as Output);

    public override int GetHashCode() => _file.GetHashCode();
}
