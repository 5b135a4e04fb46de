namespace MotorControl;

/// <summary>Marks a struct whose methods change it, unless they are <c>readonly</c>, or one such method.</summary>
/// <remarks>
/// The compiler warns (MCUSE01) of a call that changes only a copy. Within one project it finds most such methods without this mark.
/// </remarks>
[AttributeUsage(AttributeTargets.Struct | AttributeTargets.Method, Inherited = false)]
public sealed class StatefulAttribute : Attribute;
