using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MotorControl.Generators.Tests;

/// <summary>A user's project in memory: C# 10, with no XML documentation file and no implicit usings.</summary>
internal sealed class UserProject
{
    private static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp10, DocumentationMode.None);

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) is "System.Private.CoreLib.dll" or "System.Runtime.dll" or "System.Linq.dll"
                or "MotorControl.Hal.Abstractions.dll" or "MotorControl.Core.dll" or "MotorControl.Simulation.dll")
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly CSharpCompilation _input;
    private readonly Compilation _output;
    private readonly GeneratorDriver _driver;

    public UserProject(params string[] sources)
    {
        _input = CSharpCompilation.Create(
            "User", sources.Select(Parse), References, new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
        _driver = CSharpGeneratorDriver.Create(
                [new DeclarationGenerator().AsSourceGenerator()], parseOptions: Language, driverOptions: new(default, true))
            .RunGeneratorsAndUpdateCompilation(_input, out _output, out var findings);
        Findings = findings;
    }

    /// <summary>Gets what the generator reported.</summary>
    public ImmutableArray<Diagnostic> Findings { get; }

    /// <summary>Compiles it, and fails on any warning.</summary>
    public Assembly Build()
    {
        using var image = new MemoryStream();
        Assert.DoesNotContain(Findings.Concat(_output.Emit(image).Diagnostics), each => each.Severity >= DiagnosticSeverity.Warning);
        return Assembly.Load(image.ToArray());
    }

    /// <summary>Edits one file, and says for each generated one whether the compiler could keep it.</summary>
    public IncrementalStepRunReason[] Edit(int file, string source) =>
    [
        .. _driver.RunGenerators(_input.ReplaceSyntaxTree(_input.SyntaxTrees[file], Parse(source))).GetRunResult().Results[0]
            .TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs).Select(output => output.Reason),
    ];

    private static SyntaxTree Parse(string source) => CSharpSyntaxTree.ParseText(
        $"using MotorControl; using MotorControl.Regulators; using MotorControl.Supervision;\n{source}", Language);
}
