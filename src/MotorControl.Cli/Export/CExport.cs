using MotorControl.Cli.Export.Glue;
using MotorControl.Cli.Export.Text;
using MotorControl.Scenarios.Files;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Cli.Export;

/// <summary>A scenario's drive as C: what it consists of, and its files.</summary>
internal sealed class CExport
{
    /// <summary>The most data in a self-test, unless a caller asks for another size.</summary>
    public const int UsualTapeBytes = 256 * 1024;

    private CExport(LoadedScenario loaded, string name, Recorder recording)
    {
        (Name, Spec, Recording) = (name, loaded.Scenario.Drive, recording);
        (Origin, Chip) = (Path.GetFileName(loaded.File.Path), recording.BoardType == typeof(CBoard) ? null : loaded.Board);
        Changes = SteppedController.ChangesIn(loaded.Scenario);
        Settings = CField.Of(Spec.BoxedSettings.GetType(), "settings");
        Relay = recording.Relay is null ? null : CField.Of(typeof(RelaySettings), "relay");
        Result = recording.Drive.GetType().GetMethod(TranslatedDrive.ResultMethod)?.GetParameters() is [{ IsOut: true } result]
            ? CField.Of(result.ParameterType.GetElementType()!, "result")
            : null;
        Board = CField.Of(recording.BoardSettings.GetType(), "board");
        CNames = Structs.SelectMany(each => each.Tree).Where(each => each.Property is not null)
            .DistinctBy(each => each.Property).ToDictionary(each => each.Property!, each => each.Name);

        Core = new(this);
        Calls = [.. BoardCall.All.Where(call => Core.Reaches(typeof(CFunctions), call.Method.Name))];
        if (Chip is null)
        {
            // The four times have no getters of their own, and every drive reads them.
            Board = Board with
            {
                Members =
                [
                    .. Board.Members.Where(fact =>
                        typeof(CBoard).GetProperty(fact.Property!) is null || Core.Reaches(typeof(CBoard), $"get_{fact.Property}")),
                ],
            };
        }
    }

    /// <summary>Gets what every name in the C begins with.</summary>
    public string Name { get; }

    /// <summary>Gets what the names of the macros and constants begin with.</summary>
    public string Upper => Name.ToUpperInvariant();

    /// <summary>Gets the name of the scenario's file.</summary>
    public string Origin { get; }

    /// <summary>Gets the chip whose register driver is included, or null if the user writes the board.</summary>
    public string? Chip { get; }

    public DriveSpec Spec { get; }

    /// <summary>Gets the settings that the scenario's events apply.</summary>
    public IReadOnlyList<DriveSpec> Changes { get; }

    public Recorder Recording { get; }

    public TranslatedDrive Core { get; }

    public CField Settings { get; }

    public CField Board { get; }

    public CField? Relay { get; }

    /// <summary>Gets what the drive measures, if it is one for commissioning.</summary>
    public CField? Result { get; }

    public IEnumerable<CField> Structs => new[] { Settings, Relay, Board, Result }.OfType<CField>();

    /// <summary>Gets the name in C of each property in those structs.</summary>
    public IReadOnlyDictionary<string, string> CNames { get; }

    /// <summary>Gets the functions of the board or the bus that the drive calls.</summary>
    public IReadOnlyList<BoardCall> Calls { get; }

    /// <summary>Gets the four files that a program needs.</summary>
    public Dictionary<string, string> Library => new()
    {
        [$"{Name}.h"] = new HeaderWriter(this).Write(),
        [$"{Name}.c"] = new SourceWriter(this).Write(),
        ["mc_port.h"] = Core.Translation.Files["mc_port.h"],
        ["mc_runtime.h"] = Core.Translation.Files["mc_runtime.h"],
    };

    public Dictionary<string, string> Files => new(Library)
    {
        [$"{Name}_self_test.c"] = SelfTestWriter.Write(this),
        ["CMakeLists.txt"] = ProjectWriter.CMakeLists(Name, isTestWhole: Chip is not null),
        ["README.md"] = ProjectWriter.Readme(this),
    };

    /// <summary>Runs a scenario on .NET until the self-test is full, and translates its drive.</summary>
    /// <exception cref="Scenarios.InputException">The name or the scenario is refused, or the drive cannot be translated.</exception>
    public static CExport Of(LoadedScenario loaded, string? name, CancellationToken cancellation, int tapeBytes = UsualTapeBytes)
    {
        name = CText.Prefix(name, loaded.Scenario.Drive.Type);
        return new(loaded, name, Recorder.Record(loaded, tapeBytes, cancellation));
    }
}
