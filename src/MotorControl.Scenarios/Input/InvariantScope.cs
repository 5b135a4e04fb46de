using System.Globalization;

namespace MotorControl.Scenarios.Input;

/// <summary>Keeps the caller's locale out of every message and file, until it is disposed of.</summary>
internal readonly struct InvariantScope : IDisposable
{
    private readonly CultureInfo _callers = CultureInfo.CurrentCulture;

    public InvariantScope() => CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    public void Dispose() => CultureInfo.CurrentCulture = _callers;
}
