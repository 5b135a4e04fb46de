using System.Text.RegularExpressions;

namespace MotorControl.Cli.Tests;

/// <summary>Every C# sample in the docs is the text of code that is compiled, and every link leads somewhere.</summary>
public class PageTests
{
    public static TheoryData<string> Pages => [.. Files("*.md").Select(path => Path.GetRelativePath(Repository.Root, path)).Order()];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Samples_are_compiled_and_links_resolve(string page)
    {
        string text = File.ReadAllText(Repository.PathOf(page));

        // A sample that is marked as a source is compiled from the page itself, by the generator's tests.
        foreach (Match sample in Regex.Matches(
            text, @"(?:<!-- snippet: (\S+) -->\s*)?(?<!<!-- source: \S+ -->\s*)```(?:csharp|cs|c#)\n(.*?)```", RegexOptions.Singleline))
        {
            Assert.True(sample.Groups[1].Success, $"A sample in {page} names no snippet: {sample.Groups[2].Value}");
            Assert.Equal(Lines(Snippets.Value[sample.Groups[1].Value]), Lines(sample.Groups[2].Value));
        }

        foreach (Match link in Regex.Matches(
            Regex.Replace(text, "```.*?```", "", RegexOptions.Singleline), @"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)"))
        {
            string target = Repository.PathOf(link.Groups[1].Length == 0
                ? page
                : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value));
            Assert.True(Path.Exists(target), $"{page} links to {link.Groups[1]}, which does not exist.");
            Assert.True(
                !link.Groups[2].Success || Anchors(target).Contains(link.Groups[2].Value),
                $"{page} links to a missing heading: {link}");
        }
    }

    [Fact]
    public void The_readme_lists_every_page()
    {
        string index = File.ReadAllText(Repository.PathOf("README.md")) + File.ReadAllText(Repository.PathOf("docs/boards.md"))
            .Replace("](", "](docs/");
        Assert.All(
            Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories),
            page => Assert.Contains($"({Path.GetRelativePath(Repository.Root, page).Replace('\\', '/')})", index));
    }

    private static Lazy<Dictionary<string, string>> Snippets { get; } = new(() => Files("*.cs")
        .SelectMany(path => Regex.Matches(
            File.ReadAllText(path), @"^\s*#region doc:(\S+)\n(.*?)#endregion", RegexOptions.Singleline | RegexOptions.Multiline))
        .ToDictionary(match => match.Groups[1].Value, match => match.Groups[2].Value));

    private static IEnumerable<string> Files(string pattern) =>
        Directory.EnumerateFiles(Repository.Root, pattern, SearchOption.AllDirectories)
        .Where(path =>
            !Regex.IsMatch(Path.GetRelativePath(Repository.Root, path), @"(^|[\\/])(bin|obj|out|BenchmarkDotNet\.Artifacts)[\\/]"));

    private static string[] Lines(string text) => text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static IEnumerable<string> Anchors(string path) => File.ReadLines(path).Where(line => line.StartsWith('#'))
        .Select(line => Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-'));
}
