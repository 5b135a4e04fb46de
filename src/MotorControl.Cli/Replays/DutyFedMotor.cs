using System.Numerics;
using MotorControl.Cli.Logs;
using MotorControl.Hal;
using MotorControl.Simulation;

namespace MotorControl.Cli.Replays;

/// <summary>Feeds logged duties to the scenario's bridge, with its dead time and diodes. This is what a run's own trace needs.</summary>
/// <remarks>
/// A row holds the duties of the carrier period that ends at its time. Three duties of zero are taken to mean that the gates are off.
/// </remarks>
internal sealed class DutyFedMotor(PlantSpec spec, LogColumns columns) : IReplayedMotor
{
    private static readonly Complex _third = Complex.FromPolarCoordinates(1, Math.Tau / 3);

    // The log has the bus voltage, so the DC link is not simulated again.
    private readonly Plant _plant = new(spec with { DcLink = new() });
    private readonly int[] _duties = Array.ConvertAll(LogSignals.Duties, columns.IndexOf);
    private readonly int _bus = columns.IndexOf(LogSignals.Bus);
    private readonly int _load = columns.IndexOf(LogSignals.Load);
    private readonly int _conduction = columns.IndexOf(LogSignals.Conduction);
    private readonly int _position = columns.IndexOf(LogSignals.MechanicalAngle);
    private double _setLoad;

    public PhaseValues Currents => _plant.Currents;

    public double Speed => _plant.Speed;

    public double Position => _plant.Position;

    public double Torque => _plant.Torque;

    public PhaseValues VoltagesOf(ReadOnlySpan<double> row) =>
        new(row[_duties[0]] * BusOf(row), row[_duties[1]] * BusOf(row), row[_duties[2]] * BusOf(row));

    // In 120° conduction, a duty of zero may be a leg that is low, chopped or floating.
    public bool Determines(ReadOnlySpan<double> row) => _conduction < 0 || Math.Abs(row[_conduction] - (Math.Tau / 3)) > 0.1;

    public void Advance(ReadOnlySpan<double> earlier, ReadOnlySpan<double> later, CancellationToken cancellation)
    {
        var (from, to) = (DutiesOf(earlier), DutiesOf(later));
        double step = later[0] - earlier[0];
        long periods = Math.Max(1, (long)Math.Round(step * spec.Inverter.CarrierFrequency));
        _plant.CarrierPeriod = step / periods;
        _plant.ReleaseShaft();
        if (!Determines(later))
        {
            // The shaft is made to follow the log, so that the replay can go on once the duties have a meaning again.
            to = default;
            _plant.HoldSpeed(_position < 0 ? Speed : (later[_position] - Position) / step);
        }

        // A trace's load includes the scenario's friction and fan, which the plant adds by itself.
        _setLoad += _load < 0 ? 0 : earlier[_load] - _plant.LoadTorque;
        _plant.SetLoad(_setLoad);
        _plant.SetSupply((BusOf(earlier) + BusOf(later)) / 2);
        for (long period = 1; period <= periods; period++)
        {
            cancellation.ThrowIfCancellationRequested();
            var duties = period == periods || from == default || to == default ? to : Between(from, to, (double)period / periods);
            _plant.Step(duties == default ? default : new BridgeGates(Leg(duties.U), Leg(duties.V), Leg(duties.W)));
        }
    }

    // The voltage vector turns between two rows, so its length and angle are interpolated. A straight line would cut the corner.
    private static PhaseValues Between(PhaseValues from, PhaseValues to, double share)
    {
        var (a, b) = (VectorOf(from), VectorOf(to));
        double turn = (b * Complex.Conjugate(a)).Phase;
        var vector = a == 0 || b == 0 || Math.Abs(turn) > Math.PI / 2
            ? a + (share * (b - a))
            : Complex.FromPolarCoordinates(double.Lerp(a.Magnitude, b.Magnitude, share), a.Phase + (share * turn));
        var (u, v, w) = (vector.Real, (vector / _third).Real, (vector * _third).Real);

        // What the legs have in common does not reach the windings, so it is moved as far as is needed to keep them within the rails.
        double common = double.Lerp(from.U + from.V + from.W, to.U + to.V + to.W, share) / 3;
        common = Math.Max(Math.Min(common, 1 - Math.Max(u, Math.Max(v, w))), -Math.Min(u, Math.Min(v, w)));
        return new(u + common, v + common, w + common);

        static Complex VectorOf(PhaseValues duties) => 2.0 / 3 * (duties.U + (_third * duties.V) + (duties.W / _third));
    }

    private double BusOf(ReadOnlySpan<double> row) => _bus < 0 ? spec.Inverter.BusVoltage : row[_bus];

    private PhaseValues DutiesOf(ReadOnlySpan<double> row)
    {
        foreach (int place in _duties)
        {
            if (row[place] is < 0 or > 1)
            {
                throw new SimulationException(
                    $"A duty is {row[place]}, but it must be from 0 to 1. Scale it with --column duty_u=HEADING*SCALE.");
            }
        }

        return new(row[_duties[0]], row[_duties[1]], row[_duties[2]]);
    }

    private LegGates Leg(double duty)
    {
        duty = Math.Clamp(duty, 0, 1);
        return LegGates.For(LegMode.Pwm, (1 - duty) / 2, duty, spec.Inverter.DeadTime * spec.Inverter.CarrierFrequency);
    }
}
