using MotorControl.Hal;
using MotorControl.Numerics;
using MotorControl.Simulation.Boards;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.Safeguards;

/// <summary>One context interrupts another at the worst point, or does not come at all.</summary>
public class PreemptionTests
{
    private const Interrupts All = Interrupts.OverCurrent | Interrupts.Current | Interrupts.Speed;

    private static readonly Dictionary<string, Action<ScriptedDrive>> WaysOff = new()
    {
        ["stop"] = rig => rig.Drive.Stop(),
        ["force-off"] = rig => rig.Drive.ForceOff(),
        ["application"] = rig => rig.Drive.RaiseFault(1),
        ["relay"] = rig => rig.Drive.TripFromRelay(new(Faults.Relay)),
        ["speed"] = rig =>
        {
            rig.EachSpeedPeriod = context => context.Trip(new(Faults.Stall));
            rig.Drive.OnSpeedInterrupt();
        },
        ["over-current"] = rig => rig.Drive.OnOverCurrentInterrupt(),
    };

    public static TheoryData<string> LowerContexts => ["stop", "force-off", "application", "relay", "speed"];

    [Theory]
    [MemberData(nameof(LowerContexts))]
    [InlineData("over-current")]
    public void The_gates_go_off_at_once_with_no_further_interrupt(string way)
    {
        ScriptedDrive rig = Commutating();

        WaysOff[way](rig);

        rig.Dead = All;
        rig.AssertStaysOpen();
    }

    [Theory]
    [MemberData(nameof(LowerContexts))]
    public void A_current_interrupt_just_after_the_gates_have_gone_off_does_not_turn_them_on(string way)
    {
        ScriptedDrive rig = Commutating();
        rig.AfterDisable = () =>
        {
            rig.AfterDisable = null;
            rig.Drive.OnCurrentInterrupt();
        };

        WaysOff[way](rig);

        Assert.Null(rig.AfterDisable);
        rig.Dead = All;
        rig.AssertStaysOpen();
    }

    [Fact]
    public void A_current_interrupt_does_not_undo_the_over_current_interrupt_that_pre_empts_it()
    {
        ScriptedDrive rig = Commutating();
        rig.BeforeLegs = rig.Drive.OnOverCurrentInterrupt;

        rig.Drive.OnCurrentInterrupt();

        rig.Dead = All;
        rig.AssertStaysOpen();
    }

    [Theory]
    [InlineData(Interrupts.Current)]
    [InlineData(Interrupts.Speed)]
    public void The_watchdog_turns_the_gates_off_if_either_interrupt_dies(Interrupts dead)
    {
        ScriptedDrive rig = new ScriptedDrive().Running().Run(0.05);
        Assert.True(rig.Plant.Gates.AnyOn);

        rig.Dead = dead;
        rig.Simulator.Run(0.022);

        rig.AssertStaysOpen();
    }

    [Fact]
    public void A_force_off_cancels_a_start_that_is_still_unread()
    {
        var rig = new ScriptedDrive();

        rig.Drive.Start();
        rig.Drive.ForceOff();

        rig.AssertStaysOpen(0.05);
    }

    [Fact]
    public void A_reset_does_not_clear_a_fault_of_the_speed_interrupt_that_came_after_it()
    {
        var rig = new ScriptedDrive();
        rig.Drive.RaiseFault(1);
        rig.RunToFault(0.001);

        rig.Drive.Reset();
        WaysOff["speed"](rig);
        rig.Drive.OnCurrentInterrupt();

        Assert.Equal(Faults.Application | Faults.Stall, rig.Drive.Status.Faults);
    }

    [Fact]
    public void An_unread_report_is_not_overwritten()
    {
        DriveManager manager = default;

        manager.PostFromSpeed(new(Faults.OverSpeed, 400f, 350f));
        manager.PostFromSpeed(new(Faults.Stall, 1f, 1f));
        manager.TakeFaults();

        Assert.Equal(new(Faults.OverSpeed, 400f, 350f), manager.Fault);
    }

    [Fact]
    public void A_reader_can_tell_that_a_fault_or_a_reset_has_pre_empted_it()
    {
        DriveManager manager = default;
        uint clean = manager.Revision;
        manager.Trip(new(Faults.Stall));
        uint tripped = manager.Revision;
        manager.Apply(DriveEvent.Reset);

        Assert.Distinct([clean, tripped, manager.Revision]);
    }

    [Fact]
    public void A_value_is_not_written_where_a_pre_empting_reader_would_look()
    {
        Exchange<long> exchange = default;
        for (long value = 1; value <= 3; value++)
        {
            ref readonly long seen = ref exchange.Latest;

            exchange.Write(value);

            Assert.Equal((value - 1, value), (seen, exchange.Latest));
        }
    }

    [Theory]
    [InlineData(0x1_FFFF_FFFF, 0x1_0000_0000)]
    [InlineData(0xFFFF_FFFF, 0x1_FFFF_FFFF)]
    public void A_position_that_the_speed_interrupt_tears_as_a_turn_ends_is_read_again(long first, long second) =>
        Assert.Equal(0x1_0000_0000, new DriveOfLoads(new([first, second, 0x1_0000_0000])).Status.Position.Raw);

    // Its law changes the legs in every period, so any current interrupt that runs it turns a gate on.
    private static ScriptedDrive Commutating()
    {
        int periods = 0;
        var rig = new ScriptedDrive
        {
            Control = _ => BridgeOrder.Commutate(new(LegMode.Low, ++periods % 2 == 0 ? LegMode.Low : LegMode.Floating, LegMode.Low), 0f),
        };
        Assert.True(rig.Running().Plant.Gates.AnyOn);
        return rig;
    }

    private sealed class DriveOfLoads(Queue<long> positions) : Drive(null)
    {
        public override void OnCurrentInterrupt() => throw new NotSupportedException();

        public override void OnSpeedInterrupt() => throw new NotSupportedException();

        public override void OnOverCurrentInterrupt() => throw new NotSupportedException();

        internal override void TripFromCurrent(FaultReport fault) => throw new NotSupportedException();

        private protected override void ReleaseOutputs() => throw new NotSupportedException();

        private protected override void DisableOutputs() => throw new NotSupportedException();

        private protected override Travel LoadPosition() => new(positions.Dequeue());
    }
}
