namespace MotorControl.Bounds;

/// <summary>The most that any call of a handler can take. The two figures may come from different paths.</summary>
/// <param name="Instructions">From its first to its return, with those that a failed condition skips.</param>
/// <param name="Cycles">An estimate, by the emulator's model.</param>
/// <param name="Functions">Where those instructions are, in the order in which the path comes to each function.</param>
public sealed record PathBound(long Instructions, long Cycles, IReadOnlyList<(string Name, long Instructions)> Functions);

/// <summary>What has been proven of one function in the vector table.</summary>
/// <param name="Name">Its symbol.</param>
/// <param name="Vectors">The numbers of the exceptions that it serves. That of an interrupt is 16 more than its line.</param>
/// <param name="Longest">Null if it has no bound, or never returns.</param>
/// <param name="Stack">Its deepest stack in bytes, without the frame that the processor pushes; null if that has no bound.</param>
/// <param name="Halts">Whether it never returns, as a fault's handler does not.</param>
public sealed record HandlerBound(string Name, IReadOnlyList<int> Vectors, PathBound? Longest, int? Stack, bool Halts);
