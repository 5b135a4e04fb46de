namespace MotorControl.Scenarios;

/// <summary>A file, a key or a value is refused. The message says where it was written and what is wrong, and is fit to show alone.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(message)
    {
    }
}
