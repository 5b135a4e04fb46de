using MotorControl.Cli.Logs;
using MotorControl.Simulation;

namespace MotorControl.Cli.Replays;

/// <summary>Holds each row's voltages and load until the next row.</summary>
internal sealed class VoltageFedMotor(MotorReplay motor, LogColumns columns) : IReplayedMotor
{
    private const double LongestStep = 0.25; // s

    private readonly int[] _voltages = Array.ConvertAll(LogSignals.Voltages, columns.IndexOf);
    private readonly int _load = columns.IndexOf(LogSignals.Load);

    public PhaseValues Currents => motor.Currents;

    public double Speed => motor.Speed;

    public double Position => motor.Position;

    public double Torque => motor.Torque;

    public PhaseValues VoltagesOf(ReadOnlySpan<double> row) => new(row[_voltages[0]], row[_voltages[1]], row[_voltages[2]]);

    public bool Determines(ReadOnlySpan<double> row) => true;

    public void Advance(ReadOnlySpan<double> earlier, ReadOnlySpan<double> later, CancellationToken cancellation)
    {
        // A long gap is crossed in pieces, so that it can be interrupted.
        for (double step = later[0] - earlier[0]; step > 0; step -= LongestStep)
        {
            cancellation.ThrowIfCancellationRequested();
            motor.Advance(VoltagesOf(earlier), _load < 0 ? 0 : earlier[_load], Math.Min(step, LongestStep));
        }
    }
}
