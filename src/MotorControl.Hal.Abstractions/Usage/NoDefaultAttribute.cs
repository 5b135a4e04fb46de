namespace MotorControl;

/// <summary>Marks a struct whose default value cannot work, where a check at run time would cost an interrupt time.</summary>
/// <remarks>
/// The compiler warns (MCUSE02) where a value that can only be the default is used. A public method is taken not to initialise one.
/// </remarks>
/// <param name="consequence">What the default value does, to follow "which": "gives duties of zero".</param>
[AttributeUsage(AttributeTargets.Struct, Inherited = false)]
public sealed class NoDefaultAttribute(string consequence) : Attribute
{
    /// <summary>Gets what the default value does.</summary>
    public string Consequence { get; } = consequence;
}
