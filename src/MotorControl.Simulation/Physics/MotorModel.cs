using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace MotorControl.Simulation.Physics;

/// <summary>The state of a machine and its shaft, and the three ways in which a bridge can feed it.</summary>
internal abstract class MotorModel
{
    // A Runge-Kutta step errs by about the fifth power of this over 120.
    private const double MaxStepAngle = 0.25;
    private const double RunawaySpeed = 2e6; // electrical rad/s

    // The traits' inductance may be this many times the true one before the step shrinks to follow the true one.
    private const double InductanceMargin = 2;
    private const double MaxStiffening = 1000 / InductanceMargin;

    private readonly double _initialTurns;
    private readonly double _turnsPerRadian;
    private readonly double _polePairs;
    private readonly double _initialAngle;
    private readonly double _backEmfPolePairs;
    private readonly double _fluxLength;
    private readonly double _perFluxLength;
    private readonly bool _isReluctance;
    private readonly double _plannedInductance;
    private readonly double _fixedRate;
    private readonly double _ratePerSpeed;
    private readonly double _ratePerFlux;

    protected MotorModel(MachineTraits traits, MotorSpec motor, LoadSpec load)
    {
        Shaft = new Shaft(motor, load);
        Speed = motor.InitialSpeed;
        DecayRate = traits.Resistance / traits.Inductance;
        _polePairs = motor.PolePairs;
        _initialTurns = motor.InitialAngle / Math.Tau;
        _turnsPerRadian = motor.PolePairs / Math.Tau;
        _initialAngle = motor.InitialAngle / motor.PolePairs;
        _isReluctance = traits.MagnetFlux == 0;
        _backEmfPolePairs = _isReluctance ? 0 : motor.PolePairs;
        _fluxLength = _isReluctance ? 1 : traits.MagnetFlux ?? 0;
        _perFluxLength = _fluxLength > 0 ? 1 / _fluxLength : double.NaN;
        _plannedInductance = traits.Inductance / InductanceMargin;
        _fixedRate = DecayRate + (motor.ViscousFriction / motor.Inertia) + (load.Custom?.Rate(motor.Inertia) ?? 0);
        _ratePerSpeed = motor.PolePairs + (2 * load.FanCoefficient / motor.Inertia);

        // Inertia and inductance exchange energy at this frequency for each weber of rotor flux.
        _ratePerFlux = motor.PolePairs * Math.Sqrt(1.5 / (motor.Inertia * traits.Inductance));
        Flux = _fluxLength * PortableMath.UnitVector(Turns);
    }

    public Shaft Shaft;

    /// <summary>The equations at the present state. Every change of state keeps it up to date.</summary>
    public MachineResponse Response;

    /// <summary>Gets a copy of the machine as it is now.</summary>
    public abstract IMachine Machine { get; }

    /// <summary>Gets or sets the time (s). Steps add to it, and a plant sets it in each period so that rounding cannot build up.</summary>
    public double Time { get; set; }

    /// <summary>Gets the stator current (A).</summary>
    public SpaceVector Current { get; protected set; }

    /// <summary>Gets the rotor's flux linkage (Wb).</summary>
    public SpaceVector Flux { get; protected set; }

    /// <summary>Gets the speed (mechanical rad/s).</summary>
    public double Speed { get; protected set; }

    /// <summary>Gets the travel since time zero (mechanical rad).</summary>
    public double Position { get; protected set; }

    /// <summary>Gets the angle of the rotor's d axis (electrical turns, not wrapped).</summary>
    public double Turns => _initialTurns + (_turnsPerRadian * Position);

    /// <summary>Gets how fast the flux's rate of change turns as a back-EMF (electrical rad/s). A rotor with no flux has none.</summary>
    public double BackEmfSpeed => _backEmfPolePairs * Speed;

    /// <summary>Gets resistance over inductance (1/s).</summary>
    public double DecayRate { get; }

    /// <summary>Gets the longest time that the solver covers in one step (s).</summary>
    public double MaxStep { get; private set; }

