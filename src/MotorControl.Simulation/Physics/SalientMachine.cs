using System.Runtime.CompilerServices;

namespace MotorControl.Simulation.Physics;

/// <summary>The general PM machine: unequal inductances, d-axis saturation and trapezoidal back-EMF.</summary>
internal readonly struct SalientMachine(PmMotorSpec motor) : IMachine
{
    private readonly double _polePairs = motor.PolePairs;
    private readonly double _resistance = motor.Resistance;
    private readonly double _ld = motor.InductanceD;
    private readonly double _lq = motor.InductanceQ;
    private readonly double _gainD = 1 / motor.InductanceD;
    private readonly double _gainQ = 1 / motor.InductanceQ;
    private readonly double _magnet = motor.FluxLinkage;
    private readonly double _perMagnet = 1 / motor.FluxLinkage;
    private readonly double _saturation = Math.Sqrt(2) * motor.Saturation;
    private readonly double _ratedPeak = Math.Sqrt(2) * motor.RatedCurrent;
    private readonly bool _trapezoidal = motor.BackEmf == BackEmfShape.Trapezoidal;

    public MachineTraits Traits { get; } = motor.Traits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MachineResponse Respond(in MachineState state)
    {
        SpaceVector current = state.Current, flux = state.Flux;
        double cos = _perMagnet * flux.Alpha, sin = _perMagnet * flux.Beta;
        double id = (cos * current.Alpha) + (sin * current.Beta), iq = (cos * current.Beta) - (sin * current.Alpha);
        double ownFlux = _ld * id, incremental = _ld, gainD = _gainD;
        if (_saturation > 0)
        {
            // The incremental inductance falls along a sigmoid in id, and the flux is its integral.
            double root = Math.Sqrt((_ratedPeak * _ratedPeak) + (id * id));
            ownFlux -= _ld * _saturation * (root - _ratedPeak);
            incremental -= _ld * _saturation * id / root;
            gainD = 1 / incremental;
        }

        // Back-EMF for one electrical rad/s: the magnet's, and that of the inductances turning under a still current.
        double turningD = (incremental - _lq) * iq, turningQ = ownFlux - (_lq * id);
        double magnetAlpha = -flux.Beta, magnetBeta = flux.Alpha;
        if (_trapezoidal)
        {
            var sines = new SpaceVector(-sin, cos).ToPhases();
            var shape = SpaceVector.From(Trapezoid(sines.U), Trapezoid(sines.V), Trapezoid(sines.W));
            (magnetAlpha, magnetBeta) = (_magnet * shape.Alpha, _magnet * shape.Beta);
        }

        double omega = _polePairs * state.Speed;
        return new(
            counterVoltage: new(
                (_resistance * current.Alpha) + (omega * (magnetAlpha + (cos * turningD) - (sin * turningQ))),
                (_resistance * current.Beta) + (omega * (magnetBeta + (sin * turningD) + (cos * turningQ)))),
            fluxRate: new(-omega * flux.Beta, omega * flux.Alpha),
            torque: 1.5 * _polePairs * ((magnetAlpha * current.Alpha) + (magnetBeta * current.Beta) + (turningQ * iq)),
            inverseInductance: _gainQ,
            axis: new(cos, sin),
            extraAlongAxis: gainD - _gainQ);
    }

    public void Advance(in MachineState state, double duration)
    {
    }

    // The flanks are the 30° either side of a zero of the sine. There the series of the arcsine is good to 1e-5.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Trapezoid(double sine)
    {
        double y = sine * sine;
        double tail = (15.0 / 336) + (y * ((35.0 / 1152) + (y * (63.0 / 2816))));
        double angle = sine * (1 + (y * ((1.0 / 6) + (y * ((3.0 / 40) + (y * tail))))));
        return PortableMath.Clamp(angle * (6 / Math.PI), -1, 1);
    }
}
