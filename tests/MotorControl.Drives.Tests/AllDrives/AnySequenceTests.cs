using FsCheck;
using FsCheck.Fluent;
using MotorControl.Numerics;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Drives.Tests.AllDrives;

/// <summary>The ideal board throws on a duty that is not finite and in range, and on shoot-through, so running is itself a check.</summary>
public class AnySequenceTests
{
    [Theory]
    [MemberData(nameof(Variants.Names), MemberType = typeof(Variants))]
    [MemberData(nameof(Variants.Erratic), MemberType = typeof(Variants))]
    public void Under_any_commands_settings_loads_and_faults_the_gates_are_checked_every_phase_ends_and_force_off_works(string name)
    {
        int cases = LongTests.AreOn ? 400 : 14;
        Config config = Config.QuickThrowOnFailure.WithMaxTest(cases).WithReplay(20261220, 7919).WithQuietOnSuccess(true);
        var phases = new HashSet<DrivePhase>();

        Prop.ForAll(Gen.Choose(0, int.MaxValue).ArrayOf(50).ToArbitrary(), moves => phases.UnionWith(Play(name, moves))).Check(config);

        HashSet<DrivePhase> due = [DrivePhase.Idle, DrivePhase.Init, name == "commissioning" ? DrivePhase.Boot : DrivePhase.Drive];
        due.UnionWith(name.EndsWith("weakening", StringComparison.Ordinal) ? [DrivePhase.Stopping, DrivePhase.ShortCircuit] : []);
        due.UnionWith(name.StartsWith("erratic", StringComparison.Ordinal) ? [DrivePhase.Boot, DrivePhase.Stopping] : []);
        Assert.Superset(due, phases);
    }

    private static HashSet<DrivePhase> Play(string name, int[] moves)
    {
        var player = new Player(name, changesEverySetting: moves[0] % 2 == 0, seed: moves[2]);
        player.Open(new Random(moves[1]));
        foreach (Random random in moves.Select(seed => new Random(seed)))
        {
            player.Act(random);
            player.Simulator.Run(random.Next(40) == 0 ? 1.3 : 1e-5 + (Math.Pow(random.NextDouble(), 4) * 0.1));
        }

        return player.Monitor.Phases;
    }

    private sealed class Player
    {
        private readonly bool _changesEverySetting;
        private readonly Drive _drive;
        private readonly Plant _plant;
        private DriveSpec _spec;

        public Player(string name, bool changesEverySetting, int seed)
        {
            (PlantSpec plant, DriveSpec spec) = Variants.SpecsOf(name, seed);
            var chip = new TappedChip(_plant = new Plant(plant));
            _spec = WithEveryLimit(spec, plant);
            _changesEverySetting = changesEverySetting;
            Simulator = new(chip, _spec);
            _drive = Simulator.Drive;
            Monitor = new(chip, _drive, _spec) { KnowsTheMotor = !changesEverySetting };
        }

        public Simulator Simulator { get; }

        public SafetyMonitor Monitor { get; }

        private double TopSpeed => _plant.Spec.Motor.MaxSpeed;

        /// <summary>Most sequences begin with the motor running, and some with a shaft that a load holds at that speed.</summary>
        public void Open(Random random)
        {
            _drive.Start();
            _drive.TrySetSpeed((float)(TopSpeed * random.GetItems([-0.9, -0.3, 0.3, 0.9, 0.9], 1)[0]));
            Simulator.Run(random.GetItems([0, 0.03, 0.8, 0.8, 1.2], 1)[0]);
            if (random.Next(2) == 0)
            {
                _plant.HoldSpeed(_plant.Speed);
                random.GetItems<Action>([_drive.Stop, () => _drive.RaiseFault(1)], 1)[0]();
                Simulator.Run(0.01);
            }
        }

        public void Act(Random random)
        {
            float Any(double scale) =>
                random.Next(4) == 0 ? random.GetItems(SettingsOf.Awkward, 1)[0] : (float)(((2 * random.NextDouble()) - 1) * scale);
            double ratedTorque = _plant.Spec.Motor is PmMotorSpec ? 0.2 : 15;
            Action[] actions =
            [
                Start,
                _drive.Stop,
                _drive.Reset,
                ForceOff,
                () => _drive.RaiseFault((ushort)random.Next()),
                () => _drive.TrySetSpeed(Any(1.1 * TopSpeed)),
                () => _drive.TrySetTorque(Any(1.5 * ratedTorque)),
                () => _drive.TrySetCurrent(Any(5)),
                () => _drive.TrySetVoltage(Any(30)),
                () => _drive.TrySetPosition(new Travel(random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(40))),
                () => _plant.Inject(random.GetItems(Enum.GetValues<HardwareFaults>(), 1)[0]),
                () => _plant.SetSupply(_plant.Spec.Inverter.BusVoltage * 1.5 * random.NextDouble(), 0.02 * random.Next(2)),
                () => _plant.HoldSpeed(random.Next(-1, 2) * TopSpeed * 1.4 * random.NextDouble()),
                () => _plant.SetLoad(ratedTorque * 0.2 * ((2 * random.NextDouble()) - 1)),
                () => Mutate(random),
                () => Mutate(random),
                () => Mutate(random),
                () => Recover(Any(TopSpeed), freesShaft: true),
                () => Recover(Any(TopSpeed), freesShaft: true),
                () => Recover(Any(TopSpeed), freesShaft: false),
            ];
            random.GetItems(actions, 1)[0]();
        }

        // Short limits, so that the sequences reach them.
        private static DriveSpec WithEveryLimit(DriveSpec spec, PlantSpec plant)
        {
            float bus = (float)plant.Inverter.BusVoltage, trip = (float)plant.CurrentLimit;
            spec = spec
                .With("Protection", new ProtectionLimits { OverCurrent = trip, OverVoltage = 1.25f * bus, UnderVoltage = 0.6f * bus })
                .With("StartUp", new StartUpSettings
                {
                    OffsetSamples = 128,
                    OffsetTolerance = 0.15f * trip,
                    BootstrapPeriods = 144,
                    BootstrapDuty = 0.6f,
                    StartTimeout = 1f,
                });
            return spec is CommissioningSpec ? spec.With("Timeout", (float?)1.5f)
                : spec is SensorlessFocSpec ? spec.With("HandOverSpeed", (float?)50f)
                : spec;
        }

        private void Start()
        {
            Monitor.IsForcedOff = false;
            _drive.Start();
        }

        private void ForceOff()
        {
            _drive.ForceOff();
            Monitor.IsForcedOff = true;
        }

        private void Recover(float speed, bool freesShaft)
        {
            _plant.Release(_plant.Faults);
            _plant.SetSupply(_plant.Spec.Inverter.BusVoltage);
            _plant.SetLoad(0);
            if (freesShaft)
            {
                _plant.ReleaseShaft();
            }

            _drive.Reset();
            Start();
            _drive.TrySetSpeed(speed);
        }

        private void Mutate(Random random)
        {
            DriveSpec changed = _changesEverySetting ? _spec.Mutated(random) : _spec.Mutated(random, "Protection", "StartUp");
            try
            {
                changed.ApplyTo(_drive);
                Monitor.Accept(_spec = changed);
            }
            catch (SettingException)
            {
                // The old settings stay in force, and the monitor goes on holding the drive to them.
            }
        }
    }
}
