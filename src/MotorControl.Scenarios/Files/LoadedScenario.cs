using MotorControl.Scenarios.Drives;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;
using MotorControl.Simulation.Renesas;
using MotorControl.Simulation.Scenarios;
using MotorControl.Supervision;

namespace MotorControl.Scenarios.Files;

/// <summary>A scenario that has been read and checked, and still knows where each of its values was written.</summary>
internal sealed class LoadedScenario
{
    private const string IdealBoard = "ideal";

    private static readonly string[] _faultNames =
        [.. Enum.GetValues<Faults>().Where(kind => kind != Faults.None).Select(kind => new FaultReport(kind).Name)];

    public LoadedScenario(ScenarioFile file)
    {
        File = file;
        Keys = file.Open();
        Board = Keys.Table("inverter").Choice("board", [IdealBoard, .. VirtualChips.Names]);
        var plant = PlantKeys.Read(Keys, file.Catalogue);
        Keys.RefuseUnknownKeys();

        var driveTable = Keys.Table("drive");
        driveTable.Allow("motor_file");
        Format = file.Catalogue.Drives.Of(driveTable);
        var believed = MotorKeys.Amend(driveTable.Table("motor"), plant.Motor, file.Catalogue.Motors.NameIn(Keys.Table("motor")));
        var drive = Keys.Sources.Checked(() => Format.Read(driveTable, plant, believed));
        drive = RelayKeys.Read(Keys.Table("relay"), plant, drive);
        var events = EventKeys.Read(Keys, Format, drive);
        var bands = Keys.Tables("expect").Select(table => (Table: table, Band: ExpectKeys.Read(table, drive.Columns))).ToList();
        double duration = Keys.Quantity("duration_s", nameof(Scenario.Duration))
            ?? events.Select(each => each.Event.At + 1).Concat(bands.Select(each => each.Band.To ?? each.Band.From + 1)).Append(1).Max();
        Scenario = new Scenario
        {
            Plant = plant,
            Drive = drive,
            Duration = duration,
            Events = [.. events.Select(each => each.Event).Where(each => each.At <= duration)],
            ExpectedFaults = Keys.Choices("expect_faults", _faultNames) ?? [],
        };
        Scenario = Scenario with { TraceRate = Keys.Quantity("trace_hz", nameof(Scenario.TraceRate)) ?? Scenario.TraceRate };
        EventsAfterTheEnd = events.Count - Scenario.Events.Count;
        Keys.RefuseUnknownKeys();

        Keys.Sources.Check(Scenario.Validate);
        bands.ForEach(each => ExpectKeys.Check(each.Table, each.Band, duration));
        Scenario = Scenario with { Expectations = bands.ConvertAll(each => each.Band) };
        if (duration * plant.Inverter.CarrierFrequency > Limits.CarrierPeriods)
        {
            throw Keys.Error("duration_s", $"is {duration}, which is more than the limit of {Limits.CarrierPeriods:N0} carrier periods.");
        }

        Rehearse(events.ConvertAll(each => each.Table));
    }

    public ScenarioFile File { get; }

    public TableReader Keys { get; }

    public DriveFormat Format { get; }

    public Scenario Scenario { get; }

    /// <summary>Gets the board's name, or null if the file names none.</summary>
    public string? Board { get; }

    public int EventsAfterTheEnd { get; }

    /// <summary>Gets options that run on the scenario's board.</summary>
    public RunOptions Options => new() { CreateBoard = Board is null or IdealBoard ? null : plant => VirtualChips.Create(Board, plant) };

    public static LoadedScenario Load(string path, params IEnumerable<KeyOverride> overrides) =>
        new(ScenarioFile.Load(path).With(overrides));

    /// <summary>Runs it. What the drive, the board or the simulator refuses comes back as an <see cref="InputException"/>.</summary>
    public ScenarioResult Run(RunOptions? options = null, CancellationToken cancellation = default)
    {
        try
        {
            return Keys.Sources.Checked(() => ScenarioRunner.Run(Scenario, options ?? Options, cancellation));
        }
        catch (SimulationException refusal)
        {
            throw Keys.Origin.Error(refusal.Message);
        }
    }

    // The simulator does not say which event it refuses, so the shortest list that it refuses is found by halving.
    private void Rehearse(List<TableReader> events)
    {
        if (Refusal(Scenario.Events.Count) is not { } refusal)
        {
            return;
        }

        var (accepted, refused) = (-1, Scenario.Events.Count);
        while (refused - accepted > 1)
        {
            int middle = (accepted + refused) / 2;
            (accepted, refused) = Refusal(middle) is null ? (middle, refused) : (accepted, middle);
        }

        var table = refused == 0 ? Keys.Table("drive") : events[refused - 1];
        throw refusal is SettingException setting ? Keys.Sources.Explain(setting.Problem, table.Path) : table.Origin.Error(refusal.Message);
    }

    private Exception? Refusal(int events)
    {
        try
        {
            ScenarioRunner.Check(Scenario with { Events = [.. Scenario.Events.Take(events)] });
            return null;
        }
        catch (Exception refusal) when (refusal is SettingException or SimulationException)
        {
            return refusal;
        }
    }
}
