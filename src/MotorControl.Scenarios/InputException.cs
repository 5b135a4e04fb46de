namespace MotorControl.Scenarios;

/// <summary>A file, a key or a value is refused. The message says where it was written and what is wrong.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(message)
    {
    }
}
