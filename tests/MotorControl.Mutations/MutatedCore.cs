using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;

namespace MotorControl.Mutations;

/// <summary>A scratch build of Core that holds every mutation, each behind a switch, so that all share one compilation.</summary>
internal sealed class MutatedCore
{
    private const string Project = "MotorControl.Core.csproj";

    private readonly List<Mutation> _mutations;
    private readonly FieldInfo _switch;

    /// <summary>Builds it and loads it, so that test assemblies that are loaded later bind to it.</summary>
    /// <exception cref="InvalidDataException">It does not compile.</exception>
    public MutatedCore(List<Mutation> mutations)
    {
        _mutations = mutations;
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("motorcontrol-mutants-");
        try
        {
            WriteProject(scratch.FullName);
            using var image = new MemoryStream(File.ReadAllBytes(Build(scratch.FullName)));
            _switch = AssemblyLoadContext.Default.LoadFromStream(image).GetType("Mutant", throwOnError: true)!.GetField("Active")!;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>Switches one mutation on, and the others off.</summary>
    public void Activate(Mutation mutation) => _switch.SetValue(null, NumberOf(mutation));

    private static string Build(string folder)
    {
        var command = new ProcessStartInfo("dotnet",
        [
            "build", Path.Combine(folder, Project), "-c", "Release", "-v", "quiet", "--nologo", "--no-dependencies",
            "-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false", "-p:GenerateDocumentationFile=false", "-clp:ErrorsOnly",
        ])
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardOutput = true,
        };
        using Process build = Process.Start(command)!;
        string errors = build.StandardOutput.ReadToEnd();
        build.WaitForExit();
        return build.ExitCode == 0
            ? Path.Combine(folder, "bin/Release/net10.0/MotorControl.Core.dll")
            : throw new InvalidDataException($"A mutant does not compile.\n{errors.Replace(folder, Mutation.Core)}");
    }

    private int NumberOf(Mutation mutation) => _mutations.IndexOf(mutation) + 1;

    private void WriteProject(string folder)
    {
        void Write(string file, string text)
        {
            string path = Path.Combine(folder, file);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }

        Write(Project, Mutation.TextOf(Project).Replace("\"../", $"\"{Repository.PathOf("src")}/"));
        foreach (string props in (string[])["src/Directory.Build.props", "Directory.Packages.props"])
        {
            Write(Path.GetFileName(props), $"""<Project><Import Project="{Repository.PathOf(props)}" /></Project>""");
        }

        Write("Mutant.cs", "internal static class Mutant { public static int Active; }");
        foreach (string file in Mutation.SourcesIn("."))
        {
            Write(file, WithSwitches(file));
        }
    }

    // The original code stays as each switch's last branch, so one mutation may lie inside another, and no line number changes.
    private string WithSwitches(string file)
    {
        string source = Mutation.TextOf(file);
        List<(int At, int Order, string Text)> insertions = [];
        foreach (Mutation mutation in _mutations.Where(mutation => mutation.File == file))
        {
            string isOn = $"Mutant.Active == {NumberOf(mutation)}";
            string code = mutation.Replacement.ReplaceLineEndings(" ");
            bool isStatement = source[mutation.End - 1] == ';';
            int length = mutation.End - mutation.Start;
            insertions.Add((mutation.Start, -length, isStatement ? $"if ({isOn}) {{ {code} }} else {{ " : $"({isOn} ? ({code}) : ("));
            insertions.Add((mutation.End, length, isStatement ? " }" : "))"));
        }

        var text = new StringBuilder(source);
        foreach ((int at, _, string insertion) in insertions.OrderDescending())
        {
            text.Insert(at, insertion);
        }

        return text.ToString();
    }
}
