using MotorControl.Drives;
using MotorControl.Simulation.Boards;
using MotorControl.Supervision;

namespace MotorControl.Simulation.Scenarios;

/// <summary>One kind of drive with its settings: all that a scenario needs to create, retune and trace it.</summary>
/// <remarks>For a drive of your own, derive from <see cref="DriveSpec{TSettings}"/>.</remarks>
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

    internal TraceColumn[] AllColumns => BuiltInColumns.With(ExtraColumns);

    /// <summary>Gets the settings struct, for a firmware's mailbox.</summary>
    internal abstract object BoxedSettings { get; }

    /// <summary>Gets the HAL interfaces, beyond <see cref="Hal.IDriveBoard"/>, that the drive uses with these settings.</summary>
    /// <remarks>A board that lacks one is refused before the run. A role that is not listed is refused at its first use.</remarks>
    protected virtual IEnumerable<Type> Roles => [];

    /// <summary>Gets the columns that this drive adds to the trace.</summary>
    protected virtual IEnumerable<TraceColumn> ExtraColumns => [];

    /// <summary>Gives these settings to a drive of this kind.</summary>
    /// <param name="drive">The drive.</param>
    /// <exception cref="SettingException">The drive refuses them.</exception>
    /// <exception cref="SimulationException">The drive is of another kind.</exception>
    public abstract void ApplyTo(Drive drive);

    /// <summary>Creates the drive.</summary>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    internal abstract Drive Create<TBoard>(TBoard board, out DriveReadout readout)
        where TBoard : struct, IEveryRole;

    internal Drive Create<TBoard>(TBoard board)
        where TBoard : struct, IEveryRole => Create(board, out _);

    /// <summary>Returns a role that the drive needs and a chip's driver lacks, or null.</summary>
    internal Type? RoleMissingFrom(Hal.IDriveBoard driver) => Roles.FirstOrDefault(role => !role.IsInstanceOfType(driver));

    /// <summary>Returns a plant, once the drive has accepted it.</summary>
    /// <exception cref="SimulationException">The drive cannot run on this plant.</exception>
    internal PlantSpec Prepare(PlantSpec plant)
    {
        CheckPlant(plant with { Motor = plant.Motor.DataSheet() });
        return plant;
    }

    /// <summary>Returns the relay's settings, given or derived, or null if the plant has no relay.</summary>
    /// <param name="plant">The plant.</param>
    internal RelaySettings? RelayFor(PlantSpec plant) =>
        plant.DcLink.HasRelay ? Relay ?? new RelaySettings { BusVoltage = (float)plant.Inverter.BusVoltage } : null;

    /// <summary>Checks that a scenario's plant has the motor and the sensors that the drive needs.</summary>
    /// <param name="plant">The plant, with the motor's <see cref="MotorSpec.DataSheet"/> in place of the motor.</param>
    /// <exception cref="SimulationException">The drive cannot run on this plant.</exception>
    protected virtual void CheckPlant(PlantSpec plant)
    {
    }

    /// <summary>Refuses a plant that lacks something.</summary>
    /// <param name="present">Whether the plant has it.</param>
    /// <param name="what">What is needed, such as "an encoder".</param>
    /// <exception cref="SimulationException">It is not present.</exception>
    protected void Require(bool present, string what)
    {
        if (!present)
        {
            throw new SimulationException($"The {Type} drive needs {what}.");
        }
    }
}