    private bool IsFinite =>
        double.IsFinite(Response.CounterVoltage.Dot(Response.CounterVoltage) + Current.Dot(Current) + Flux.Dot(Flux) + Response.Torque);

    public static MotorModel Create<TMachine>(TMachine machine, MotorSpec motor, LoadSpec load)
        where TMachine : struct, IMachine => load.Custom is { } custom
            ? new MotorModel<TMachine, WithCustomLoad>(machine, new(custom), motor, load)
            : new MotorModel<TMachine, NoCustomLoad>(machine, default, motor, load);

    /// <summary>Holds a voltage on all three phases for any time (s). Returns the current's integral (A s).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SpaceVector Feed(SpaceVector voltage, double duration) =>
        duration <= MaxStep ? StepThreePhases(voltage, duration) : FeedInSteps(voltage, duration);

    /// <summary>Takes one step with a voltage on all three phases. Returns the current's integral (A s).</summary>
    public abstract SpaceVector StepThreePhases(SpaceVector voltage, double duration);

    /// <summary>Takes one step in which one phase carries no current. The voltage along its axis does not matter.</summary>
    public abstract SpaceVector StepTwoPhases(SpaceVector voltage, SpaceVector idleAxis, double duration);

    /// <summary>Takes one step with no current.</summary>
    public abstract void StepIdle(double duration);

    public void SetCurrent(SpaceVector current)
    {
        Current = current;
        Refresh();
    }

    public void HoldSpeed(double speed)
    {
        Speed = speed;
        Shaft.Held = true;
        Tidy();
    }

    /// <summary>Brings <see cref="Response"/> up to date.</summary>
    protected abstract void Refresh();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected MachineState StateAt(SpaceVector current, SpaceVector flux, double speed, double position) =>
        new(current, flux, speed, _initialAngle + position, _polePairs, _perFluxLength);

    /// <summary>Does what is needed only every few steps: puts the d axis back on the exact angle, checks, and chooses the step.</summary>
    protected void Tidy()
    {
        Speed = PortableMath.Flush(Speed);
        Current = Current.Flushed();
        Flux = _fluxLength > 0 ? _fluxLength * PortableMath.UnitVector(Turns) : Flux.Flushed();
        Refresh();
        double stiffening = double.MaxNative(_plannedInductance * Response.HighestInverse, 1);
        if (!(Math.Abs(_polePairs * Speed) < RunawaySpeed && Response.LowestInverse > 0 && stiffening <= MaxStiffening && IsFinite))
        {
            throw Failure();
        }

        double flux = _isReluctance ? Math.Sqrt(Current.Dot(Current)) / Response.LowestInverse : Math.Sqrt(Flux.Dot(Flux));
        MaxStep = MaxStepAngle / (stiffening * (_fixedRate + (_ratePerSpeed * Math.Abs(Speed)) + (_ratePerFlux * flux)));
    }

    private SimulationException Failure()
    {
        const string Advice = "Check the load, and the units of the inertia and the inductances.";
        if (Math.Abs(_polePairs * Speed) >= RunawaySpeed)
        {
            return new("The rotor has run away to over 300 kHz electrical. " + Advice);
        }

        double across = 1 / Response.InverseInductance, along = 1 / (Response.InverseInductance + Response.ExtraAlongAxis);
        return new(!IsFinite || double.IsNaN(Speed + along)
            ? Invariant($"By {Time:G6} s the rotor has run away, or the machine or the load has given a value that is not finite. {Advice}")
            : Invariant($"The machine's incremental inductances at {Time:G6} s are {along:G4} H and {across:G4} H. ")
                + "Each must be finite, and at least a thousandth of the inductance in its traits.");
    }

    private SpaceVector FeedInSteps(SpaceVector voltage, double duration)
    {
        SpaceVector charge = default;
        while (duration > 0)
        {
            double step = duration / Math.Ceiling(duration / MaxStep);
            charge += StepThreePhases(voltage, step);
            duration -= step;
        }

        return charge;
    }
}
