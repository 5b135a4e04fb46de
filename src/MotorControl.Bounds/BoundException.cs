namespace MotorControl.Bounds;

/// <summary>An image cannot be read, or something in it has no bound. The message names the place, and says what to do.</summary>
/// <param name="message">What is wrong.</param>
public sealed class BoundException(string message) : Exception(message);
