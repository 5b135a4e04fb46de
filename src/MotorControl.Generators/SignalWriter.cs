using System.Text.RegularExpressions;

namespace MotorControl.Generators;

/// <summary>Writes the members that reach a struct's signals by number.</summary>
internal static class SignalWriter
{
    private const string Signals = Code.Library + ".ISignals";
    private const string Info = Code.Library + ".SignalInfo";

    public static void Write(Code code, List<Signal> signals)
    {
        WriteLookUp(code, signals, "TryGet", Scalar.Value, "value", signal => Scalar.Pack(signal.Kind, signal.Access));
        WriteLookUp(code, signals, "TryDescribe", Info, "info", signal =>
            $"new {Info}({Code.Literal(signal.Name)}, {Code.Literal(signal.Unit)}, {Code.Library}.ValueKind.{signal.Kind})");
        code.Member($"string {Signals}.HelpOf(int number) => number switch", () =>
        {
            signals.ForEach(signal => code.Line($"{signal.Number} => {Code.Literal(Help.Whole(signal.Property) + ValuesOf(signal))},"));
            code.Line("_ => \"\",");
        }, "};");
    }

    private static void WriteLookUp(Code code, List<Signal> signals, string method, string type, string result, Func<Signal, string> of) =>
        code.Member($"bool {Signals}.{method}(int number, out {type} {result})", () =>
        {
            code.Block("switch (number)", () => signals.ForEach(signal =>
                code.Line($"case {signal.Number}:").Line($"    {result} = {of(signal)};").Line("    return true;")));
            code.Line().Line($"{result} = default;").Line("return false;");
        });

    // A trace holds an enum as its number, so the help says what each number means.
    private static string ValuesOf(Signal signal)
    {
        if (signal.Kind != ScalarKind.Choice)
        {
            return "";
        }

        bool isSum = Scalar.IsFlags(signal.Type!);
        var values = Scalar.MembersOf(signal.Type!).Where(member => !isSum || member.Number != 0)
            .Select(member => $"{member.Number} {Regex.Replace(member.Name, "(?<=[a-z])(?=[A-Z])", " ").ToLowerInvariant()}");
        return $" {(isSum ? "The bits are" : "The values are")} {string.Join(", ", values)}.";
    }
}
