using System.Diagnostics;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;

namespace MotorControl.Translator.Tests;

/// <summary>A folder in which C# becomes an assembly, the assembly C, and the C a program.</summary>
internal sealed class Workbench : IDisposable
{
    public static readonly string[] Strict = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"];
    public static readonly string[] Sanitizers = ["-O0", "-fsanitize=undefined,address,float-cast-overflow", "-fno-sanitize-recover=all"];

    private static readonly MetadataReference[] Framework =
    [
        .. new[] { "Private.CoreLib", "Runtime" }.Select(name => MetadataReference.CreateFromFile(
            Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location), $"System.{name}.dll"))),
    ];

    public string Folder { get; } = Directory.CreateTempSubdirectory("translator").FullName;

    /// <returns>A request for static methods of this assembly or of those that it references, each under its own name.</returns>
    public static TranslationRequest Request(params Delegate[] methods) => new(
        "unit",
        [Assembly.GetExecutingAssembly().Location],
        [.. methods.Select(each => new Root(MethodName.Of(each.Method), each.Method.Name))]);

    /// <returns>The path of the assembly.</returns>
    public string CompileCSharp(string source, OptimizationLevel level = OptimizationLevel.Release)
    {
        string name = "Program" + Guid.NewGuid().ToString("N"), path = Path.Combine(Folder, name + ".dll");
        using FileStream image = File.Create(path), symbols = File.Create(Path.ChangeExtension(path, ".pdb"));
        EmitResult result = CSharpCompilation.Create(
            name,
            [CSharpSyntaxTree.ParseText(SourceText.From(source, System.Text.Encoding.UTF8), path: "Program.cs")],
            Framework,
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: level, allowUnsafe: true))
            .Emit(image, symbols, options: new(debugInformationFormat: DebugInformationFormat.PortablePdb));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error).Take(5)));
        return path;
    }

    /// <summary>Builds a translation with a main program in C, and runs it.</summary>
    /// <returns>The lines that it printed.</returns>
    public string[] Run(Translation translation, string main, string[] flags, string input = "")
    {
        translation.WriteTo(Folder);
        File.WriteAllText(Path.Combine(Folder, "main.c"), main);
        Execute("gcc", [.. Strict, .. flags, "unit.c", "main.c", "-o", "unit"]);
        return Execute(Path.Combine(Folder, "unit"), [], input).Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    public string Execute(string program, string[] arguments, string input = "")
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["ASAN_OPTIONS"] = "detect_leaks=0" },
        });
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has ended early, and its exit code says why.
        }

        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} gave {process.ExitCode}: {errors.Result[..Math.Min(errors.Result.Length, 3000)]}");
        return output.Result;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
