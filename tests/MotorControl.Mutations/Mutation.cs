using System.Text.RegularExpressions;

namespace MotorControl.Mutations;

/// <summary>One way of removing or weakening a protection. README.md beside this file gives the list's format.</summary>
/// <param name="Name">What goes wrong.</param>
/// <param name="File">The source file, relative to <see cref="Core"/>.</param>
/// <param name="Start">Where the changed code begins in that file.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Replacement">What takes its place.</param>
/// <param name="Killer">A part of the full name of the tests of which one must fail.</param>
internal sealed record Mutation(string Name, string File, int Start, int End, string Replacement, string Killer)
{
    public static string Core { get; } = Repository.PathOf("src/MotorControl.Core");

    /// <summary>Reads the list, and finds each entry's code in the source.</summary>
    /// <exception cref="InvalidDataException">Entries are malformed, or their anchors are not there exactly once.</exception>
    public static List<Mutation> ReadAll()
    {
        List<Mutation> mutations = [];
        List<string> problems = [];
        foreach (string list in Directory.GetFiles(Repository.PathOf("tests/MotorControl.Mutations/List"), "*.txt").Order())
        {
            (string File, string Text)[] sources = [];
            foreach (string entry in Regex.Split(System.IO.File.ReadAllText(list).Trim(), @"\n+(?=\S)").Where(entry => entry[0] != '#'))
            {
                try
                {
                    if (entry.StartsWith("in ", StringComparison.Ordinal))
                    {
                        sources = [.. SourcesIn(entry[3..].Trim()).Select(file => (file, TextOf(file)))];
                    }
                    else
                    {
                        mutations.Add(Parse(entry, sources));
                    }
                }
                catch (Exception problem) when (problem is InvalidDataException or DirectoryNotFoundException)
                {
                    problems.Add($"{Path.GetRelativePath(Repository.Root, list)}: {problem.Message}\n{entry}");
                }
            }
        }

        return problems.Count == 0 ? mutations : throw new InvalidDataException(string.Join("\n\n", problems));
    }

    /// <summary>Returns the C# files under a folder of Core, relative to Core, without what a build has written.</summary>
    public static IEnumerable<string> SourcesIn(string folder) => Directory
        .GetFiles(Path.Combine(Core, folder), "*.cs", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Core, path))
        .Where(file => file.Split(Path.DirectorySeparatorChar)[0] is not ("obj" or "bin"));

    public static string TextOf(string file) => System.IO.File.ReadAllText(Path.Combine(Core, file));

    public bool IsKilledBy(Type type, string method) => $".{type.FullName}.{method}".Contains('.' + Killer, StringComparison.Ordinal);

    private static Mutation Parse(string entry, (string File, string Text)[] sources)
    {
        Match parts = Regex.Match(
            entry, @"\A(?<name>.+)\n +code +(?s:(?<before>.*)\[\[(?<old>.+) -->(?<new>.*)\]\](?<after>.*))\n +killer +(?<killer>\S+)\z");
        if (!parts.Success)
        {
            throw new InvalidDataException("an entry must be a name, a line 'code ...[[old --> new]]...' and a line 'killer ...'.");
        }

        string Part(string name) => parts.Groups[name].Value.Trim();
        string Literal(string name) => string.Join(@"\s+", Regex.Split(Part(name), @"\s+").Select(Regex.Escape));
        var anchor = new Regex($@"{Literal("before")}\s*({Literal("old")})\s*{Literal("after")}");
        string word = Regex.Split(Part("old"), @"\s+")[0];
        Mutation[] found =
        [
            .. from source in sources
               where source.Text.Contains(word, StringComparison.Ordinal)
               from match in anchor.Matches(source.Text)
               let old = match.Groups[1]
               select new Mutation(Part("name"), source.File, old.Index, old.Index + old.Length, Part("new"), Part("killer")),
        ];
        return found.Length == 1 ? found[0] : throw new InvalidDataException(
            $"this anchor matches {found.Length} places and must match one. If the code has changed, make the entry follow it.");
    }
}
