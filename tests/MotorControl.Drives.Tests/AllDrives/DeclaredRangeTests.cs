using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>What the declarations promise of every setting, each drive keeps. A new setting is tried with no change here.</summary>
public class DeclaredRangeTests
{
    public static TheoryData<string> Names => [.. Catalogue.Names, "commissioning"];

    // A setting that gives its bounds in words has no generated check, so this also finds one that the drive forgot.
    [Theory]
    [MemberData(nameof(Names))]
    public void No_number_may_be_NaN_or_outside_its_declared_range(string name)
    {
        (PlantSpec plant, DriveSpec drive) = SpecsOf(name);

        string[] excused = name switch
        {
            // These count only while the option that uses them is on, and are checked then.
            "sensorless-foc" => ["injection_v", "polarity_current_a"],
            "induction-vf" => ["rated_speed_rpm"],

            // Any trip above the rated peak is lowered to it, even an infinite one.
            "commissioning" => ["over_current_a"],
            _ => [],
        };
        Assert.Equal(excused, ((IEnumerable<string>)Accepted(plant, (dynamic)drive)).Distinct());
    }

    [Theory]
    [InlineData("encoder-foc", "encoder_counts encoder_reversed pole_pairs")]
    [InlineData("sensorless-foc", "pole_pairs injection automatic_injection")]
    [InlineData("commissioning", "encoder_counts hall")]
    public void A_live_drive_refuses_a_change_to_what_is_declared_fixed(string name, string keys)
    {
        (PlantSpec plant, DriveSpec drive) = SpecsOf(name);
        plant = plant with { Motor = (PmMotorSpec)plant.Motor with { InductanceQ = 2 * ((PmMotorSpec)plant.Motor).InductanceD } };
        drive = drive is SensorlessFocSpec ? SensorlessFocSpec.For(plant) : drive;

        Assert.Equal(keys, string.Join(' ', (IEnumerable<string>)RefusedAsFixed(plant, (dynamic)drive)));
    }

    [Fact]
    public void Ratings_that_a_law_has_not_declared_keep_their_ranges_too()
    {
        var ratings = new DriveRatings(24f, 2.5f, 300f);

        Assert.Null(RefusalOf(ratings));
        Assert.Equal("StallTime", RefusalOf(ratings with { Protection = new() { StallTime = float.PositiveInfinity } }));
        Assert.Equal("OverSpeed", RefusalOf(ratings with { MaxSpeed = 1e7f }));
        Assert.Equal("StartTimeout", RefusalOf(ratings with { StartUp = new() { StartTimeout = 1e9f } }));
    }

    private static string RefusalOf(DriveRatings ratings)
    {
        var board = new IdealChip(new Plant(Catalogue.SpecsOf("encoder-foc").Plant)).Board;
        var check = default(SettingCheck);
        new DeclaredTuning<OutputSettings, Undeclared>(BoardFacts.WithPhaseCurrents(ref board)) { Law = new(ratings) }
            .Derive(default, default, isLive: false, ref check);
        return check.Problem.Name;
    }

    private static (PlantSpec Plant, DriveSpec Drive) SpecsOf(string name) => name == "commissioning"
        ? (Catalogue.SpecsOf("encoder-foc").Plant, CommissioningSpec.For(Catalogue.SpecsOf("encoder-foc").Plant))
        : Catalogue.SpecsOf(name);

    private static Drive Create(PlantSpec plant, DriveSpec drive) => new Simulator(new IdealChip(new Plant(plant)), drive).Controller.Drive;

    private static IEnumerable<(int Number, SettingInfo Info)> Declared<T>()
        where T : struct, ISettings<T> =>
        Enumerable.Range(1, SettingInfo.MaxNumber).Select(number => (number, default(T).TryDescribe(number, out var info) ? info : default))
            .Where(each => each.Item2.Key is not null);

    private static IEnumerable<string> Accepted<T>(PlantSpec plant, DriveSpec<T> spec)
        where T : struct, ISettings<T>
    {
        var drive = (Drive<T>)Create(plant, spec);
        Assert.True(drive.TryApply(spec.Settings, out _));
        foreach ((int number, SettingInfo info) in Declared<T>())
        {
            SettingValue[] bad = info.Kind switch
            {
                ValueKind.Real when float.IsPositiveInfinity(info.Max) => [new(float.NaN), new(MathF.BitDecrement(info.Min))],
                ValueKind.Real => [new(float.NaN), new(MathF.BitDecrement(info.Min)), new(MathF.BitIncrement(info.Max))],
                ValueKind.Flag => [],
                _ => [new(-1), new(info.Max < 1e7f ? (int)info.Max + 1 : int.MaxValue)],
            };
            if (bad.Any(value => spec.Settings.TryWith(number, value, out T changed) && drive.TryApply(changed, out _)))
            {
                yield return info.Key;
            }
        }
    }

    private static IEnumerable<string> RefusedAsFixed<T>(PlantSpec plant, DriveSpec<T> spec)
        where T : struct, ISettings<T>
    {
        var drive = (Drive<T>)Create(plant, spec);
        foreach ((int number, SettingInfo info) in Declared<T>().Where(each => !each.Info.IsLive))
        {
            spec.Settings.TryGet(number, out SettingValue value);
            spec.Settings.TryWith(number, new(value.Bits ^ 1), out T changed);
            if (!drive.TryApply(changed, out SettingProblem problem) && problem.Reason == "it cannot change once the drive exists")
            {
                yield return info.Key;
            }
        }
    }

    private readonly record struct Undeclared(DriveRatings Ratings) : ILawTuning<OutputSettings>
    {
        public DriveRatings RatingsOf(in OutputSettings settings) => Ratings;

        public void Derive(in OutputSettings settings, DriveSetup setup, ref SettingCheck check)
        {
        }
    }
}
