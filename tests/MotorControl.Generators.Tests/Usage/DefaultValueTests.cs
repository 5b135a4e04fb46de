using System.Reflection;
using System.Runtime.CompilerServices;
using MotorControl.Commissioning;
using MotorControl.Commutation;
using MotorControl.Drives;
using MotorControl.Estimation;
using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Hal.Renesas;
using MotorControl.Machines;
using MotorControl.Modulation;
using MotorControl.Motion;
using MotorControl.Numerics;
using MotorControl.Regulators;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Supervision;

namespace MotorControl.Generators.Tests.Usage;

/// <summary>The default value of every public struct works, is refused with an exception, or draws the compiler's warning.</summary>
public class DefaultValueTests
{
    private const string Misuses = """
        using MotorControl.Drives; using MotorControl.Machines; using MotorControl.Motion; using MotorControl.Supervision;
        class C<TBus, TBoard> where TBus : struct, IRegisterBus where TBoard : struct, IDriveBoard, ISingleShunt
        {
            void M(Rotation rotor, AlphaBeta any)
            {
                Park.Inverse(default, [|default|]);
                [|default(Modulator)|].Modulate(any, 24);
                _ = [|default(ShuntPlan)|].Duties;
                [|default(MaxTorquePerAmpere)|].CurrentFor(1);
                [|default(VfCurve)|].VoltageAt(1);
                [|default(DeratingCurve)|].FactorAt(1);
                [|default(InrushRelay)|].Step(300);
                [|default(SpeedKnob)|].SpeedAt(1);
                [|default(SensorScale)|].ToUnits(1);
                new TrapezoidalProfile().Step([|default|], default);
                new PiRegulator().Step([|default|], 1, 0, 1);
                new PidRegulator().Step([|default|], 1, 0, 1);
                new CurrentRegulator().Step([|default|], default, default, 0, 1);
                new EncoderTracker().Step([|default|], 1);
                new EncoderSpeedMeter().Step([|default|], 1, 0, 0);
                new SpeedObserver().Step([|default|], 0, 1);
                new FluxObserver().Step([|default|], any, any, 0);
                new SignalInjection().Step([|default|], any, any, rotor);
                new PhaseLockedLoop().Step([|default|], rotor);
                [|default(OutputStage)|].MaxVoltage(24);
                [|default(CurrentContext)|].ReportAngle(default);
                [|default(SpeedContext)|].HoldStart(true);
                [|default(DriveSetup)|].PlanStart(1);
                [|default(SingleShuntBoard<TBoard>)|].SetDuties(0, 0, 0);
                [|default(Ra6t2Board<TBus>)|].DisableOutputs();
                [|default(Rx26tBoard<TBus>)|].DisableOutputs();
                [|default(Rx62tBoard<TBus>)|].DisableOutputs();
                [|default(V850Ie2Board<TBus>)|].DisableOutputs();
                [|default(M16c28Board<TBus>)|].DisableOutputs();
            }
        }
        """;

    private static readonly Type[] Structs =
    [
        .. new[] { typeof(BoardTiming), typeof(Angle), typeof(MemoryMappedBus) }
            .SelectMany(type => type.Assembly.GetExportedTypes()).Where(type => type is { IsValueType: true, IsEnum: false }),
    ];

    private static readonly PmMotor Motor = new()
    {
        PolePairs = 4,
        Resistance = 0.6f,
        InductanceD = 1e-3f,
        InductanceQ = 2e-3f,
        FluxLinkage = 0.01f,
        Inertia = 1e-5f,
        RatedCurrent = 2f,
        MaxSpeed = 300f,
    };

    private static readonly PiTuning Pi = new(new(2f, 100f), 1e-3f);
    private static readonly EncoderGeometry Encoder = new(4000, 4);
    private static readonly BoardTiming Timing = new(50e-6f, 1e-6f, 50e-6f, 500e-6f);

    // Records of numbers, in which zero means what it says.
    private static readonly Type[] Zeros =
    [
        typeof(Angle), typeof(Travel), typeof(Uvw), typeof(AlphaBeta), typeof(Dq), typeof(PhaseCodes), typeof(DeadTimePoint),
        typeof(PidGains), typeof(IpdGains), typeof(SkipBand), typeof(SettingInfo), typeof(SignalInfo), typeof(SettingProblem),
        typeof(VectorGains), typeof(EncoderFocGains), typeof(SensorlessFocGains), typeof(InductionVfGains), typeof(HallSineGains),
        typeof(SensorlessSixStepGains), typeof(MemoryMappedBus),
    ];

