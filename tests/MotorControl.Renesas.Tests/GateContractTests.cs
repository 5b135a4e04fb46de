namespace MotorControl.Renesas.Tests;

/// <summary>What every chip's gates must do. The models refuse shoot-through themselves, in every test.</summary>
public class GateContractTests
{
    private const double DeadShare = 0.02;

    public static TheoryData<string> AllChips => Bench.AllChips;

    [Theory]
    [MemberData(nameof(AllChips))]
    public void Gates_are_off_after_reset_and_after_every_write_of_the_start_up(string name)
    {
        var bench = new Bench(name);
        bench.RunWithoutSoftware(3, bench.AssertGatesOff);
        var spy = new SpyBus.Log(bench.Chip) { AfterWrite = () => bench.RunWithoutSoftware(1, bench.AssertGatesOff) };

        var driver = spy.CreateDriver();
        driver.StartInterrupts();
        driver.SetDuties(0.2f, 0.5f, 1f);

        Assert.True(spy.Writes.Count > 30);
        bench.RunWithoutSoftware(20, bench.AssertGatesOff);
    }

    [Theory]
    [MemberData(nameof(AllChips))]
    public void A_stop_turns_the_gates_off_in_the_same_period_and_duties_do_not_bring_them_back(string name)
    {
        var bench = Running(name);

        bench.Step(bench.Driver.DisableOutputs);
        bench.AssertGatesOff();
        bench.Step(() => bench.Driver.SetDuties(0.9f, 0.1f, 0.5f));
        bench.Run(20, bench.AssertGatesOff);
    }

    [Theory]
    [MemberData(nameof(AllChips))]
    public void Each_leg_gets_its_own_duty_from_the_next_period(string name)
    {
        var bench = Running(name);

        bench.Step(() => bench.Driver.SetDuties(0.2f, 0.45f, 0.8f));
        Assert.All(bench.Legs, leg => Assert.Equal(0.5 - DeadShare, leg.High.Width, 0.002));
        bench.Step();

        foreach (var (leg, duty) in bench.Legs.Zip([0.2, 0.45, 0.8]))
        {
            Assert.Equal(duty - DeadShare, leg.High.Width, 0.002);
            Assert.Equal(1 - duty - DeadShare, leg.Low.Width, 0.002);
        }
    }

    [Theory]
    [MemberData(nameof(AllChips))]
    public void Every_mode_does_what_it_says_on_every_leg(string name)
    {
        (LegMode Mode, double High, double Low)[] expected =
        [
            (LegMode.Floating, 0, 0), (LegMode.Low, 0, 1), (LegMode.High, 1, 0),
            (LegMode.Pwm, 0.3 - DeadShare, 0.7 - DeadShare), (LegMode.ChopHigh, 0.3, 0), (LegMode.ChopLow, 0, 0.3),
        ];
        var bench = new Bench(name);
        for (int first = 0; first < expected.Length; first++)
        {
            var legs = Enumerable.Range(first, 3).Select(n => expected[n % expected.Length]).ToArray();
            bench.Drive(LegMode.Floating, 0f, 0f, 0f);
            bench.Drive(legs[0].Mode, legs[1].Mode, legs[2].Mode, 0.3f, 0.3f, 0.3f);
            bench.Run(2);

            foreach (var (leg, wanted) in bench.Legs.Zip(legs))
            {
                Assert.Equal(wanted.High, leg.High.Width, 0.002);
                Assert.Equal(wanted.Low, leg.Low.Width, 0.002);
            }
        }
    }

    [Theory]
    [MemberData(nameof(AllChips))]
    public void Dead_time_holds_through_every_jump_between_extreme_duties(string name)
    {
        float[] duties = [0f, 1e-7f, 0.001f, 0.019f, 0.021f, 0.04f, 0.5f, 0.96f, 0.979f, 0.981f, 0.999f, 1f];
        var bench = Running(name);
        var edges = new List<(double On, double Off, bool High)>();
        int period = 0;
        foreach (float duty in duties.SelectMany(from => duties.SelectMany(to => new[] { from, to })))
        {
            bench.Step(() => bench.Driver.SetDuties(duty, 0.5f, 0.5f));
            edges.AddRange([.. Spans(bench.Chip.Gates.U.High, period, true), .. Spans(bench.Chip.Gates.U.Low, period, false)]);
            period++;
        }

        edges.Sort();
        var gaps = edges.Zip(edges.Skip(1)).Where(pair => pair.First.High != pair.Second.High)
            .Select(pair => pair.Second.On - pair.First.Off);
        Assert.Equal(DeadShare, gaps.Min(), 1e-9);
    }

