namespace MotorControl.Acceptance.Tests;

public class CatalogueTests
{
    public static TheoryData<string> Files => [.. CatalogueFiles.Names];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_file_passes_unless_it_is_listed_as_failing(string name)
    {
        var outcome = Outcome.Of(name, CatalogueFiles.Load(name));

        if (CatalogueFiles.Failing.Contains(name))
        {
            Assert.False(outcome.Verdict == Verdict.Passed, $"{name} passes. Take it out of failing.txt.");
        }
        else
        {
            Assert.True(outcome.Verdict == Verdict.Passed, outcome.ToString());
        }
    }

    [Fact]
    public void Only_files_of_the_catalogue_are_listed_as_failing() => Assert.Empty(CatalogueFiles.Failing.Except(CatalogueFiles.Names));
}