    // Parts of a drive's settings, in which whatever is unset is derived. Every drive that is given only a motor runs on them.
    private static readonly Type[] Optional =
    [
        typeof(ProtectionLimits), typeof(OutputSettings), typeof(StartUpSettings), typeof(VectorSettings), typeof(PositionSettings),
        typeof(OpenLoopSettings), typeof(InjectionSettings), typeof(ForcedStartSettings), typeof(ReferenceLimits), typeof(VfOptions),
    ];

    private static readonly Dictionary<Type, Action> Working = new[]
    {
        Works((PiRegulator pi) => pi.Step(Pi, 1f, -9f, 9f) == 2f),
        Works((PidRegulator pid) => pid.Step(new(new(2f, 0f), 1e-3f), 1f, -9f, 9f) == 2f),
        Works((IpdRegulator ipd) => ipd.Step(new(0f, 4f, 0f), 0.5f, 1f, 0f, 0f, -9f, 9f) == 2f),
        Works((CurrentRegulator loop) => loop.Step(new(Motor, Pi, Pi), new(1f, 2f), default, 0f, 9f) == new Dq(2f, 4f)),
        Works((LowPassFilter filter) => filter.Step(0.25f, 8f) == 2f),
        Works((Ramp ramp) => ramp.Step(9f, 2f) == 2f),
        Works((ThermalModel model) => model.Step(0.5f, 4f) == 2f),
        Works((OffsetCalibrator offset) => offset is { Samples: 0, Mean: 0f, Spread: 0 }),
        Works((SpeedObserver observer) => observer.Step(new(1e-5f, 50f, 1e-3f), 0f, 10f) is > 0f and < 10f),
        Works((PhaseLockedLoop pll) => pll.Step(new(50f, 1e-4f), new(0f, 1f)).Degrees is > 0f and < 90f),
        Works((FluxObserver flux) => flux.Step(new(Motor, 0.5f, 10f, 1e-4f), new(0f, 5f), default, 0f) is { Cos: 0f, Sin: > 0.999f }),
        Works((SignalInjection wave) => wave.Step(new(Motor, 3f, Timing), default, default, new(1f, 0f)) == 0f && wave.Voltage == -3f),
        Works((EncoderTracker tracker) => tracker.Step(Encoder, 1000) == 1000
            && tracker.Position(Encoder).Degrees is > 89.99f and < 90.01f),
        Works((EncoderSpeedMeter meter) => MathF.Abs(meter.Step(new(Encoder, 1e-3f, 0f, 0), 4, 0, 0) - MathF.Tau) < 1e-4f),
        Works((EncoderRotorSensor<IdealBoard> sensor) => !sensor.ReadRotor().IsValid),
        Works((RotorReading reading) => !reading.IsValid),
        Works((TrapezoidalProfile profile) => profile.Step(new(10f, 100f, 1e-3f), Travel.FromTurns(1)).Radians is > 0f and <= 1e-4f),
        Works((HallMap map) => map == new HallMap([1, 5, 4, 6, 2, 3])),
        Works((HallDecoder decoder) => decoder.Sector == -1 && decoder.Step(default, 5) == HallEvent.None && decoder.Sector == 1),
        Works((CommutationTable table) => Enumerable.Range(0, 6).All(sector => table.LegsIn(sector) == default)),
        Works((LegModes legs) => legs is { U: LegMode.Floating, V: LegMode.Floating, W: LegMode.Floating }),
        Works((DeadTimeCompensation none) => none.DutyFor(3f) == 0f && none.DutyFor(0f) == 0f),
        Works((DelayCompensation none) => none.Advance(new(7), 1000f) == new Angle(7)),
        Works((LeadTable none) => none.At(0.6f) == 0f),
        Works((BridgeOrder order) => CurrentAfter(order) < 1e-6 && CurrentAfter(BridgeOrder.Hold) > 0.5),
        Works((FaultReport report) => report.Name == "none"),
        Works((DriveStatus status) => status is { State: DriveState.Stop, Faults: Faults.None }),
        Works((SettingCheck check) => !check.Failed && check.Positive("x", 0f) is var _ && check.Failed),
        Works((SettingValue value) => !value.IsSet),
    }.ToDictionary();

