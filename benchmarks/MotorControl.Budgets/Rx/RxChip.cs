using MotorControl.Simulation;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Renesas;

namespace MotorControl.Budgets;

/// <summary>What running an image needs to know of an RX chip, apart from its model. It shares no constant with the image.</summary>
/// <param name="Clock">The processor's clock (Hz).</param>
/// <param name="Create">Makes the model.</param>
/// <param name="SettingsOf">Gives the driver's settings for a model.</param>
/// <param name="Lines">For each interrupt, its vector and the number of its priority register.</param>
/// <param name="ErasedWords">The words that must be all ones in the image, for the chip to start as its model does.</param>
internal sealed record RxChip(
    double Clock,
    Func<Plant, VirtualChip> Create,
    Func<VirtualChip, object> SettingsOf,
    IReadOnlyDictionary<Interrupts, (int Vector, uint Priority)> Lines,
    uint[] ErasedWords)
{
    public static IReadOnlyDictionary<string, RxChip> All { get; } = new Dictionary<string, RxChip>
    {
        ["rx26t"] = new(
            120e6,
            plant => new VirtualRx26t(plant),
            model => ((VirtualRx26t)model).Settings,
            new Dictionary<Interrupts, (int, uint)>
            {
                [Interrupts.OverCurrent] = (111, 111),
                [Interrupts.Current] = (128, 128),
                [Interrupts.Speed] = (28, 4),
                [Interrupts.Relay] = (29, 5),
            },
            [0x0012_0064, 0x0012_0068, 0x0012_006C]), // MDE, OFS0 and OFS1
        ["rx62t"] = new(
            100e6,
            plant => new VirtualRx62t(plant),
            model => ((VirtualRx62t)model).Settings,
            new Dictionary<Interrupts, (int, uint)>
            {
                [Interrupts.OverCurrent] = (170, 0x67),
                [Interrupts.Current] = (102, 0x48),
                [Interrupts.Speed] = (28, 4),
            },
            [0xFFFF_FFA0, 0xFFFF_FFA4, 0xFFFF_FFA8, 0xFFFF_FFAC]), // The ID code
    };
}
