using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Emulation;

/// <summary>The images that are built with this assembly, and lie beside the program.</summary>
internal static class SampleImages
{
    private static string Folder => Path.Combine(AppContext.BaseDirectory, "firmware");

    /// <summary>Loads the sample that can run a scenario.</summary>
    public static FirmwareImage For(Scenario scenario)
    {
        bool options = scenario.Events.Select(change => change.Settings).Append(scenario.Drive).Any(UsesOptions);
        return Load(options ? "induction-vf+options" : scenario.Drive.Type);
    }

    /// <param name="name">A drive's type, or the name of another image project.</param>
    /// <exception cref="SimulationException">There is no such image.</exception>
    public static FirmwareImage Load(string name)
    {
        string path = Path.Combine(Folder, name + ".elf");
        if (File.Exists(path))
        {
            return FirmwareImage.Load(path);
        }

        throw new SimulationException(Directory.Exists(Folder)
            ? $"There is no sample image for {name}. Give the path of your own .elf."
            : "The sample images were not built with this copy of the tool: they need a C compiler, and running them an emulator. "
                + "Install both (Debian 12: apt install gcc-arm-none-eabi libunicorn2) and build again, "
                + "or give the path of your own .elf.");
    }

    private static bool UsesOptions(DriveSpec? drive) => drive is InductionVfSpec vf && vf.Settings.Options != default;
}
