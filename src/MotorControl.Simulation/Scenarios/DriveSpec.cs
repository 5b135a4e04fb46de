using MotorControl.Drives;
using MotorControl.Simulation.Boards;
using MotorControl.Supervision;

namespace MotorControl.Simulation.Scenarios;

/// <summary>One kind of drive with its settings: all that a scenario needs to create, retune and trace it.</summary>
public abstract record DriveSpec
{
    private protected DriveSpec()
    {
    }

    /// <summary>Gets the drive's name in a scenario file, such as <c>encoder-foc</c>.</summary>
    public abstract string Type { get; }

    /// <summary>Gets the settings of the inrush relay's manager, for a plant that has one. Null derives them from the supply.</summary>
    public RelaySettings? Relay { get; init; }

    /// <summary>Gets the names of the trace's columns: those of every drive, and then this one's own.</summary>
    public IReadOnlyList<string> Columns => [.. AllColumns.Select(column => column.Name)];

    /// <summary>Gets the HAL interfaces, beyond <see cref="Hal.IDriveBoard"/>, that the drive uses with these settings.</summary>
    internal abstract IEnumerable<Type> Roles { get; }

    internal TraceColumn[] AllColumns => BuiltInColumns.With(ExtraColumns);

    /// <summary>Gets the columns that this drive adds to the trace.</summary>
    protected virtual IEnumerable<TraceColumn> ExtraColumns => [];

    /// <summary>Creates the drive.</summary>
    /// <typeparam name="TBoard">The board's type.</typeparam>
    /// <param name="board">The board.</param>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    internal abstract Drive Create<TBoard>(TBoard board)
        where TBoard : struct, IEveryRole;

    /// <summary>Gives these settings to a drive of this kind.</summary>
    /// <param name="drive">The drive.</param>
    /// <exception cref="SettingException">The drive refuses them.</exception>
    /// <exception cref="SimulationException">The drive is of another kind.</exception>
    public abstract void ApplyTo(Drive drive);

    /// <summary>Lists the gains that the drive derives from these settings on a board, by names with units.</summary>
    /// <typeparam name="TBoard">The board's type.</typeparam>
    /// <param name="drive">What <see cref="Create"/> returned for such a board.</param>
    internal abstract IEnumerable<KeyValuePair<string, double>> Gains<TBoard>(Drive drive)
        where TBoard : struct, IEveryRole;

    /// <summary>Checks that a plant has the sensors that the drive needs.</summary>
    /// <param name="plant">The scenario's plant.</param>
    /// <returns>The plant to build.</returns>
    /// <exception cref="SimulationException">The drive cannot run on this plant.</exception>
    internal virtual PlantSpec Prepare(PlantSpec plant) => plant;

    /// <summary>Returns the relay's settings, given or derived, or null if the plant has no relay.</summary>
    /// <param name="plant">The plant.</param>
    internal RelaySettings? RelayFor(PlantSpec plant) =>
        plant.DcLink.HasRelay ? Relay ?? new RelaySettings { BusVoltage = (float)plant.Inverter.BusVoltage } : null;

    /// <summary>Refuses a plant that lacks something.</summary>
    /// <param name="present">Whether the plant has it.</param>
    /// <param name="what">What is needed, such as "an encoder".</param>
    private protected void Require(bool present, string what)
    {
        if (!present)
        {
            throw new SimulationException($"The {Type} drive needs {what}.");
        }
    }
}
