namespace MotorControl.Simulation.Scenarios;

/// <summary>An event for a drive's manager.</summary>
public enum DriveCommand
{
    /// <summary>Run.</summary>
    Start,

    /// <summary>Stop.</summary>
    Stop,

    /// <summary>Leave the error state.</summary>
    Reset,

    /// <summary>Turn the gates off in any state and at any speed.</summary>
    ForceOff,

    /// <summary>Trip as an application does, with code 0.</summary>
    RaiseFault,
}
