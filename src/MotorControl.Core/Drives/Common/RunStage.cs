namespace MotorControl.Drives;

/// <summary>The steps that the shared sequencer goes through. From <see cref="FirstDuties"/> on, the control law runs.</summary>
internal enum RunStage
{
    Off,
    ShortCircuit,
    Calibrating,
    Bootstrap,

    /// <summary>The law writes duties while the gates are still off, so that they never switch with stale ones.</summary>
    FirstDuties,
    Stopping,
    Controlling,
}
