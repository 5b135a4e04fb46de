using System.Runtime.CompilerServices;

namespace MotorControl.Simulation.Physics;

/// <summary>Runge-Kutta steps, compiled once for each machine, each kind of load and each way of feeding it.</summary>
/// <remarks>The rotor's flux is a state that the method turns, so a step needs no sine or cosine.</remarks>
internal sealed class MotorModel<TMachine, TLoad> : MotorModel
    where TMachine : struct, IMachine
    where TLoad : struct, IShaftLoad
{
    private const int StepsBetweenTidying = 16;

    // Below this share of the longest step, a second-order step errs less than the longest fourth-order one.
    private const double ShortStep = 1.0 / 24;

#pragma warning disable IDE0044 // A readonly field of a type parameter would be copied for each call.
    private TMachine _machine;
    private TLoad _load;
#pragma warning restore IDE0044
    private int _steps;

    public MotorModel(TMachine machine, TLoad custom, MotorSpec motor, LoadSpec load)
        : base(machine.Traits, motor, load)
    {
        (_machine, _load) = (machine, custom);
        Tidy();
    }

    private interface IFeed
    {
        SpaceVector Slope(in MachineResponse response);
    }

    public override IMachine Machine => _machine;

    public override SpaceVector StepThreePhases(SpaceVector voltage, double duration) => Step(new ThreePhases(voltage), duration);

    public override SpaceVector StepTwoPhases(SpaceVector voltage, SpaceVector idleAxis, double duration) =>
        Step(new TwoPhases(voltage, idleAxis), duration);

    public override void StepIdle(double duration) => Step(default(Idle), duration);

    protected override void Refresh() => Response = _machine.Respond(StateAt(Current, Flux, Speed, Position));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SpaceVector Step<TFeed>(TFeed feed, double h)
        where TFeed : struct, IFeed => h < ShortStep * MaxStep ? SecondOrderStep(feed, h) : FourthOrderStep(feed, h);

    // Ralston's method, for the many slivers of time between gate edges.
    [MethodImpl(MethodImplOptions.NoInlining)] // In a small caller the compiler runs out of budget before it has inlined the machine.
    private SpaceVector SecondOrderStep<TFeed>(TFeed feed, double h)
        where TFeed : struct, IFeed
    {
        SpaceVector current = Current, flux = Flux;
        double speed = Speed, ahead = h * (2.0 / 3), quarter = 0.25 * h;
        double net1 = _load.Net(Response.Torque, Time, Position, speed);
        Shaft.BeginStep(speed, net1);

        var slope1 = feed.Slope(in Response);
        var rate1 = Response.FluxRate;
        double gain1 = Shaft.Acceleration(speed, net1);

        double speed2 = speed + (ahead * gain1), position2 = Position + (ahead * speed);
        var at2 = _machine.Respond(StateAt(current + (ahead * slope1), flux + (ahead * rate1), speed2, position2));
        var slope2 = feed.Slope(in at2);
        double gain2 = Shaft.Acceleration(speed2, _load.Net(at2.Torque, Time + ahead, position2, speed2));

        MoveTo(
            current + (quarter * slope1) + (3 * quarter * slope2),
            flux + (quarter * rate1) + (3 * quarter * at2.FluxRate),
            speed + (quarter * gain1) + (3 * quarter * gain2),
            Position + (h * (speed + (quarter * (gain1 + gain2)))),
            h);
        return h * (current + (quarter * (slope1 + slope2)));
    }

    private SpaceVector FourthOrderStep<TFeed>(TFeed feed, double h)
        where TFeed : struct, IFeed
    {
        SpaceVector current = Current, flux = Flux;
        double speed = Speed, half = 0.5 * h, sixth = h * (1.0 / 6);
        double net1 = _load.Net(Response.Torque, Time, Position, speed);
        Shaft.BeginStep(speed, net1);

        var slope1 = feed.Slope(in Response);
        var rate1 = Response.FluxRate;
        double gain1 = Shaft.Acceleration(speed, net1);

        double speed2 = speed + (half * gain1), position2 = Position + (half * speed);
        var at2 = _machine.Respond(StateAt(current + (half * slope1), flux + (half * rate1), speed2, position2));
        var slope2 = feed.Slope(in at2);
        double gain2 = Shaft.Acceleration(speed2, _load.Net(at2.Torque, Time + half, position2, speed2));

        double speed3 = speed + (half * gain2), position3 = Position + (half * speed2);
        var at3 = _machine.Respond(StateAt(current + (half * slope2), flux + (half * at2.FluxRate), speed3, position3));
        var slope3 = feed.Slope(in at3);
        double gain3 = Shaft.Acceleration(speed3, _load.Net(at3.Torque, Time + half, position3, speed3));

        double speed4 = speed + (h * gain3), position4 = Position + (h * speed3);
        var at4 = _machine.Respond(StateAt(current + (h * slope3), flux + (h * at3.FluxRate), speed4, position4));
        var slope4 = feed.Slope(in at4);
        double gain4 = Shaft.Acceleration(speed4, _load.Net(at4.Torque, Time + h, position4, speed4));

        SpaceVector midSlopes = slope2 + slope3, midRates = at2.FluxRate + at3.FluxRate;
        double midGains = gain2 + gain3;
        MoveTo(
            current + (sixth * (slope1 + midSlopes + midSlopes + slope4)),
            flux + (sixth * (rate1 + midRates + midRates + at4.FluxRate)),
            speed + (sixth * (gain1 + midGains + midGains + gain4)),
            Position + (h * (speed + (sixth * (gain1 + midGains)))),
            h);
        return h * (current + (sixth * (slope1 + midSlopes)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveTo(SpaceVector current, SpaceVector flux, double speed, double position, double h)
    {
        // Half a step at each end is the trapezoidal rule, which the carrier's ripple does not bias.
        _machine.Advance(StateAt(Current, Flux, Speed, Position), 0.5 * h);
        Time += h;
        Position = position;
        Current = current;
        Flux = flux;
        Speed = speed = Shaft.EndStep(speed);
        var state = StateAt(current, flux, speed, position);
        _machine.Advance(in state, 0.5 * h);
        Response = _machine.Respond(in state);
        if (++_steps == StepsBetweenTidying)
        {
            _steps = 0;
            Tidy();
        }
    }

    private readonly struct ThreePhases(SpaceVector voltage) : IFeed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public SpaceVector Slope(in MachineResponse response) => response.ExtraAlongAxis == 0
            ? response.InverseInductance * (voltage - response.CounterVoltage)
            : response.Admit(voltage - response.CounterVoltage);
    }

    private readonly struct TwoPhases(SpaceVector voltage, SpaceVector idleAxis) : IFeed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public SpaceVector Slope(in MachineResponse response)
        {
            var path = idleAxis.Turned;
            double gain = response.InverseInductance;
            if (response.ExtraAlongAxis != 0)
            {
                // One over the inductance along the path.
                double share = response.Axis.Dot(idleAxis);
                gain *= (gain + response.ExtraAlongAxis) / (gain + (response.ExtraAlongAxis * share * share));
            }

            return gain * path.Dot(voltage - response.CounterVoltage) * path;
        }
    }

    private readonly struct Idle : IFeed
    {
        public SpaceVector Slope(in MachineResponse response) => default;
    }
}
