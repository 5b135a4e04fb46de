using MotorControl.Frames;

namespace MotorControl.Drives;

/// <summary>What makes one kind of drive differ from another. Write it as a struct, whose fields are the controller's state.</summary>
/// <remarks>
/// A law is handed no hardware: it holds whatever position sensor it needs, and returns what the bridge should do. The drive around it
/// owns the gates, the states, the calibration and the protections. In every current interrupt the drive calls either
/// <see cref="Control"/> or <see cref="Track"/>, and in every speed interrupt either <see cref="Regulate"/> or <see cref="Idle"/>.
/// They must not allocate, throw or wait. The current interrupt pre-empts the speed interrupt, so give each field one writer.
/// </remarks>
/// <typeparam name="TTuning">The constants that are derived from the settings. They stay the same throughout a call.</typeparam>
public interface IControlLaw<TTuning>
    where TTuning : struct
{
    /// <summary>Returns whether the law follows references of a mode.</summary>
    /// <param name="mode">The mode.</param>
    /// <returns>False if the drive is to refuse them.</returns>
    bool Supports(ControlMode mode);

    /// <summary>Readies the current interrupt's state for a run, one period before the first <see cref="Control"/>.</summary>
    /// <param name="tuning">The constants.</param>
    /// <param name="context">The drive, as the current interrupt sees it.</param>
    void Begin(in TTuning tuning, CurrentContext context);

    /// <summary>Runs one current period. The bus and the currents have passed their checks.</summary>
    /// <param name="tuning">The constants.</param>
    /// <param name="context">The drive, as the current interrupt sees it.</param>
    /// <param name="currents">The phase currents (A), free of their offsets. They are zero on a drive that does not measure them.</param>
    /// <returns>What the bridge is to do from the next carrier period on.</returns>
    BridgeOrder Control(in TTuning tuning, CurrentContext context, Uvw currents);

    /// <summary>Runs in each current period in which the law does not have the bridge, to keep following a sensor.</summary>
    /// <param name="tuning">The constants.</param>
    /// <param name="context">The drive, as the current interrupt sees it.</param>
    void Track(in TTuning tuning, CurrentContext context);

    /// <summary>Runs one speed period: it reports the speed, which the drive then checks, and runs the outer loops.</summary>
    /// <param name="tuning">The constants.</param>
    /// <param name="context">The drive, as the speed interrupt sees it.</param>
    void Regulate(in TTuning tuning, SpeedContext context);

    /// <summary>
    /// Runs in each speed period in which the law does not have the bridge, and at least once before each run. It clears the outer
    /// loops, and reports the speed if a sensor gives it.
    /// </summary>
    /// <param name="tuning">The constants.</param>
    /// <param name="context">The drive, as the speed interrupt sees it.</param>
    void Idle(in TTuning tuning, SpeedContext context);
}
