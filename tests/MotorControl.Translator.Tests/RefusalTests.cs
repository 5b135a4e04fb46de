namespace MotorControl.Translator.Tests;

public sealed class RefusalTests(RefusalTests.Compiled compiled) : IClassFixture<RefusalTests.Compiled>
{
    private static readonly (string Name, string Body, RefusalKind Kind, string Advice)[] Cases =
    [
        ("Double", "F = (float)(F * 0.1);", RefusalKind.DoublePrecision, "f suffix"),
        ("DoubleMath", "F = (float)Math.Sqrt(F);", RefusalKind.DoublePrecision, "Use float"),
        ("Sine", "F = MathF.Sin(F);", RefusalKind.Missing, "System.MathF.Sin"),
        ("List", "O = new System.Collections.Generic.List<int>();", RefusalKind.Missing, "List`1"),
        ("Format", "O = $\"{F} V\";", RefusalKind.Missing, "text formatting"),
        ("Text", "O = O.ToString();", RefusalKind.Unsupported, "word them on the host"),
        ("Lambda", "Action a = () => F++; a();", RefusalKind.Unsupported, "function pointer"),
        ("Box", "O = F;", RefusalKind.Unsupported, "a boxed value"),
        ("Unbox", "F = (float)O;", RefusalKind.Unsupported, "a boxed value"),
        ("Remainder", "F %= 3.5f;", RefusalKind.Unsupported, "% operator"),
        ("Catch", "try { F++; } catch (Exception) { F = 0; }", RefusalKind.Unsupported, "Try method"),
        ("Lock", "lock (O) { F++; }", RefusalKind.Unsupported, "one writer"),
        ("TypeOf", "O = typeof(int);", RefusalKind.Unsupported, "type argument"),
        ("Grid", "O = new int[2, 3];", RefusalKind.Unsupported, "one dimension"),
        ("Stack", "Span<int> s = stackalloc int[(int)F]; F = s[0];", RefusalKind.Unsupported, "slice it"),
        ("Wide", "long n = 0; F = System.Threading.Volatile.Read(ref n);", RefusalKind.Unsupported, "32-bit variables"),
        ("Pack", "Packed p = default; F = p.B;", RefusalKind.Unsupported, "natural alignment"),
        ("Default", "Use(new Plain());", RefusalKind.Unsupported, "Implement that member in Program.Plain"),
        ("Endless", "Nest<int>();", RefusalKind.Unsupported, "nest without end"),
    ];

    public static TheoryData<string> Names => [.. Cases.Select(each => each.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_refusal_names_the_method_and_says_what_to_do(string name)
    {
        Refusal refusal = Assert.Single(Refuse(name).Refusals);

        Assert.Equal(Cases.Single(each => each.Name == name).Kind, refusal.Kind);
        Assert.Contains(Cases.Single(each => each.Name == name).Advice, refusal.Message, StringComparison.Ordinal);
        Assert.Contains(name == "Endless" ? "Program.Nest" : $"Program.{name}", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_method_at_fault_is_listed_with_its_line_and_its_caller()
    {
        Assert.Collection(
            Refuse("Both").Refusals,
            first =>
                Assert.Matches(@"^Program.Double \(Program.cs, line 4\) uses double .* It is reached from Program.Both\.$", first.Message),
            second => Assert.StartsWith("Program.Sine (Program.cs, line 6)", second.Message, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Nowhere", "Fine", "fine", "No assembly has the type Nowhere")]
    [InlineData("Program", "Nothing", "fine", "has no method Nothing")]
    [InlineData("Program", "Twice", "fine", "has overloads")]
    [InlineData("Program", "Fine", "int", "'int' cannot be a name in C")]
    [InlineData("Program", "Fine", "unit_halt", "both called 'unit_halt'")]
    public void A_wrong_request_says_what_is_wrong(string type, string method, string name, string expected)
    {
        var error = Assert.Throws<TranslationException>(
            () => CTranslator.Translate(new("unit", [compiled.Path], [new(new(new(type), method), name)])));
        Assert.Contains(expected, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(-1, "is not an existing file")]
    [InlineData(0, "is not a .NET assembly")]
    [InlineData(700, "is not a .NET assembly")]
    public void A_missing_or_cut_file_is_named(int length, string expected)
    {
        using var bench = new Workbench();
        string path = Path.Combine(bench.Folder, "cut.dll");
        if (length >= 0)
        {
            File.WriteAllBytes(path, File.ReadAllBytes(compiled.Path)[..length]);
        }

        Assert.Contains($"{path} {expected}", Assert.Throws<TranslationException>(() => CTranslator.FindEntryPoints(path)).Message,
            StringComparison.Ordinal);
    }

    private TranslationException Refuse(string method) =>
        Assert.Throws<TranslationException>(
            () => CTranslator.Translate(new("unit", [compiled.Path], [new(new(new("Program"), method), "run")])));

    public sealed class Compiled : IDisposable
    {
        private readonly Workbench _bench = new();

        public Compiled() => Path = _bench.CompileCSharp($$"""
            using System;
            static class Program
            {
            {{string.Join('\n', Cases.Select(each => $"static void {each.Name}() {{ {each.Body} }}"))}}
            static float F; static object O;
            static void Both() { Double(); Sine(); }
            static void Fine() { }
            static void Twice() { }
            static void Twice(int x) { }
            static void Use<T>(T role) where T : struct, IRole => role.Act();
            static void Nest<T>() { if (F > 0) { Nest<T[]>(); } }
            interface IRole { void Act() { } }
            struct Plain : IRole { }
            [System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Sequential, Pack = 1)]
            struct Packed { public byte A; public int B; }
            }
            """);

        public string Path { get; }

        public void Dispose() => _bench.Dispose();
    }
}
