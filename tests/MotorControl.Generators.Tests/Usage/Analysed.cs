using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using MotorControl.Generators.Usage;

namespace MotorControl.Generators.Tests.Usage;

/// <summary>Compiles a program against the built libraries, with both usage rules. [| and |] enclose each expected warning.</summary>
internal static partial class Analysed
{
    private const string Usings =
        "global using System; global using System.Collections.Generic; global using MotorControl; global using MotorControl.Frames;"
        + "global using MotorControl.Modulation; global using MotorControl.Numerics; global using MotorControl.Regulators;"
        + "global using MotorControl.Estimation; global using MotorControl.Hal; global using MotorControl.Hal.Renesas;";

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "User",
        [CSharpSyntaxTree.ParseText(Usings)],
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) is "System.Private.CoreLib" or "System.Runtime"
                or "MotorControl.Hal.Abstractions" or "MotorControl.Core" or "MotorControl.Hal.Renesas")
            .Select(path => MetadataReference.CreateFromFile(path)),
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));

    /// <summary>Fails unless the rule warns at the enclosed places and nothing warns elsewhere.</summary>
    /// <returns>The messages.</returns>
    public static async Task<string[]> Check(string rule, params string[] files)
    {
        var compilation = Empty.AddSyntaxTrees(files.Select(file => CSharpSyntaxTree.ParseText(Expected().Replace(file, "$1"))));
        var all = await compilation.WithAnalyzers([new LostStepAnalyzer(), new DefaultValueAnalyzer()]).GetAllDiagnosticsAsync();
        Assert.DoesNotContain(all, each => each.Severity == DiagnosticSeverity.Error);

        // AD0001 is an analyzer that has thrown.
        var found = all.Where(each => !each.Id.StartsWith("CS", StringComparison.Ordinal)).ToList();
        Assert.All(found, each => Assert.True(each.Id == rule, each.ToString()));
        Assert.Equal(
            files.SelectMany(file => Expected().Matches(file)).Select(place => place.Groups[1].Value).Order(),
            found.Select(each => each.Location.SourceTree.GetText().ToString(each.Location.SourceSpan)).Order());
        return [.. found.Select(each => each.GetMessage(CultureInfo.InvariantCulture))];
    }

    [GeneratedRegex(@"\[\|(.*?)\|\]")]
    private static partial Regex Expected();
}