    private static readonly Dictionary<Type, Action> Refused = new[]
    {
        Refuses((PiGains gains) => new PiTuning(gains, 1e-3f), "Proportional"),
        Refuses((PmMotor motor) => new MaxTorquePerAmpere(motor), "PolePairs"),
        Refuses((PmDataSheet sheet) => sheet.ToPmMotor(), "Poles"),
        Refuses((InductionMotor motor) => new VfCurve(motor), "PolePairs"),
        Refuses((InductionCircuit circuit) => new VfCurve(Induction with { Circuit = circuit }), "MagnetisingInductance"),
        Refuses((DeadTimeTable table) => new DeadTimeCompensation(table, 0.02f), "BusVoltage"),
        Refuses((EncoderGeometry geometry) => new EncoderSpeedTuning(geometry, 1e-3f, 0f, 0), "geometry"),
        Refuses((BoardTiming timing) => new SignalInjectionTuning(Motor, 3f, timing), "CarrierPeriod"),
        Refuses((RelaySettings settings) => new InrushRelay(settings), "BusVoltage"),
        Refuses((DriveRatings _) => new LawDrive<IdealBoard, BriefLaw, ProtectionLimits, BriefLaw.Tuning>(Board, default, default)),
        Refuses((EncoderFocSettings settings) => new EncoderFocDrive<IdealBoard>(Board, settings)),
        Refuses((SensorlessFocSettings settings) => new SensorlessFocDrive<IdealBoard>(Board, settings)),
        Refuses((InductionVfSettings settings) => new InductionVfDrive<IdealBoard>(Board, settings)),
        Refuses((HallSineSettings settings) => new HallSineDrive<IdealBoard>(Board, settings)),
        Refuses((SensorlessSixStepSettings settings) => new SensorlessSixStepDrive<IdealBoard>(Board, settings)),
        Refuses((CommissioningSettings settings) => new CommissioningDrive<IdealBoard>(Board, settings)),
        Refuses((CommissioningResult result) => new EncoderFocDrive<IdealBoard>(Board, result.Tune(Servo)), "PolePairs"),
        Refuses((Ra6t2Board<NoChip> board) => new EncoderFocDrive<Ra6t2Board<NoChip>>(board, Servo)),
        Refuses((TimingSettings timing) => new Ra6t2Board<NoChip>(default, Ra6t2Settings.HighVoltageInverter with { Timing = timing })),
        Refuses((Ra6t2Settings settings) => new Ra6t2Board<NoChip>(default, settings)),
        Refuses((Rx26tSettings settings) => new Rx26tBoard<NoChip>(default, settings)),
        Refuses((Rx62tSettings settings) => new Rx62tBoard<NoChip>(default, settings)),
        Refuses((M16c28Settings settings) => new M16c28Board<NoChip>(default, settings)),
        Refuses((V850Ie2Settings settings) => new V850Ie2Board<NoChip>(default, settings)),
        Refuses((V850Ie2Layout layout) => new V850Ie2Board<NoChip>(default, V850 with { Layout = layout }), "InverterTimer"),
        Refuses((Rx62tFrontEnd frontEnd) => frontEnd.ToScale(), "ShuntResistance"),
        Refuses((Rx62tGain gain) => (Rx62tFrontEnd.Rx62tKit with { Gain = gain }).ToScale(), "Gain"),
    }.ToDictionary();

    public static TheoryData<Type> Pinned => [.. Working.Keys.Concat(Refused.Keys)];

    private static IdealBoard Board => Chip.Board;

    private static IdealChip Chip => new(new Plant(new()
    {
        Motor = new PmMotorSpec
        {
            PolePairs = 4,
            Resistance = 0.6,
            InductanceD = 1e-3,
            InductanceQ = 2e-3,
            FluxLinkage = 0.01,
            Inertia = 1e-5,
            RatedCurrent = 2,
        },
        Inverter = new() { BusVoltage = 24, CarrierFrequency = 20_000 },
    }));

    private static EncoderFocSettings Servo => new() { Motor = Motor, BusVoltage = 24f, EncoderCounts = 4000 };

    private static InductionMotor Induction =>
        new() { PolePairs = 2, RatedVoltage = 200f, RatedFrequency = 50f, RatedCurrent = 5f, MaxSpeed = 180f };

    private static V850Ie2Settings V850 => new()
    {
        Layout = V850Ie2Layout.UnconfirmedGuess,
        Timing = new() { CarrierFrequency = 20_000f, DeadTime = 2e-6f },
        LinkCurrentScale = SensorScale.Unipolar(5f, 10),
        BusScale = SensorScale.Unipolar(50f, 10),
    };

