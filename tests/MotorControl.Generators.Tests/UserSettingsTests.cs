using MotorControl.Machines;
using MotorControl.Regulators;

namespace MotorControl.Generators.Tests;

/// <summary>What a struct in a user's assembly gets from its declarations.</summary>
public class UserSettingsTests
{
    private static readonly PumpSettings Pump = new()
    {
        Motor = new PmMotor
        {
            PolePairs = 4,
            Resistance = 0.6f,
            InductanceD = 8e-4f,
            InductanceQ = 8e-4f,
            FluxLinkage = 0.0085f,
            Inertia = 1e-5f,
            RatedCurrent = 2.5f,
            MaxSpeed = 360f,
        },
    };

    [Fact]
    public void A_value_outside_its_range_is_named_with_its_value_and_the_range()
    {
        Assert.Null(Pump.Problem());
        Assert.Null((Pump with { PrimingSpeed = 100f, Valve = Valve.Open, Flow = float.NaN }).Problem());
        Assert.Equal(new SettingProblem("PrimingSpeed", 0.5f, 1f, 100f), (Pump with { PrimingSpeed = 0.5f }).Problem());
        Assert.Equal("Strokes is -1, but it must be finite and at least 0.", $"{(Pump with { Strokes = -1 }).Problem()}");
        Assert.Equal("Head is NaN, but it must be finite.", $"{(Pump with { Head = float.NaN }).Problem()}");
        Assert.Equal("Valve is refused: it is none of the choices.", $"{(Pump with { Valve = (Valve)3 }).Problem()}");
        Assert.Equal("Gains.Integral", (Pump with { Gains = new(1f, -1f) }).Problem()?.Name);
        Assert.Equal("Filter.Order", (Pump with { Filter = new(1f, 5) }).Problem()?.Name);
        Assert.Equal("StallTime", (Pump with { Protection = new() { StallTime = 0f } }).Problem()?.Name);
        Assert.Equal("PolePairs", (Pump with { Motor = default }).Problem()?.Name);
    }

    [Fact]
    public void Only_what_is_declared_fixed_is_refused_on_a_live_drive()
    {
        const string Why = ": it cannot change once the drive exists.";
        var filtered = Pump with { Filter = new(10f) };

        Assert.Null((Pump with { Head = 2f, Gains = new(1f, 1f), Motor = Pump.Motor with { Inertia = 1f } }).ProblemAfter(Pump));
        Assert.Equal("Strokes is 3, but it must be 0" + Why, $"{(Pump with { Strokes = 3 }).ProblemAfter(Pump)}");
        Assert.Equal("Inverted is true, but it must be false" + Why, $"{(Pump with { Inverted = true }).ProblemAfter(Pump)}");
        Assert.Equal("Inverted is false, but it must be true" + Why, $"{Pump.ProblemAfter(Pump with { Inverted = true })}");
        Assert.Equal("Valve is refused" + Why, $"{(Pump with { Valve = Valve.Open }).ProblemAfter(Pump)}");
        Assert.Equal("PolePairs", (Pump with { Motor = Pump.Motor with { PolePairs = 5 } }).ProblemAfter(Pump)?.Name);
        Assert.Equal("Filter", filtered.ProblemAfter(Pump)?.Name);
        Assert.Equal("Filter.Corner", (Pump with { Filter = new(11f) }).ProblemAfter(filtered)?.Name);
        Assert.NotNull((Pump with { Strokes = (1 << 24) + 1 }).ProblemAfter(Pump with { Strokes = 1 << 24 }));
    }

    [Fact]
    public void A_number_reaches_its_property_through_any_group()
    {
        Assert.Equal(Pump with { PrimingSpeed = 7f }, Pump.With(1, new(7f)));
        Assert.Equal(Pump with { RunsDry = false }, Pump.With(3, new(0)));
        Assert.Equal(Pump with { Valve = Valve.HalfOpen }, Pump.With(5, new(4)));
        Assert.Equal(Pump with { Protection = new() { StallTime = 2f } }, Pump.With(205, new(2f)));
        Assert.Equal(new SettingValue(4), Pump.Get(101));
        Assert.Equal(new SettingValue(0x3F19999A), Pump.Get(102));
    }

