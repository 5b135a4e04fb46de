using MotorControl.Drives.Tests.VoltageFed;
using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Drives.Tests.HallSine;

internal sealed class HallBench(PlantSpec spec, Func<HallSineSettings, HallSineSettings> tune = null)
    : Bench<HallSineDrive<IdealBoard>>(spec, board => new(board, (tune ?? (settings => settings))(HallSineSpec.For(spec).Settings)))
{
    /// <summary>Runs the four-pole motor from a flying start, which saves the time of the ramp.</summary>
    public static HallBench Running(double rpm, Func<HallSineSettings, HallSineSettings> tune = null, PlantSpec spec = null)
    {
        spec ??= Plants.FourPole;
        var bench = new HallBench(spec with { Motor = spec.Motor with { InitialSpeed = rpm * Plants.Rpm } }, tune);
        bench.Go(rpm, 0.4);
        return bench;
    }
}