    [Theory]
    [MemberData(nameof(AllChips))]
    public void Duties_of_zero_and_one_come_within_two_dead_times_of_the_rails(string name)
    {
        var bench = Running(name);

        bench.Step(() => bench.Driver.SetDuties(0f, 1f, 0.5f));
        bench.Run(2);

        var (atZero, atOne) = (bench.Chip.Gates.U, bench.Chip.Gates.V);
        Assert.InRange(atZero.High.Width, 0, 0.001);
        Assert.InRange(atZero.Low.Width, 1 - (2.1 * DeadShare), 1);
        Assert.InRange(atOne.Low.Width, 0, 0.001 + (name == "v850es-ie2" ? DeadShare : 0));
        Assert.InRange(atOne.High.Width, 1 - (name == "v850es-ie2" ? 3.1 * DeadShare : 2.1 * DeadShare), 1);
    }

    [Theory]
    [MemberData(nameof(AllChips))]
    public void The_bootstrap_charge_never_shorts_the_motor_for_longer_than_its_duty(string name)
    {
        var bench = Running(name);
        bench.Step(bench.Driver.DisableOutputs);
        void AssertShort() => Assert.All(bench.Legs, leg => Assert.True(leg.High.Width == 0 && leg.Low.Width < 0.102, $"{leg}"));

        bench.Step(() => bench.Driver.SetDuties(0.1f, 0.1f, 0.1f));
        bench.Drive(LegMode.ChopLow, 0.1f, 0.1f, 0.1f);
        AssertShort();
        bench.Run(3, AssertShort);

        Assert.All(bench.Legs, leg => Assert.Equal(0.1, leg.Low.Width, 0.002));
    }

    [Theory]
    [MemberData(nameof(AllChips))]
    public void A_start_after_the_bootstrap_charge_gives_the_duties_asked_for_or_nothing(string name)
    {
        var bench = new Bench(name);
        bench.Drive(LegMode.ChopLow, 0.1f, 0.1f, 0.1f);
        bench.Step(bench.Driver.DisableOutputs);

        bench.Step(() => bench.Driver.SetDuties(0.2f, 0.5f, 0.8f));
        bench.Drive(LegMode.Pwm, 0.2f, 0.5f, 0.8f);

        double high = bench.Chip.Gates.U.High.Width;
        Assert.True(!bench.Chip.Gates.AnyOn || Math.Abs(high - (0.2 - DeadShare)) < 0.002, $"{bench.Chip.Gates}");
    }

    [Theory]
    [MemberData(nameof(AllChips))]
    public void The_fault_line_turns_the_gates_off_without_software_and_they_stay_off_when_it_ends(string name)
    {
        var bench = Running(name);

        bench.Plant.Inject(HardwareFaults.OverCurrent);
        bench.RunWithoutSoftware(1, bench.AssertGatesOff);
        bench.Plant.Release(HardwareFaults.OverCurrent);
        bench.RunWithoutSoftware(20, bench.AssertGatesOff);
    }

    [Theory]
    [MemberData(nameof(AllChips))]
    public void After_a_fault_the_gates_need_both_a_clear_and_a_new_start(string name)
    {
        var bench = Running(name);
        for (int trips = 1; trips <= 2; trips++)
        {
            Assert.False(bench.Driver.IsOverCurrentLatched());
            bench.Plant.Inject(HardwareFaults.OverCurrent);
            bench.Step(bench.Driver.DisableOutputs);
            bench.Step(() => Assert.False(bench.Driver.TryClearOverCurrent()));
            bench.Plant.Release(HardwareFaults.OverCurrent);
            bench.Drive(LegMode.Pwm, 0.5f, 0.5f, 0.5f);
            bench.Run(5, bench.AssertGatesOff);
            Assert.True(bench.Driver.IsOverCurrentLatched());
            Assert.Equal(trips, bench.Served[Interrupts.OverCurrent]);

            bench.Step(bench.Driver.DisableOutputs);
            bench.Step(() => Assert.True(bench.Driver.TryClearOverCurrent()));
            bench.Run(5, bench.AssertGatesOff);

            bench.Drive(LegMode.Pwm, 0.5f, 0.5f, 0.5f);
            bench.Step();
            Assert.True(bench.Chip.Gates.AnyOn);
        }
    }

