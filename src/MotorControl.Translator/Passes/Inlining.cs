using MotorControl.Translator.Ir;

namespace MotorControl.Translator.Passes;

/// <summary>Adjusts C#'s inlining hints to what the whole program shows, and marks what no interrupt runs.</summary>
internal static class Inlining
{
    public static void Decide(CallGraph calls)
    {
        var hot = calls.Reach(calls.Functions.Where(function => function.IsInterrupt)).ToHashSet();
        var callers = calls.Functions.SelectMany(caller => calls.CalleesOf(caller).Select(callee => (caller, callee)))
            .ToLookup(call => call.callee, call => call.caller);
        foreach (Function function in calls.Functions)
        {
            function.IsCold = hot.Count > 0 && !hot.Contains(function);

            // A function that is all that its one caller has left to do gains neither flash nor stack by staying apart.
            if (function.Inline == Inline.Never && !function.IsCold && callers[function].ToList() is [var caller]
                && EndsWithCall(caller, function))
            {
                function.Inline = Inline.Always;
            }

            if (function.Inline == Inline.Always && (function.IsCold || function.Symbol is not null || calls.IsRecursive(function)))
            {
                function.Inline = Inline.AsCompilerChooses;
            }
        }
    }

    private static bool EndsWithCall(Function caller, Function callee) =>
        caller.Body is [Assign { Target: null, Value: Call call }] && call.Function == callee;
}
