using MotorControl.Mutations;

namespace MotorControl.Drives.Tests.Safeguards;

/// <summary>Whoever changes a protection's code or renames its test must make tests/MotorControl.Mutations/List follow.</summary>
public class MutationListTests
{
    [Fact]
    public void Every_anchor_matches_one_place_and_every_killer_exists()
    {
        List<Mutation> mutations = Mutation.ReadAll();
        Type[] classes = typeof(MutationListTests).Assembly.GetExportedTypes();

        Assert.NotEmpty(mutations);
        Assert.Distinct(mutations.Select(mutation => mutation.Name));
        Assert.All(
            mutations.Where(mutation => !mutation.Killer.StartsWith("Core.Tests.", StringComparison.Ordinal)).DistinctBy(one => one.Killer),
            mutation => Assert.True(
                classes.Any(type => type.GetMethods().Any(method => mutation.IsKilledBy(type, method.Name))), "No test has this name."));
    }
}