    [Theory]
    [MemberData(nameof(AllChips))]
    public void A_fault_line_that_is_active_from_reset_is_latched_too(string name)
    {
        var plant = new Plant(Bench.Spec());
        plant.Inject(HardwareFaults.OverCurrent);
        var bench = new Bench(VirtualChips.Create(name, plant));

        bench.Step(() => Assert.True(bench.Driver.IsOverCurrentLatched()));
        plant.Release(HardwareFaults.OverCurrent);
        bench.Drive(LegMode.Pwm, 0.5f, 0.5f, 0.5f);

        bench.Run(5, bench.AssertGatesOff);
    }

    [Theory]
    [MemberData(nameof(AllChips))]
    public void A_brief_fault_between_any_two_accesses_of_a_start_keeps_the_gates_off(string name)
    {
        int accesses = 0;
        for (int faultAt = 0; faultAt <= accesses; faultAt++)
        {
            var bench = new Bench(name);
            var spy = new SpyBus.Log(bench.Chip);
            var driver = spy.CreateDriver();
            driver.StartInterrupts();
            bench.RunWithoutSoftware(2);
            int access = 0;
            void Trip()
            {
                spy.BeforeAccess = null;
                bench.Plant.Inject(HardwareFaults.OverCurrent);
                Assert.True(bench.Chip.BeginPeriod().HasFlag(Interrupts.OverCurrent));
                driver.AcknowledgeOverCurrentInterrupt();
                driver.DisableOutputs();
                bench.Plant.Release(HardwareFaults.OverCurrent);
            }

            spy.BeforeAccess = () => (access++ == faultAt ? Trip : (Action)null)?.Invoke();
            driver.SetLegs(LegMode.Pwm, LegMode.Low, LegMode.High);
            driver.SetDuties(0.5f, 0.5f, 0.5f);
            if (spy.BeforeAccess is not null)
            {
                Trip();
            }

            accesses = Math.Max(accesses, access);
            bench.RunWithoutSoftware(3, bench.AssertGatesOff);
            Assert.True(driver.IsOverCurrentLatched());
        }

        Assert.True(accesses >= 4);
    }

    [Theory]
    [InlineData("ra6t2", 34.13e-3)]
    [InlineData("rx26t", 8.533e-3)]
    [InlineData("rx62t", 8.192e-3)]
    [InlineData("m16c28", 32.77e-3)]
    [InlineData("v850es-ie2", 52.43e-3)]
    public void The_watchdog_turns_the_gates_off_only_when_it_is_not_refreshed(string name, double timeout)
    {
        var bench = new Bench(name, Bench.Spec(carrier: 4000));
        bench.Drive(LegMode.Pwm, 0.5f, 0.5f, 0.5f);
        bench.Run((int)(1.5 * timeout * 4000));
        Assert.True(bench.Chip.Gates.AnyOn);

        bench.RefreshesWatchdog = false;
        bench.Step(bench.Driver.RefreshWatchdog);
        bench.Run((int)(timeout * 4000) - 2);
        Assert.False(bench.Chip.WatchdogExpired);
        bench.Run(4);

        Assert.True(bench.Chip.WatchdogExpired);
        bench.AssertGatesOff();
    }

    private static Bench Running(string name)
    {
        var bench = new Bench(name);
        bench.Drive(LegMode.Pwm, 0.5f, 0.5f, 0.5f);
        bench.Run(2);
        Assert.True(bench.Chip.Gates.AnyOn);
        return bench;
    }

    private static (double On, double Off, bool High)[] Spans(GateWindow window, int period, bool high) => window switch
    {
        { Width: 0 } => [],
        _ when window.End >= window.Start => [(period + window.Start, period + window.End, high)],
        _ => [(period, period + window.End, high), (period + window.Start, period + 1, high)],
    };
}
