using MotorControl.Scenarios.Drives;

namespace MotorControl.Cli.Tests;

public class ExampleTests : Workspace
{
    public static TheoryData<string> Examples =>
    [
        .. Directory.GetFiles(Repository.PathOf("examples"), "*.toml", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path))
            .Order(),
    ];

    public static TheoryData<string> DriveTypes => [.. DriveFormat.All.Keys];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Every_example_passes(string example) => Motorctl("run", Repository.PathOf(example)).Exits(0);

    [Theory]
    [MemberData(nameof(DriveTypes))]
    public void Every_template_passes_expectations_of_its_own(string type)
    {
        Motorctl("run", Save("new.toml", Call(["new", type]).Exits(0).Output)).Exits(0);

        Assert.Equal(type, (string)Summary["drive"]);
        Assert.NotEmpty(Summary["expectations"].AsArray());
    }
}
