using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace MotorControl.Simulation.Physics;

/// <summary>The solver's variables at one instant, as an <see cref="IMachine"/> is given them.</summary>
[SuppressMessage("Design", "CA1051", Justification = "Read-only fields spare the solver's inlining budget.")]
public readonly struct MachineState
{
    /// <summary>The stator current (A, peak per phase).</summary>
    public readonly SpaceVector Current;

    /// <summary>
    /// The rotor's flux linkage (Wb): the integral of <see cref="MachineResponse.FluxRate"/>. In a synchronous machine it lies on the
    /// d axis, and its length is the magnet's flux linkage, or 1 if there is no magnet.
    /// </summary>
    public readonly SpaceVector Flux;

    /// <summary>The speed (mechanical rad/s).</summary>
    public readonly double Speed;

    /// <summary>The angle of the rotor's d axis from phase U (mechanical rad, not wrapped).</summary>
    public readonly double Angle;

    internal readonly double PolePairs;
    private readonly double _perFlux;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal MachineState(SpaceVector current, SpaceVector flux, double speed, double angle, double polePairs, double perFlux)
    {
        Current = current;
        Flux = flux;
        Speed = speed;
        Angle = angle;
        PolePairs = polePairs;
        _perFlux = perFlux;
    }

    /// <summary>Gets the speed (electrical rad/s).</summary>
    public double ElectricalSpeed => PolePairs * Speed;

    /// <summary>Gets a synchronous machine's current along its d axis (A, peak per phase). It is NaN in an induction machine.</summary>
    public double CurrentD => _perFlux * Flux.Dot(Current);

    /// <summary>Gets a synchronous machine's current along its q axis (A, peak per phase). It is NaN in an induction machine.</summary>
    public double CurrentQ => _perFlux * Flux.Cross(Current);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal SpaceVector ToStator(double d, double q) => _perFlux * ((d * Flux) + (q * Flux.Turned));
}
