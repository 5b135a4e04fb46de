using MotorControl.Translator.Ir;

namespace MotorControl.Translator.Passes;

/// <summary>Finds the functions that change nothing but their own variables. Calls of those can share one C expression.</summary>
internal static class Purity
{
    public static void Infer(IReadOnlyList<Function> functions)
    {
        var effects = new EffectFinder(new HashSet<Variable>());
        for (bool hasChanged = true; hasChanged;)
        {
            hasChanged = false;

            // Callees were mostly found after their callers.
            foreach (Function function in functions.Reverse().Where(function => !function.Writes))
            {
                function.Writes = function.IsExtern || function.Blocks.Any(block =>
                    block.Statements.Any(statement => effects.Of(statement) >= Effects.Writes)
                    || (block.Exit.Value is { } value && effects.Of(value) >= Effects.Writes));
                hasChanged |= function.Writes;
            }
        }
    }
}
