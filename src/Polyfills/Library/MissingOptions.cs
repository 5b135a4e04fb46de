using System.Runtime.CompilerServices;

namespace Polyfills;

/// <summary>The hint that older runtimes do not know.</summary>
internal static class MissingOptions
{
    public const MethodImplOptions AggressiveOptimization = 0;
}