    [Fact]
    public void Unset_stands_for_null_and_a_nullable_group_comes_and_goes_whole()
    {
        var tuned = Pump with { PrimingSpeed = 7f, Gains = new(1f, 2f) };

        Assert.Equal(default(SettingValue), Pump.Get(1));
        Assert.Equal(default(SettingValue), Pump.Get(22));
        Assert.Equal(tuned with { PrimingSpeed = null }, tuned.With(1, default));
        Assert.Equal(tuned with { Gains = null }, tuned.With(23, default));
        Assert.Equal(new PidGains(0f, 2f), Pump.With(22, new(2f))?.Gains);
        Assert.Equal(new Filter(5f, Order: 2), Pump.With(41, new(5f))?.Filter);
    }

    [Fact]
    public void An_unknown_number_or_a_value_that_the_type_cannot_hold_changes_nothing()
    {
        var tuned = Pump with { Gains = new(1f, 2f) };

        Assert.All([int.MinValue, 0, 8, 20, 24, 199, 9999, int.MaxValue], number =>
        {
            Assert.Null(tuned.Get(number));
            Assert.Null(tuned.Info(number));
            Assert.Null(tuned.With(number, new(1)));
            Assert.Null(tuned.With(number, default));
        });
        Assert.Null(Pump.With(2, default));
        Assert.Null(Pump.With(101, default));
        Assert.Null(Pump.With(4, new(2)));
    }

    [Fact]
    public void A_description_has_the_units_and_limits_of_the_groups_around_it()
    {
        Assert.Equal(new SettingInfo("", "priming_rpm", "rad/s", ValueKind.Real, 1f, 100f, true, true), Pump.Info(1));
        Assert.Equal(new SettingInfo("", "valve", "", ValueKind.Choice, 0f, 8f, false, false), Pump.Info(5));
        Assert.Equal(new SettingInfo("gains", "ki", "A/Pa per s", ValueKind.Real, 0f, 1e12f, true, true), Pump.Info(22));
        Assert.Equal(("current", "rate_a_s", "A/s"), (Pump.Info(33)?.Table, Pump.Info(33)?.Key, Pump.Info(33)?.Unit));
        Assert.Equal(new SettingInfo("motor", "pole_pairs", "", ValueKind.Whole, 1f, 200f, false, false), Pump.Info(101));
    }

    [Fact]
    public void The_help_comes_from_the_documentation_comments()
    {
        var declared = ((ISettings)Pump).Declarations().ToDictionary(each => each.Property);

        Assert.Equal(
            ("The speed that primes it (mechanical rad/s), before `strokes` count. It is `rarely` needed.", "a tenth"),
            (declared["PrimingSpeed"].Help, declared["PrimingSpeed"].Default));
        Assert.Equal(("Whether it may run dry.", "`true`"), (declared["RunsDry"].Help, declared["RunsDry"].Default));
        Assert.Equal(
            [("Where it begins to cut.", true), ("Its order.", false)],
            declared["Filter"].Members.Select(each => (each.Help, each.IsRequired)));
    }

    [Fact]
    public void Signals_are_read_and_described_by_number()
    {
        ISignals signals = new PumpSignals { Valve = Valve.Open, Predicted = new(1.5f, -2f) };

        Assert.Equal(
            [("valve", new(8)), ("i_d_next", new(1.5f)), ("i_q_next", new SettingValue(-2f))],
            Declared.Numbers.Select(number =>
                signals.TryDescribe(number, out var info) & signals.TryGet(number, out var value) ? (info.Name, value) : default)
                .Where(signal => signal != default));
        Assert.Equal("The valve's position. The values are 0 shut, 4 half open, 8 open.", signals.HelpOf(1));
    }

    [Fact]
    public void Nothing_that_a_chip_calls_allocates()
    {
        static int Use<T>(T settings)
            where T : struct, ISettings<T>
        {
            var (check, before, found) = (default(SettingCheck), settings, 0);
            for (int number = 0; number < 300; number++)
            {
                found += settings.TryDescribe(number, out _) && settings.TryGet(number, out _)
                    && settings.TryWith(number, new(1), out settings) ? 1 : 0;
                settings.Check(ref check);
                settings.CheckChange(before, ref check);
            }

            return found;
        }

        Use(Pump);
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        int reached = Use(Pump);

        Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(Declared.Numbers.Count(number => Pump.Info(number) is not null), reached);
    }
}
