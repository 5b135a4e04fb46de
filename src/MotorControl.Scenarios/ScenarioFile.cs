using System.Globalization;
using MotorControl.Scenarios.Files;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Runs;
using MotorControl.Scenarios.Sweeps;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Scenarios;

/// <summary>A scenario in TOML, with any keys that were overridden. It is immutable, so threads and tests can share one.</summary>
/// <remarks>
/// Loading checks only the TOML itself. Keys and values are checked when the scenario is used, so that an override can complete a file.
/// </remarks>
public sealed class ScenarioFile
{
    private readonly TomlNode _written;
    private readonly MotorFileCache _motorFiles;
    private readonly Lazy<ScenarioDocument> _document;

    private ScenarioFile(
        TomlNode written, string path, ScenarioCatalogue catalogue, OptionNames names, MotorFileCache motorFiles, KeyOverride[] overrides)
    {
        (_written, Path, Catalogue, Names, _motorFiles, Overrides) = (written, path, catalogue, names, motorFiles, overrides);
        _document = new(() => new ScenarioDocument(written.DeepCopy(), path, overrides, catalogue, motorFiles));
    }

    /// <summary>Gets the file's path, as it was given.</summary>
    public string Path { get; }

    internal ScenarioCatalogue Catalogue { get; }

    internal OptionNames Names { get; }

    internal IReadOnlyList<KeyOverride> Overrides { get; }

    /// <summary>Gets the TOML with the overrides and the motor files put in.</summary>
    internal TomlNode Document => _document.Value.Root;

    /// <summary>Gets every file that was read.</summary>
    internal IReadOnlyList<string> Paths => _document.Value.Paths;

    /// <summary>Reads a scenario file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="catalogue">The types that the file may name. Null means <see cref="ScenarioCatalogue.BuiltIn"/>.</param>
    /// <exception cref="InputException">The file is missing, too large, or not TOML.</exception>
    public static ScenarioFile Load(string path, ScenarioCatalogue? catalogue = null) => Load(path, catalogue, OptionNames.OfCode);

    /// <summary>Reads a scenario from text.</summary>
    /// <param name="text">The TOML.</param>
    /// <param name="path">The name that messages and reports give it. A <c>motor_file</c> is looked for beside this path.</param>
    /// <param name="catalogue">The types that the text may name. Null means <see cref="ScenarioCatalogue.BuiltIn"/>.</param>
    /// <exception cref="InputException">The text is not TOML.</exception>
    public static ScenarioFile Parse(string text, string path = "scenario.toml", ScenarioCatalogue? catalogue = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(path);
        using var culture = new InvariantScope();
        return new(TomlFile.Parse(text, path), path, catalogue ?? ScenarioCatalogue.BuiltIn, OptionNames.OfCode, new(), []);
    }

    /// <summary>Reads the <c>[motor]</c> of a motor file or of a scenario.</summary>
    /// <param name="path">The file.</param>
    /// <param name="catalogue">The types that the file may name. Null means <see cref="ScenarioCatalogue.BuiltIn"/>.</param>
    /// <exception cref="InputException">The file or its motor is refused.</exception>
    public static MotorSpec LoadMotor(string path, ScenarioCatalogue? catalogue = null)
    {
        using var culture = new InvariantScope();
        var file = Load(path, catalogue);
        return MotorKeys.Read(new TableReader(file.Document).Table("motor"), file.Catalogue);
    }

    /// <summary>Returns a copy in which a key is replaced or added, as <c>--set</c> does on the command line.</summary>
    /// <param name="key">A dotted key, such as <c>inverter.board</c>, or <c>event.2.load_nm</c> for the third event.</param>
    /// <param name="value">A TOML value, such as <c>[]</c> or <c>{ kp = 2, ki = 40 }</c>. A word needs no quotes.</param>
    public ScenarioFile With(string key, string value)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(value);
        return With([new KeyOverride(key, value, Names.Set)]);
    }

    /// <summary>Returns a copy in which a key is replaced or added.</summary>
    /// <param name="key">A dotted key, such as <c>motor.initial_angle_deg</c>.</param>
    /// <param name="value">The value, in the unit that ends the key's name.</param>
    public ScenarioFile With(string key, double value) => With(key, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Returns a copy in which a key is replaced or added.</summary>
    /// <param name="key">A dotted key, such as <c>sensor.hall</c>.</param>
    /// <param name="value">The value.</param>
    public ScenarioFile With(string key, bool value) => With(key, value ? "true" : "false");

    /// <summary>Checks every key, and returns the scenario for use with <see cref="ScenarioRunner"/>.</summary>
    /// <remarks>A <see cref="Scenario"/> names no board, so <c>inverter.board</c> is not part of the result.</remarks>
    /// <exception cref="InputException">A key or a value is refused.</exception>
    public Scenario ToScenario()
    {
        using var culture = new InvariantScope();
        return new LoadedScenario(this).Scenario;
    }

    /// <summary>Runs the scenario on the board that it names. A trip or a missed band is a result, not an exception.</summary>
    /// <param name="options">Where the results go, and which firmware runs. Null runs the drive in this process and writes nothing.</param>
    /// <param name="cancellation">Ends the run early. Earlier results stay as they were.</param>
    /// <exception cref="InputException">A key, a value, the image or the folder is refused.</exception>
    /// <exception cref="IOException">A result cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public RunSummary Run(FileRunOptions? options = null, CancellationToken cancellation = default)
    {
        using var culture = new InvariantScope();
        return FileRun.Execute(this, options ?? new(), cancellation);
    }

    /// <summary>Runs the scenario over grids and random draws of its keys, on all cores.</summary>
    /// <param name="options">What varies, and where the results go.</param>
    /// <param name="cancellation">Ends the sweep early. If it has an output folder, the same call resumes it.</param>
    /// <exception cref="InputException">A key, a variation or the folder is refused.</exception>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="IOException">A result cannot be written.</exception>
    /// <exception cref="OperationCanceledException">The sweep was cancelled.</exception>
    public SweepSummary Sweep(SweepOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        using var culture = new InvariantScope();
        using var sweep = new FileSweep(this, options);
        return sweep.Execute(options.Progress, cancellation);
    }

    internal static ScenarioFile Load(string path, ScenarioCatalogue? catalogue, OptionNames names)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var culture = new InvariantScope();
        return new(TomlFile.Load(path), path, catalogue ?? ScenarioCatalogue.BuiltIn, names, new(), []);
    }

    internal ScenarioFile With(IEnumerable<KeyOverride> overrides) =>
        new(_written, Path, Catalogue, Names, _motorFiles, [.. Overrides, .. overrides]);

    /// <summary>Returns a copy in which some overrides were never made.</summary>
    internal ScenarioFile Without(IEnumerable<KeyOverride> overrides) =>
        new(_written, Path, Catalogue, Names, _motorFiles, [.. Overrides.Except(overrides)]);

    /// <summary>Starts reading the keys. An unknown one at the top is refused at once.</summary>
    internal TableReader Open() => _document.Value.Open();
}
