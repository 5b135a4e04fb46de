using System.Globalization;

namespace MotorControl.Translator.Tests;

/// <summary>Writes a C# method from a seed. Every loop ends, and side effects inside expressions test the order of evaluation.</summary>
internal sealed class RandomProgram(int seed, bool hasNativeIntegers)
{
    private const string Shared = """
        enum Mode : byte { Off, Slow = 3, Fast, Last = 255 }
        readonly record struct Pair(short Low, float High);
        [System.Runtime.CompilerServices.InlineArray(4)] struct Four { uint _first; }
        struct State
        {
            public sbyte Small; public long Wide; public Pair Pair; public Four Table; public int? Maybe; public Mode Mode;
            public int Next() => Small += 3;
            public State Swapped() => this with { Wide = Small, Small = (sbyte)Wide };
        }
        static int Bump(ref int value) => value = value * 3 + 1;
        static long Mix(long a, int b, uint c) => a * 5 - b + c;
        static long Bits(float value) => float.IsNaN(value) ? -1 : BitConverter.SingleToUInt32Bits(value);
        """;

    private readonly Random _random = new(seed);
    private int _names;

    private string[] Integers { get; } =
        ("sbyte byte short ushort int uint long ulong" + (hasNativeIntegers ? " nint nuint" : "")).Split(' ');

    private string[] Numbers => [.. Integers, "float", "float", "int"];

    /// <returns>A class whose method Run(seed, x, y) runs the program of any of the seeds.</returns>
    public static string Batch(int[] seeds, bool hasNativeIntegers) => $$"""
        using System;
        public static class Program
        {
        {{Shared}}
        public static long Run(int seed, long x, long y) =>
            seed switch { {{string.Concat(seeds.Select(each => $"{each} => Seed{each}(x, y), "))}}_ => 0 };
        {{string.Concat(seeds.Select(each => new RandomProgram(each, hasNativeIntegers).Method()))}}
        }
        """;

    private string Method() => $$"""
        static long Seed{{seed}}(long x, long y)
        {
        {{string.Concat(Integers.Select(type => $"{type} {type}0 = ({type})x, {type}1 = ({type})y;\n"))}}
        float float0 = BitConverter.Int32BitsToSingle((int)x), float1 = (short)y * 0.37f;
        State s = new() { Wide = y, Pair = new((short)x, 1.5f) }, t = default;
        Span<short> span = stackalloc short[8];
        long sum = 0;
        {{Statements(8, 2, isInLoop: false)}}
        {{string.Concat(Integers.Select(type => $"sum = sum * 31 + (long){type}0 - (long){type}1;\n"))}}
        foreach (short each in span) { sum = sum * 7 + each; }
        foreach (uint each in s.Table) { sum = sum * 7 + each; }
        return sum + Bits(float0) * 3 + Bits(float1) + s.Small + s.Wide + t.Wide
            + s.Pair.Low + Bits(s.Pair.High) + (s.Maybe ?? 9) + (int)s.Mode;
        }

        """;

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private string Statements(int count, int depth, bool isInLoop) =>
        string.Join('\n', Enumerable.Range(0, count).Select(_ => Statement(depth, isInLoop)));

    private string Statement(int depth, bool isInLoop)
    {
        string type = Pick(Numbers), name = $"n{_names++}";
        string Body(bool loops) => $"{{ {Statements(_random.Next(1, 3), depth - 1, loops)} }}";
        return _random.Next(depth > 0 ? 18 : 10) switch
        {
            0 or 1 => $"{Place(type)} = {Value(type, 3)};",
            2 => $"{Place(type)} {Pick("+", "-", "*")}= {Value(type, 2)};",
            3 or 4 => $"sum = sum * 3 + {(type == "float" ? "Bits" : "(long)")}({Value(type, 3)});",
            5 => Pick("t = s;", "s = s.Swapped();", "(s, t) = (t, s);", $"s.Pair = new({Value("short", 1)}, s.Pair.Low);",
                "t.Pair = s.Pair with { High = float1 };"),
            6 => Pick($"s.Maybe = {Test(1)} ? null : {Value("int", 1)};", $"s.Mode = (Mode){Value("byte", 1)};", "s.Maybe++;"),
            7 => Pick($"span.Slice(byte0 & 3, 4).Fill({Value("short", 1)});", "span.Slice(int1 & 3, 5).CopyTo(span.Slice(int0 & 3));"),
            8 => $"{{ ref {type} {name} = ref ({Test(1)} ? ref {type}0 : ref {type}1); {name} += {Value(type, 1)}; }}",
            9 => $"if ({Test(1)} && {Test(1)}) {{ {(isInLoop ? Pick("break;", "continue;") : "return sum ^ int0;")} }}",
            10 or 11 => $"if ({Test(2)}) {Body(isInLoop)}{Pick("", $" else {Body(isInLoop)}")}",
            12 => $"for (int {name} = 0; {name} < (byte1 & 3) + 1; {name}++) {{ sum += {name}; {Body(true)} }}",
            13 => $"{{ int {name} = 0; while ({name}++ < 3 && {Test(1)}) {Body(true)} }}",
            14 => $"{{ int {name} = 0; do {Body(true)} while (++{name} < 3 && {Test(1)}); }}",
            15 => $"try {Body(isInLoop)} finally {{ sum = sum * 5 + {Value("int", 1)}; }}",
            _ => Switch(Body, isInLoop),
        };
    }

