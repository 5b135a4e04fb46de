namespace MotorControl;

/// <summary>Marks a parameter that gives the default value a meaning, although its type has <see cref="NoDefaultAttribute"/>.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class AllowDefaultAttribute : Attribute;
