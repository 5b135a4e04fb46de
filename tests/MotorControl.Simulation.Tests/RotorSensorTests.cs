using System.Reflection;
using FsCheck;
using MotorControl.Estimation;
using MotorControl.Hal;
using MotorControl.Simulation.Boards;
using MotorControl.UserPlants;
using static MotorControl.Simulation.Tests.Rig;

namespace MotorControl.Simulation.Tests;

public class RotorSensorTests
{
    private const double RawPerTurn = 4294967296.0;

    [SeededProperty(MaxTest = 60)]
    public void The_absolute_sensor_gives_the_angle_of_its_delay_ago_to_half_a_count(byte bits, sbyte offset, byte delay, sbyte speed)
    {
        // The gates are off, so the load alone accelerates the shaft.
        const double Acceleration = -4000;
        var sensors = new SensorSpec { AbsoluteBits = 1 + (bits % 32), AbsoluteOffset = offset / 21.0, AbsoluteDelay = delay % 64 * 5e-6 };
        var plant = new Plant(Spec(Servo with { InitialAngle = 2, InitialSpeed = speed }) with { Sensors = sensors });
        var board = new IdealChip(plant).Board;
        plant.SetLoad(-Acceleration * Servo.Inertia);
        Assert.Equal((true, Math.Pow(2, 32 - sensors.AbsoluteBits)), (board.IsRotorAbsolute, board.RotorResolution));

        Check();
        plant.Run(0.01, after: Check);

        void Check()
        {
            double then = plant.Time - sensors.AbsoluteDelay, position = then * (speed + (0.5 * Acceleration * Math.Max(then, 0)));
            double turns = (sensors.AbsoluteOffset + (2.0 / Servo.PolePairs) + position) / Math.Tau;
            var (angle, isValid, age) = board.ReadRotor();
            Assert.Equal((true, (float)sensors.AbsoluteDelay, 0u), (isValid, age, angle % board.RotorResolution));
            Assert.Equal(0, Math.IEEERemainder(angle - (turns * RawPerTurn), RawPerTurn), (0.5 * board.RotorResolution) + 0.01);
        }
    }

    [Fact]
    public void A_lost_sensor_keeps_its_last_angle_and_grows_older_until_it_is_found()
    {
        var spec = Spec() with { Sensors = new() { AbsoluteBits = 14, AbsoluteDelay = 40e-6 } };
        Plant plant = Held(spec, 100), healthy = Held(spec, 100);
        plant.Run(0.001);
        uint last = plant.Pins.AbsoluteReading.Angle;

        plant.Inject(HardwareFaults.AbsoluteLost);
        plant.Run(0.001);
        plant.Inject(HardwareFaults.OverTemperature);
        plant.Run(0.001);
        Assert.Equal(new RotorReading(last, false, 2.04e-3f), plant.Pins.AbsoluteReading);

        plant.Release(HardwareFaults.AbsoluteLost);
        healthy.Run(0.003);
        Assert.Equal(healthy.Pins.AbsoluteReading, plant.Pins.AbsoluteReading);
    }

    [Fact]
    public void Without_an_absolute_sensor_no_reading_is_valid()
    {
        var board = new IdealChip(new Plant(Spec() with { Sensors = new() { EncoderCounts = 4000 } })).Board;

        Assert.Equal((0u, false, false), (board.RotorResolution, board.IsRotorAbsolute, board.ReadRotor().IsValid));
    }

    [Fact]
    public void A_chips_driver_is_asked_for_the_role_and_named_if_it_lacks_it()
    {
        var chip = new IdealChip(new Plant(Spec() with { Sensors = new() { AbsoluteBits = 12, AbsoluteOffset = Math.PI } }));
        var board = new ForwardingBoard(chip.Driver);
        var lacking = new ForwardingBoard(DispatchProxy.Create<IDriveBoard, NoRoles>());

        Assert.Equal((1u << 20, true), (board.RotorResolution, board.IsRotorAbsolute));
        Assert.Equal(new RotorReading(1u << 31, true, 0), board.ReadRotor());
        Assert.Contains("no IRotorSensor", Assert.Throws<SimulationException>(() => lacking.ReadRotor()).Message);
    }

    [SeededProperty]
    public void An_encoder_gives_its_count_as_an_angle_however_far_it_moves_between_readings(
        DoNotSize<uint> resolution, ushort start, bool reversed, DoNotSize<short>[] moves)
    {
        int counts = (int)Math.Pow(2, 2 + (18.0 * resolution.Item / uint.MaxValue));
        ushort[] register = [start];
        var sensor = new EncoderRotorSensor<Counter>(new(register), counts, reversed);
        Assert.Equal(RawPerTurn / counts, sensor.RotorResolution, 0.501);
        Assert.Equal((false, new RotorReading(0, true, 0)), (sensor.IsRotorAbsolute, sensor.ReadRotor()));

        long travel = 0;
        foreach (var move in moves)
        {
            register[0] += (ushort)move.Item;
            travel += reversed ? -move.Item : move.Item;
            Assert.Equal(0, Math.IEEERemainder(sensor.ReadRotor().Angle - (travel % counts * RawPerTurn / counts), RawPerTurn), 1.01);
        }
    }

    [Fact]
    public void An_encoder_that_was_never_set_up_is_not_valid()
    {
        var sensor = default(EncoderRotorSensor<Counter>);

        Assert.Equal((0u, false), (sensor.RotorResolution, sensor.ReadRotor().IsValid));
        Assert.Equal("countsPerTurn", Assert.Throws<SettingException>(() => new EncoderRotorSensor<Counter>(new([0]), 0)).ParamName);
    }

    [Theory]
    [InlineData(0x3000, 0.75, true)]
    [InlineData(0xA000, 0.5, true)]
    [InlineData(0x2000, 0.5, false)]
    [InlineData(0x6000, 0.5, false)]
    public void The_manuals_serial_encoder_decodes_its_frames(ushort frame, double turns, bool isValid) =>
        Assert.Equal(new((uint)(turns * RawPerTurn), isValid, 25e-6f), new SerialEncoder(new() { LastFrame = frame }).ReadRotor());

    [Theory]
    [InlineData(33, 0, 0, "AbsoluteBits")]
    [InlineData(14, 7, 0, "AbsoluteOffset")]
    [InlineData(14, 0, -1e-6, "AbsoluteDelay")]
    public void Bad_data_is_refused_by_name(int bits, double offset, double delay, string name)
    {
        var spec = Spec() with { Sensors = new() { AbsoluteBits = bits, AbsoluteOffset = offset, AbsoluteDelay = delay } };

        Assert.Equal(name, Assert.Throws<SettingException>(spec.Validate).ParamName);
    }

    public class NoRoles : DispatchProxy
    {
        protected override object Invoke(MethodInfo targetMethod, object[] args) => throw new NotSupportedException();
    }

    private readonly struct Counter(ushort[] register) : IEncoder
    {
        public ushort ReadEncoderCount() => register[0];
    }
}
