using System.Runtime.CompilerServices;

namespace MotorControl.Simulation.Physics;

/// <summary>The inverse-Γ induction machine. With no rotor resistance its flux never changes, and it is a surface-magnet motor.</summary>
internal readonly struct RoundMachine : IMachine
{
    private readonly double _polePairs;
    private readonly double _torqueFactor;
    private readonly double _statorResistance;
    private readonly double _rotorResistance;
    private readonly double _fluxDecay;
    private readonly double _gain;

    public RoundMachine(MotorSpec motor)
    {
        Traits = motor.Traits;
        _polePairs = motor.PolePairs;
        _torqueFactor = 1.5 * motor.PolePairs;
        _gain = 1 / Traits.Inductance;
        _statorResistance = Traits.Resistance;
        if (motor is InductionMotorSpec cage)
        {
            _statorResistance = cage.StatorResistance;
            _rotorResistance = cage.Coupling * cage.Coupling * cage.RotorResistance;
            _fluxDecay = _rotorResistance / (cage.Coupling * cage.MagnetisingInductance);
        }
    }

    public MachineTraits Traits { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MachineResponse Respond(in MachineState state)
    {
        SpaceVector current = state.Current, flux = state.Flux;
        double omega = _polePairs * state.Speed;
        double rateAlpha = (_rotorResistance * current.Alpha) - (_fluxDecay * flux.Alpha) - (omega * flux.Beta);
        double rateBeta = (_rotorResistance * current.Beta) - (_fluxDecay * flux.Beta) + (omega * flux.Alpha);
        return new(
            counterVoltage: new((_statorResistance * current.Alpha) + rateAlpha, (_statorResistance * current.Beta) + rateBeta),
            fluxRate: new(rateAlpha, rateBeta),
            torque: _torqueFactor * flux.Cross(current),
            inverseInductance: _gain);
    }

    public void Advance(in MachineState state, double duration)
    {
    }
}
