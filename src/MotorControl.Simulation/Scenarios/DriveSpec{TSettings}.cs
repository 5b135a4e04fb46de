using MotorControl.Drives;
using MotorControl.Simulation.Boards;

namespace MotorControl.Simulation.Scenarios;

/// <summary>A <see cref="DriveSpec"/> that holds the drive's own settings type.</summary>
/// <remarks>
/// To run a drive of your own in scenarios, derive a record and override <see cref="DriveSpec.Type"/> and <c>Create</c>. Runs on several
/// threads may share a spec, so it must hold no state.
/// </remarks>
/// <typeparam name="TSettings">That type.</typeparam>
public abstract record DriveSpec<TSettings> : DriveSpec
    where TSettings : struct
{
    /// <summary>Holds the settings. The drive checks them when it is created.</summary>
    /// <param name="settings">The settings.</param>
    protected DriveSpec(TSettings settings) => Settings = settings;

    /// <summary>Gets the settings.</summary>
    public TSettings Settings { get; init; }

    internal sealed override object BoxedSettings => Settings;

    /// <inheritdoc/>
    public sealed override void ApplyTo(Drive drive) =>
        (drive as Drive<TSettings> ?? throw new SimulationException($"A drive cannot become {Type} while it runs.")).Apply(Settings);

    internal sealed override Drive Create<TBoard>(TBoard board, out DriveReadout readout) =>
        Create(board, readout = new()) ?? throw new SimulationException($"{GetType().Name}.{nameof(Create)} returned null.");

    /// <summary>Creates the drive with <see cref="Settings"/>. Every spec must override it.</summary>
    /// <remarks>A run calls it for a spare drive on which the scenario is checked, and again unless the drive runs as firmware.</remarks>
    /// <typeparam name="TBoard">The board's type.</typeparam>
    /// <param name="board">The board. Its copies all reach the same hardware, so one can be given to a law as its sensor.</param>
    /// <param name="readout">Takes the gains for the report, and the drive's own signals for the trace.</param>
    /// <returns>The drive.</returns>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    protected virtual Drive<TSettings> Create<TBoard>(TBoard board, DriveReadout readout)
        where TBoard : struct, IEveryRole => throw new SimulationException($"{GetType().Name} must override {nameof(Create)}.");
}
