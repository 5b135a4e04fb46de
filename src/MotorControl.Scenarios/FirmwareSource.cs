namespace MotorControl.Scenarios;

/// <summary>Which image runs on the emulated RA6T2. The emulator needs the system's Unicorn library (libunicorn2).</summary>
public sealed class FirmwareSource
{
    private FirmwareSource(string? path) => Path = path;

    /// <summary>Gets the sample image of the scenario's drive, which comes with the package.</summary>
    public static FirmwareSource Sample { get; } = new(null);

    internal string? Path { get; }

    /// <summary>Names an image that was built with MotorControl.BareMetal.</summary>
    /// <param name="path">The .elf file. It is read when the run starts.</param>
    public static FirmwareSource FromFile(string path) => new(path ?? throw new ArgumentNullException(nameof(path)));
}
