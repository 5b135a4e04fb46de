namespace MotorControl;

/// <summary>Declares a signal: a value that a drive reports, which a trace can record. The property's summary is its help.</summary>
/// <remarks>The struct that holds the property must be partial. It then implements <see cref="ISignals"/>.</remarks>
/// <param name="number">Its number within the struct, from 1. Once released, it must never change or be used again.</param>
/// <param name="name">Its name in a trace. An ending such as <c>_rpm</c> or <c>_deg</c> gives the column that unit.</param>
/// <param name="unit">The SI unit of the property; empty for a pure number.</param>
[AttributeUsage(AttributeTargets.Property, AllowMultiple = true)]
public sealed class SignalAttribute(int number, string name, string unit = "") : Attribute
{
    /// <summary>Gets the number within the struct.</summary>
    public int Number => number;

    /// <summary>Gets the name in a trace.</summary>
    public string Name => name;

    /// <summary>Gets the SI unit.</summary>
    public string Unit => unit;

    /// <summary>Gets or sets the member that is the signal, where the property is a struct such as a pair of dq values.</summary>
    public string? Part { get; set; }
}