    [Fact]
    public void Every_public_struct_is_accounted_for()
    {
        var known = Zeros.Concat(Optional).Concat(Working.Keys).Concat(Refused.Keys);
        string[] open = [.. Structs.Except(known).Where(type => !type.IsDefined(typeof(NoDefaultAttribute))).Select(type => type.Name)];
        Assert.True(open.Length == 0, $"Pin the default value in this class, or mark [NoDefault]: {string.Join(", ", open)}");
    }

    [Theory]
    [MemberData(nameof(Pinned))]
    public void The_default_works_or_is_refused(Type type) => (Working.GetValueOrDefault(type) ?? Refused[type])();

    [Fact]
    public void Optional_settings_pass_their_checks_unset_and_new_gives_the_same_as_default()
    {
        Assert.All(
            Zeros.Concat(Optional), type => Assert.Equal(RuntimeHelpers.GetUninitializedObject(type), Activator.CreateInstance(type)));
        Assert.All(Optional, type =>
        {
            var check = default(SettingCheck);
            ((ISettings)Activator.CreateInstance(type)).Check(ref check);
            check.ThrowIfFailed();
        });
    }

    [Fact]
    public async Task Each_other_default_draws_a_warning_from_the_built_library()
    {
        var marked = Structs.Where(type => type.IsDefined(typeof(NoDefaultAttribute))).Select(type => type.Name.Split('`')[0]);
        string[] messages = await Analysed.Check("MCUSE02", Misuses);
        Assert.Equal(marked.Order(), messages.Select(message => message.Split('\'')[1]).Order());
    }

    [Fact]
    public void A_new_modulator_makes_space_vectors()
    {
        // 8 V on phase U is 8, -4 and -4 V. Less the 2 V that centres them, that is a quarter of the bus either way.
        var (u, v, w) = new Modulator().Modulate(new(8f, 0f), 24f);
        Assert.Equal([0.75f, 0.25f, 0.25f], [u, v, w], (wanted, found) => MathF.Abs(wanted - found) < 1e-6f);
        Assert.Equal(24f / MathF.Sqrt(3f), new Modulator().MaxVoltage(24f), 1e-5f);
    }

    [Fact]
    public void Every_public_method_that_may_change_its_struct_is_marked()
    {
        var unmarked = Structs
            .Where(type => !type.IsDefined(typeof(StatefulAttribute)) && !type.IsDefined(typeof(IsReadOnlyAttribute)))
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly))
            .Where(method => !method.IsSpecialName && !method.IsDefined(typeof(IsReadOnlyAttribute)))
            .Where(method => !method.IsDefined(typeof(StatefulAttribute)))
            .Select(method => $"{method.DeclaringType.Name}.{method.Name}");

        // These only pass the call on to the board inside.
        string[] passedOn = ["IsOverCurrentLatched", "IsOverTemperature", "ReadBusVoltage", "RefreshWatchdog", "TryClearOverCurrent"];
        Assert.Equal(passedOn.Select(name => $"SingleShuntBoard`1.{name}"), unmarked.Order());
    }

    private static double CurrentAfter(BridgeOrder order)
    {
        var chip = Chip;
        var drive = new LawDrive<IdealBoard, BriefLaw, ProtectionLimits, BriefLaw.Tuning>(chip.Board, new(order), new() { StallTime = 9f });
        drive.Start();
        new Simulator(chip, drive).Run(0.3);
        Assert.True(drive is { State: DriveState.Run, Law: { Periods: > 200, PeakCurrent: > 0.5f } }, drive.Fault.ToString());
        return Math.Abs(chip.Plant.Currents.U);
    }

    private static KeyValuePair<Type, Action> Works<T>(Func<T, bool> test) =>
        new(typeof(T).IsGenericType ? typeof(T).GetGenericTypeDefinition() : typeof(T), () => Assert.True(test(default)));

    private static KeyValuePair<Type, Action> Refuses<T>(Func<T, object> use, string name = "") =>
        new(typeof(T), () => Assert.Contains(name, Assert.Throws<SettingException>(() => use(default)).Problem.Name));

    /// <summary>A refusal must come before any register is touched.</summary>
    private readonly struct NoChip : IRegisterBus
    {
        public byte Read8(uint address) => throw Touched(address);

        public ushort Read16(uint address) => throw Touched(address);

        public uint Read32(uint address) => throw Touched(address);

        public void Write8(uint address, byte value) => throw Touched(address);

        public void Write16(uint address, ushort value) => throw Touched(address);

        public void Write32(uint address, uint value) => throw Touched(address);

        private static InvalidOperationException Touched(uint address) => new($"The register at {address:X8} was touched.");
    }
}
