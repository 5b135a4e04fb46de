using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.Ir;

/// <summary>Builds the calls that stop the program. The causes are those of the generated header.</summary>
internal static class Halts
{
    public static Helper IndexOutOfRange => With("MC_INDEX_OUT_OF_RANGE");

    public static Helper Arithmetic => With("MC_ARITHMETIC");

    public static Helper InvalidOperation => With("MC_INVALID_OPERATION");

    public static Helper Throw(Expression thrown) => new(Primitive.Void, "MC_THROW", Effects.All, thrown) { NeverReturns = true };

    private static Helper With(string cause) =>
        new(Primitive.Void, "MC_FAIL", Effects.Halts, new Macro(Primitive.Int32, cause)) { NeverReturns = true };
}
