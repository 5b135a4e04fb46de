namespace MotorControl.Translator;

internal enum RefusalKind
{
    /// <summary>A file, type or method that the request names cannot be used.</summary>
    BadRequest,

    /// <summary>A .NET member that the minimal runtime lacks.</summary>
    Missing,

    /// <summary>A construct that needs a garbage collector or a runtime.</summary>
    Unsupported,

    DoublePrecision,
}

/// <summary>One thing that the user must change. The message names the method and says what to do.</summary>
internal sealed record Refusal(RefusalKind Kind, string Message);

/// <summary>The program cannot be translated. Each method gives its first reason.</summary>
internal sealed class TranslationException(params IReadOnlyList<Refusal> refusals)
    : Exception(string.Join('\n', refusals.Select(refusal => refusal.Message)))
{
    public IReadOnlyList<Refusal> Refusals { get; } = refusals;

    public static TranslationException BadRequest(string message) => new(new Refusal(RefusalKind.BadRequest, message));
}
