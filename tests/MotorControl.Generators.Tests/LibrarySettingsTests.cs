using System.Reflection;
using MotorControl.Commissioning;
using MotorControl.Commutation;
using MotorControl.Drives;
using MotorControl.Numerics;
using MotorControl.Supervision;

namespace MotorControl.Generators.Tests;

/// <summary>The library's own settings, as a link or a store will reach them.</summary>
public class LibrarySettingsTests
{
    public static TheoryData<Type> Roots =>
    [
        typeof(EncoderFocSettings), typeof(SensorlessFocSettings), typeof(HallSineSettings), typeof(SensorlessSixStepSettings),
        typeof(InductionVfSettings), typeof(CommissioningSettings), typeof(RelaySettings),
    ];

    [Theory]
    [MemberData(nameof(Roots))]
    public void Any_settings_survive_a_copy_by_number(Type type) => Call(nameof(CopyByNumber), type);

    [Theory]
    [MemberData(nameof(Roots))]
    public void The_chip_and_the_host_describe_each_setting_alike(Type type) => Call(nameof(CompareDescriptions), type);

    // New numbers need no line in the file until they are released.
    [Fact]
    public void No_released_number_has_changed_its_meaning()
    {
        string[] today = [.. Roots.SelectMany((Type type) => (string[])Call(nameof(ListNumbers), type)), .. ListSignals()];
        string path = Repository.PathOf("tests/MotorControl.Generators.Tests/ReleasedNumbers.txt");
        var released = File.ReadAllLines(path);
        Assert.Empty(released.Except(today));
        if (Environment.GetEnvironmentVariable("MOTORCONTROL_RELEASE_NUMBERS") == "1")
        {
            File.WriteAllLines(path, released = today);
        }

        Assert.NotEmpty(released);
    }

    [Fact]
    public void A_hall_map_takes_by_number_exactly_the_codes_that_its_constructor_takes()
    {
        var taken = Enumerable.Range(-10, 2_000_000).Where(digits => Takes(default(HallMap), digits)).ToList();

        // Six places to start from, in two directions, with no sensor inverted or with one of the three.
        Assert.Equal(48, taken.Count);
        Assert.All(taken, digits =>
            Assert.Equal(new HallMap([.. $"{digits:D6}".Select(digit => digit - '0')]), default(HallMap).With(1, new(digits))));
        Assert.Equal(new SettingValue(154623), default(HallMap).Get(1));

        static bool Takes<T>(T map, int digits)
            where T : struct, ISettings<T> => map.TryWith(1, new(digits), out _);
    }

    [Fact]
    public void A_hall_edge_moves_alone_and_only_within_its_limit()
    {
        var map = default(HallMap).With(6, new(0.5f)).Value.With(6, new(-0.25f)).Value;

        Assert.All(Enumerable.Range(0, 6), sector =>
            Assert.Equal(sector == 4 ? -0.25 : 0, (map.EdgeOf(sector) - default(HallMap).EdgeOf(sector)).Radians, 1e-3));
        Assert.All([0.78f, float.NaN, float.NegativeInfinity], shift => Assert.Null(map.With(6, new(shift))));
    }

    private static object Call(string method, Type type) =>
        typeof(LibrarySettingsTests).GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static).MakeGenericMethod(type)
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null);

    private static void CopyByNumber<T>()
        where T : struct, ISettings<T>
    {
        var random = new Random(1);
        int[] numbers = [.. Declared.Numbers.Where(number => default(T).Info(number) is not null)];
        for (int round = 0; round < 30; round++)
        {
            var (original, copy) = ((T)Arbitrary(typeof(T), random), (T)Arbitrary(typeof(T), random));
            random.Shuffle(numbers);
            Array.ForEach(numbers, number => copy = copy.With(number, original.Get(number).Value).Value);
            Assert.Equal(original, copy);
        }
    }

    // By reflection, so that a property which the declarations miss is filled too.
    private static object Arbitrary(Type type, Random random)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            return random.Next(3) == 0 ? null : Arbitrary(inner, random);
        }

        object value = type == typeof(float) ? random.NextSingle() - 0.5f
            : type == typeof(int) ? random.Next()
            : type == typeof(bool) ? random.Next(2) == 0
            : type.IsEnum ? Enum.ToObject(type, random.Next(2))
            : type == typeof(HallMap) ? new HallMap(
                random.Next(2) == 0 ? [1, 5, 4, 6, 2, 3] : [6, 4, 5, 1, 3, 2],
                [.. Enumerable.Range(0, 6).Select(n => Angle.FromDegrees((60 * n) - 30 + (43.999f * random.Next(-3, 4) / 3)))])
            : Activator.CreateInstance(type);
        foreach (var property in type.GetProperties().Where(each => each.CanWrite))
        {
            property.SetValue(value, Arbitrary(property.PropertyType, random));
        }

        return value;
    }

    private static void CompareDescriptions<T>()
        where T : struct, ISettings<T>
    {
        Compare(default(T).Declarations(), 0, []);

        static void Compare(SettingDeclaration[] declarations, int first, string[] tables) => Assert.All(declarations, each =>
        {
            if (each.Blank is not null)
            {
                Compare(each.Members, first + each.Number, each.Key is null ? tables : [.. tables, each.Key]);
                return;
            }

            var info = default(T).Info(first + each.Number).Value;
            Assert.Equal((string.Join('.', tables), each.Key, each.Unit, each.IsLive), (info.Table, info.Key, info.Unit, info.IsLive));
            Assert.Equal(each.ValueType == typeof(bool) ? (0, 1) : (each.Min, each.Max), (info.Min, info.Max));
        });
    }

    private static string[] ListNumbers<T>()
        where T : struct, ISettings<T> =>
    [
        .. from number in Declared.Numbers
           let info = default(T).Info(number).GetValueOrDefault()
           where info.Key is not null
           select $"{typeof(T).Name} {number} {$"{info.Table}.{info.Key}".TrimStart('.')} {info.Kind} {info.Unit}".TrimEnd(),
    ];

    private static IEnumerable<string> ListSignals() => Declared.Numbers
        .Select(number => ((ISignals)default(DriveStatus)).TryDescribe(number, out var info)
            ? $"{nameof(DriveStatus)} {number} {info.Name} {info.Kind} {info.Unit}".TrimEnd()
            : null)
        .OfType<string>();
}
