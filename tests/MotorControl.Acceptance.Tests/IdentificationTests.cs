using MotorControl.Acceptance.Tests.Generated;
using MotorControl.Scenarios;

namespace MotorControl.Acceptance.Tests;

public class IdentificationTests
{
    /// <summary>Gets every published magnet motor, and a small one on coarse, noisy sensors.</summary>
    public static TheoryData<string> Files =>
    [
        .. CatalogueFiles.Names.Where(name => name.EndsWith(".encoder-foc", StringComparison.Ordinal)),
        "faults/gimbal-coarse-current-sense",
    ];

    [Theory]
    [MemberData(nameof(Files))]
    public void Commissioning_measures_a_published_motor(string name)
    {
        var outcome = Identification.Of(name, CatalogueFiles.Load(name));
        Assert.True(outcome.Verdict == Verdict.Passed, outcome.ToString());
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(6)]
    public void Commissioning_measures_nearly_every_generated_motor(double noiseCodes)
    {
        var outcomes = Enumerable.Range(0, LongTests.AreOn ? 200 : 4).AsParallel().AsOrdered()
            .Select(seed => Identification.Of(
                $"{seed}", ScenarioFile.Parse(StandardDuty.For("encoder-foc", seed)).With("sensor.current_noise_codes", noiseCodes)))
            .ToList();

        var failed = outcomes.Where(outcome => outcome.Verdict != Verdict.Passed).ToList();
        string list = string.Join('\n', failed);
        Assert.True(failed.Count <= 0.04 * outcomes.Count, list);
        Assert.True(failed.Count(outcome => outcome.Verdict != Verdict.Tripped) <= 0.02 * outcomes.Count, list);
    }
}
