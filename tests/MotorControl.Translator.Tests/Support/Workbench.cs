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
    public string[] Run(Translation translation, string main, string[] flags)
    {
        Build("gcc", translation, main, flags);
        return LinesOf(Execute(Path.Combine(Folder, "unit"), []));
    }

    /// <summary>The same on QEMU's Cortex-M4 board, for a main program that has its own vectors and prints by semihosting.</summary>
    public string[] RunOnCortexM(Translation translation, string main, string[] flags)
    {
        string[] bare = ["-ffreestanding", "-nostdlib", "-Wl,--section-start=.vectors=0,-Ttext=0x100,--nmagic", "-lgcc"];
        Build("arm-none-eabi-gcc", translation, main, [.. flags, .. bare]);
        Execute("qemu-system-arm",
        [
            "-M", "mps2-an386", "-kernel", "unit", "-display", "none", "-monitor", "none", "-serial", "none", "-nic", "none",
            "-chardev", "file,id=out,path=out.txt", "-semihosting-config", "enable=on,chardev=out",
        ]);
        return LinesOf(File.ReadAllText(Path.Combine(Folder, "out.txt")));
    }

    public string Execute(string program, string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["ASAN_OPTIONS"] = "detect_leaks=0" },
        });
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill();
            Assert.Fail($"{program} did not end.");
        }

        Assert.True(process.ExitCode == 0, $"{program} gave {process.ExitCode}: {errors.Result[..Math.Min(errors.Result.Length, 3000)]}");
        return output.Result;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string[] LinesOf(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private void Build(string compiler, Translation translation, string main, string[] flags)
    {
        translation.WriteTo(Folder);
        File.WriteAllText(Path.Combine(Folder, "main.c"), main);
        Execute(compiler, [.. Strict, "unit.c", "main.c", .. flags, "-o", "unit"]);
    }
}