    private string Switch(Func<bool, string> body, bool isInLoop)
    {
        int first = Pick(0, 1, -2, 100), step = Pick(1, 1, 1, 50);
        string type = first < 0 ? Pick("int", "long", "short") : Pick("int", "uint", "ulong", "ushort");
        string Label(int number) => (first + (number * step)).ToString(CultureInfo.InvariantCulture);
        return $"switch (({type})(({Value("int", 1)} & 7) * {step} + {Label(-1)})) {{ "
            + $"case {Label(0)}: {body(isInLoop)} {Pick("break;", $"goto case {Label(3)};")} "
            + $"case {Label(1)}: case {Label(2)}: {body(isInLoop)} break; case {Label(3)}: sum++; {Pick("break;", "goto default;")} "
            + $"case {Label(5)}: break; default: {body(isInLoop)} break; }}";
    }

    private string Place(string type) => (type, _random.Next(3)) switch
    {
        ("sbyte", 0) => "s.Small",
        ("long", 0) => Pick("s.Wide", "t.Wide"),
        ("short", 0) => $"span[{Pick("int0", "byte1", "int1++", "Bump(ref int0)")} & 7]",
        ("uint", 0) => $"s.Table[{Pick("int1", "s.Next()")} & 3]",
        _ => type + Pick("0", "1"),
    };

    // Never a constant, which the C# compiler would work out or refuse.
    private string Value(string type, int depth)
    {
        string Same() => Value(type, depth - 1);
        string Other() => _random.Next(3) == 0 ? Literal(type) : Same();
        return depth == 0 ? Place(type) : _random.Next(14) switch
        {
            0 or 1 or 2 => $"(({type})({Same()} {Pick("+", "-", "*")} {Other()}))",
            3 or 4 => $"(({type}){Value(Pick(Numbers), depth - 1)})",
            5 => $"({Test(depth - 1)} ? {Other()} : {Other()})",
            6 => $"(({type})(({Value("int", depth - 1)} & 3) switch {{ 0 => {Same()}, 1 or 2 => {Literal(type)}, _ => {Same()} }}))",
            7 => Pick($"({Place(type)}++)", $"({Place(type)} = {Same()})", $"(({type})Bump(ref int{Pick(0, 1)}))", $"(({type})s.Next())"),
            8 => $"(({type})Mix({Value("long", depth - 1)}, {Value("int", depth - 1)}, {Value("uint", depth - 1)}))",
            _ when type == "float" =>
                Pick($"({Same()} / {Other()})", $"(-{Same()})", $"MathF.Sqrt({Same()})", $"MathF.Abs({Same()})", "s.Pair.High"),
            9 => $"(({type})({Same()} {Pick("&", "|", "^")} {Other()}))",
            10 => $"(({type})({Same()} {Pick("<<", ">>", ">>>")} {Pick(Value("int", depth - 1), "1", "31", "33")}))",
            11 => $"(({type})({Same()} {Pick("/", "%")} {Pick(Literal(type), $"({type})({Same()} | 1)", $"({type})({Same()} | 1)")}))",
            12 when _random.Next(4) == 0 =>
                Pick($"checked(({type})({Place(type)} {Pick("+", "-", "*")} {Place(type)}))", $"checked(({type}){Place(Pick(Numbers))})"),
            _ => $"(({type})({(type is "ulong" or "nuint" ? "~" : Pick("~", "-"))}{Same()}))",
        };
    }

    private string Test(int depth)
    {
        string type = Pick(Numbers);
        return _random.Next(depth > 0 ? 8 : 4) switch
        {
            0 => Pick("(s.Pair == t.Pair)", "s.Maybe.HasValue", "(s.Maybe > int0)", "(s.Mode is Mode.Off or >= Mode.Fast)",
                "float.IsFinite(float0)"),
            4 or 5 => $"({Test(depth - 1)} {Pick("&&", "||", "&", "^", "==")} {Test(depth - 1)})",
            6 => $"(!{Test(depth - 1)})",
            _ => $"({Value(type, depth)} {Pick("<", "<=", ">", ">=", "==", "!=")} {Pick(Value(type, depth), Literal(type))})",
        };
    }

    private string Literal(string type) => type switch
    {
        "float" => Pick("0f", "(-0f)", "1f", "(-2.5f)", "0.1f", "3e38f", "1e-30f", "float.NaN", "float.NegativeInfinity", "float.Epsilon"),
        "nint" or "nuint" => $"(({type}){Pick(1, 7, int.MaxValue)})",
        _ => Pick($"{type}.MaxValue", type[0] is 'u' or 'b'
            ? $"(({type})128)"
            : Pick($"{type}.MinValue", $"(({type})(-1))"), $"(({type}){Pick(1, 2, 7, 100)})"),
    };
}
