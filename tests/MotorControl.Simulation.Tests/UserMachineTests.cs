using MotorControl.Hal;
using MotorControl.Simulation.Physics;
using MotorControl.UserPlants;
using static MotorControl.Simulation.Tests.Rig;

namespace MotorControl.Simulation.Tests;

/// <summary>Machines from an assembly that sees only the public API, against closed forms and on both models of the bridge.</summary>
public class UserMachineTests
{
    private static readonly ReluctanceMotor Reluctance = new() { PolePairs = 2, Inertia = 0.015, RatedCurrent = 15.5 };

    internal static readonly WarmingMotor Warming = new()
    {
        PolePairs = Servo.PolePairs,
        Resistance = Servo.Resistance,
        InductanceD = Servo.InductanceD,
        InductanceQ = 2 * Servo.InductanceD,
        FluxLinkage = Servo.FluxLinkage,
        Inertia = Servo.Inertia,
        RatedCurrent = Servo.RatedCurrent,
        MaxSpeed = Servo.MaxSpeed,
        HeatCapacity = 0.25,
    };

    public static TheoryData<InverterModel> Models => [InverterModel.Averaged, InverterModel.Switching];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_winding_warms_as_its_heat_balance_says(InverterModel model)
    {
        const double Voltage = 3, Alpha = 0.0039;
        var plant = Held(Spec(Warming, model));
        plant.Run(1, () => plant.Vector(Voltage, 0));

        // C dθ/dt = 1.5 V² / (R (1 + α θ))
        double heat = 1.5 * Voltage * Voltage / (Warming.Resistance * Warming.HeatCapacity);
        double rise = (Math.Sqrt(1 + (2 * Alpha * heat)) - 1) / Alpha;
        Near(rise, ((WarmingMachine)plant.Machine).Rise, 3e-3);
        Near(Voltage / (Warming.Resistance * (1 + (Alpha * rise))), plant.CurrentD, 2e-3);
        Assert.Equal(0, ((WarmingMachine)new Plant(plant.Spec).Machine).Rise);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_cross_saturated_reluctance_motor_settles_on_its_steady_state(InverterModel model)
    {
        var (id, iq) = ReluctanceMachine.CurrentsAt(0.45, 0.08);

        AssertSteadyState(Reluctance, Reluctance.Resistance, model, (id, iq), (0.45, 0.08));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_flux_map_settles_on_the_point_that_the_voltage_asks_for(InverterModel model) =>
        AssertSteadyState(Mapped(), 0.63, model, (-4, 8), Map(-4, 8));

    [Fact]
    public void A_machine_can_end_a_run_that_leaves_its_map()
    {
        var replay = new MotorReplay(Mapped());

        Assert.Contains("left the flux map", Assert.Throws<SimulationException>(() => replay.Advance(new(30, -15, -15), 0, 1)).Message);
        Assert.InRange(replay.Currents.U, 18, 23);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_diodes_return_a_saturated_machines_stored_energy_to_the_bus(InverterModel model)
    {
        const double Flux = 0.6;
        var plant = Held(Spec(Reluctance with { Resistance = 1e-6 }, model));
        plant.Run(Flux / (Bus * 2 / 3), () => new(plant.Leg(LegMode.High), plant.Leg(LegMode.Low), plant.Leg(LegMode.Low)));
        Near(ReluctanceMachine.CurrentsAt(Flux, 0).D, plant.CurrentD, 1e-4);

        double returned = -Bus * 0.05 * plant.Mean(0.05, null, () => plant.LinkCurrent);

        double stored = 1.5 * ((ReluctanceMachine.LinearD * Flux * Flux / 2) + (ReluctanceMachine.SaturationD * Math.Pow(Flux, 7) / 7));
        Near(stored, returned, 1e-4);
        Assert.Equal(0, plant.Currents.Peak, 1e-8);
    }

    [SeededProperty(MaxTest = 40)]
    public void An_open_phase_leaves_the_inductance_between_the_other_two(byte turn, sbyte coupling, bool highD, bool switching)
    {
        const double Resistance = 2, Time = 1e-3;
        double ld = highD ? 6e-3 : 2e-3, lq = 4e-3, mutual = coupling * 1e-5, angle = turn * Math.Tau / 256;
        var motor = Scripted(state => MachineResponse.FromFluxLinkages(
            state,
            Resistance,
            0.01 + (ld * state.CurrentD) + (mutual * state.CurrentQ),
            (mutual * state.CurrentD) + (lq * state.CurrentQ),
            ld,
            lq,
            mutual));
        var plant = Held(Spec(motor with { InitialAngle = angle }, switching ? InverterModel.Switching : InverterModel.Averaged));
        plant.Inject(HardwareFaults.OpenPhaseW);
        plant.Run(Time, () => new(plant.Leg(LegMode.High), plant.Leg(LegMode.Low), plant.Leg(LegMode.Low)));

        // A current from U to V lies 30° behind phase U.
        var (q, d) = Math.SinCos((-Math.PI / 6) - angle);
        double inductance = (ld * d * d) + (2 * mutual * d * q) + (lq * q * q);
        Near(Bus / (2 * Resistance) * (1 - Math.Exp(-Resistance * Time / inductance)), plant.Currents.U, 1e-6);
        Assert.Equal(0, plant.Currents.W, 1e-9);
    }

    [Theory]
    [InlineData("pwm", InverterModel.Averaged)]
    [InlineData("pwm", InverterModel.Switching)]
    [InlineData("six-step", InverterModel.Switching)]
    [InlineData("rectifying", InverterModel.Averaged)]
    [InlineData("open phase", InverterModel.Averaged)]
    public void A_linear_machine_of_ones_own_behaves_as_the_built_in_one(string feed, InverterModel model)
    {
        double[] Currents(MotorSpec motor)
        {
            var plant = new Plant(Spec(motor with { InitialAngle = 1, InitialSpeed = feed == "rectifying" ? 700 : 50 }, model, 1e-6));
            plant.Inject(feed == "open phase" ? HardwareFaults.OpenPhaseV : HardwareFaults.None);
            var currents = new List<double>();
            plant.Run(0.05, Gates, () => currents.Add(plant.Currents.U));
            return [.. currents];

            BridgeGates Gates() => feed switch
            {
                "six-step" => plant.SixStep(0.5),
                "rectifying" => default,
                _ => plant.Vector(6, plant.ElectricalAngle + (Math.PI / 2)),
            };
        }

        double[] builtIn = Currents(Warming.DataSheet()), own = Currents(Warming with { HeatCapacity = 1e30 });

        Assert.InRange(builtIn.Max(Math.Abs), 0.5, 20);
        Assert.InRange(builtIn.Zip(own, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-5);
    }

    [Fact]
    public void A_spinning_reluctance_rotor_has_no_back_emf_for_dead_time_to_meet()
    {
        var plant = Held(Spec(Reluctance, deadTime: 2e-6), speed: 300);
        plant.Run(0.02, () => plant.Pwm(0.5, 0.5, 0.5));

        Assert.Equal(0, plant.PeakCurrent, 1e-12);
    }

    [Fact]
    public void A_machine_is_given_the_rotors_angle_within_each_step()
    {
        // Cogging alone: the rotor swings about a detent, at √(n T / J) for a small swing.
        const double Peak = 0.01, Slots = 12, Start = 1e-4;
        var motor = Scripted(state =>
            new(state.Current, state.ElectricalSpeed * state.Flux.Turned, -Peak * Math.Sin(Slots * state.Angle), 500));
        var plant = new Plant(Spec(motor with { InitialAngle = Start * motor.PolePairs }));
        plant.Run(0.1);

        Assert.Equal(Start * Math.Cos(0.1 * Math.Sqrt(Slots * Peak / motor.Inertia)), Start + plant.Position, 1e-5 * Start);
    }

    [Fact]
    public void The_step_shrinks_when_the_inductance_is_far_below_what_the_traits_say()
    {
        var replay = new MotorReplay(Linear(2e-5));
        replay.Advance(new(2, -1, -1), 0, 2e-5);
        Near(1 - Math.Exp(-2), replay.Currents.U, 1e-3);

        replay.Advance(new(2, -1, -1), 0, 0.01);
        Near(1, replay.Currents.U, 1e-9);
    }

    [Theory]
    [InlineData(-2e-3, "incremental inductances at 0 s are -0.002 H")]
    [InlineData(1e-7, "a thousandth of the inductance in its traits")]
    [InlineData(double.NaN, "not finite")]
    public void An_impossible_inductance_is_refused_in_words(double inductance, string words) =>
        Assert.Contains(words, Assert.Throws<SimulationException>(() => new Plant(Spec(Linear(inductance)))).Message);

    [Theory]
    [MemberData(nameof(Models))]
    public void A_machine_that_gives_no_number_ends_the_run(InverterModel model)
    {
        var plant = Held(Spec(
            Scripted(state => new(Math.Sqrt(1 - state.Current.Alpha) * state.Current, default, 0, 500)), model, deadTime: 1e-6));

        Assert.Contains("not finite", Assert.Throws<SimulationException>(() => plant.Run(0.01, () => plant.Vector(10, 0))).Message);
    }

    [Fact]
    public void Bad_data_is_refused_by_name()
    {
        static string Refused(MotorSpec motor) => Assert.Throws<SettingException>(Spec(motor).Validate).ParamName;

        Assert.Equal("HeatCapacity", Refused(Warming with { HeatCapacity = 0 }));
        Assert.Equal("PolePairs", Refused(Warming with { PolePairs = 0 }));
        Assert.Equal("inductance", Refused(Warming with { InductanceD = 0 }));
        Assert.Equal("magnetFlux", Refused(Warming with { FluxLinkage = -1 }));
        Assert.Equal("resistance", Refused(Linear(2e-3) with { Declared = default }));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_step_allocates_nothing(InverterModel model)
    {
        var plant = new Plant(Spec(Warming, model, 1e-6) with
        {
            Load = new() { Custom = new HangingArm(0.01) },
            Sensors = new() { AbsoluteBits = 14, AbsoluteDelay = 1e-3 },
        });
        var gates = plant.Vector(3, 1);
        plant.Step(gates);

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int period = 0; period < 200; period++)
        {
            plant.Step(gates);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static ScriptedMotor Scripted(Func<MachineState, MachineResponse> equations) =>
        new(MachineTraits.Synchronous(2, 2e-3, 0.01), equations) { PolePairs = 2, Inertia = 1e-4, RatedCurrent = 5 };

    private static ScriptedMotor Linear(double inductance) => Scripted(state => MachineResponse.FromFluxLinkages(
        state, 2, 0.01 + (inductance * state.CurrentD), inductance * state.CurrentQ, inductance, inductance));

    // The gradient of a co-energy, so that the two cross slopes agree.
    private static (double D, double Q) Map(double id, double iq) =>
        (0.4 + (0.02 * id) - (1e-4 * iq * iq), (0.01 * iq) + (0.5 * Math.Tanh(iq / 10)) - (2e-4 * id * iq));

    private static FluxMapMotor Mapped() => new()
    {
        PolePairs = 2,
        Inertia = 0.015,
        RatedCurrent = 8.8,
        Resistance = 0.63,
        LowestInductance = 0.01,
        Spacing = 2,
        Map = [.. Enumerable.Range(-10, 21).Select(d => Enumerable.Range(-10, 21).Select(q => Map(2 * d, 2 * q)).ToArray())],
    };

    // Feeds v = R i + jωψ to a held shaft, raising the speed slowly so that the transient stays small.
    private static void AssertSteadyState(
        MotorSpec motor, double resistance, InverterModel model, (double D, double Q) current, (double D, double Q) flux)
    {
        var plant = Held(new() { Motor = motor, Inverter = new() { BusVoltage = 100, CarrierFrequency = 4000, Model = model } });
        plant.Run(1.2, () =>
        {
            double omega = 40 * Math.Clamp((plant.Time - 0.3) / 0.2, 0, 1);
            double vd = (resistance * current.D) - (omega * flux.Q), vq = (resistance * current.Q) + (omega * flux.D);
            plant.HoldSpeed(omega / motor.PolePairs);
            return plant.Vector(double.Hypot(vd, vq), plant.ElectricalAngle + (omega * plant.CarrierPeriod / 2) + Math.Atan2(vq, vd));
        });

        Near(current.D, plant.CurrentD, 1e-3);
        Near(current.Q, plant.CurrentQ, 1e-3);
        Near(1.5 * motor.PolePairs * ((flux.D * current.Q) - (flux.Q * current.D)), plant.Torque, 1e-3);
    }
}
