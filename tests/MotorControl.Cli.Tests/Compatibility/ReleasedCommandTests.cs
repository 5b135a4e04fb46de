using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MotorControl.Cli.Tests.Compatibility;

/// <summary>The files and command lines of release 1.0.0 still work, and give every column and field that they gave then.</summary>
public class ReleasedCommandTests : Workspace
{
    private const string Prompt = "motorctl ";

    private static readonly string Release = Repository.PathOf("tests/compatibility/1.0.0");

    private static readonly Dictionary<string, string[]> OutputsByCommand = File.ReadAllText(Path.Combine(Release, "commands.txt"))
        .Split("\n\n")
        .Select(paragraph => paragraph.TrimEnd().Split('\n').ToLookup(line => line.StartsWith(Prompt, StringComparison.Ordinal)))
        .SelectMany(lines => lines[true], (lines, command) => (command, lines[false].ToArray()))
        .ToDictionary();

    public static TheoryData<string> Commands => [.. OutputsByCommand.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_command_succeeds_and_writes_what_it_wrote(string line)
    {
        // A key that is not understood is refused, so a file that is accepted has been read whole.
        foreach (string command in line.Split(" && "))
        {
            Motorctl([.. command[Prompt.Length..].Split(' ').Select(word => word.StartsWith('.') ? Path.Combine(Release, word) : word)])
                .Exits(0);
        }

        foreach (string[] output in OutputsByCommand[line].Select(output => output.Split(' ')))
        {
            AssertHolds(output[0], output[1..]);
        }

        if (line.Split(' ') is [_, "run", string scenario, ..])
        {
            int written = Regex.Count(File.ReadAllText(Path.Combine(Release, scenario)), @"\bsignal = ");
            Assert.Equal(written, Summary["expectations"].AsArray().Count(expectation => (bool)expectation["passed"]));
        }
    }

    [Theory]
    [InlineData("commissioning")]
    [InlineData("encoder-foc")]
    [InlineData("hall-sine")]
    [InlineData("induction-vf")]
    [InlineData("sensorless-foc")]
    [InlineData("sensorless-six-step")]
    public void A_drive_type_still_has_its_template(string type) =>
        Assert.Contains($"type = \"{type}\"", Call(["new", type]).Exits(0).Output);

    private static IEnumerable<string> FieldsOf(JsonNode node, string path) => node?.GetValueKind() switch
    {
        JsonValueKind.Object => node.AsObject().SelectMany(field => FieldsOf(field.Value, $"{path}.{field.Key}".TrimStart('.'))),
        JsonValueKind.Array => node.AsArray().SelectMany(item => FieldsOf(item, path + "[]")).Append(path + ":list"),
        JsonValueKind.Number => [path + ":number"],
        JsonValueKind.String => [path + ":text"],
        JsonValueKind.True or JsonValueKind.False => [path + ":flag"],
        _ => [],
    };

    private void AssertHolds(string file, string[] names)
    {
        string path = Path.Combine(Out, file);
        Assert.True(File.Exists(path), $"There is no {file}.");
        switch (Path.GetExtension(file))
        {
            case ".csv":
                Assert.Equal(names, File.ReadLines(path).First().Split(',').Take(names.Length));
                break;
            case ".json":
                Assert.Empty(names.Except(FieldsOf(JsonNode.Parse(Result(file)), "")));
                break;
            case ".toml":
                Assert.Empty(names.Except(File.ReadLines(path).Select(line => line.Split(" = ")[0])));
                break;
        }
    }
}
