namespace MotorControl.Supervision;

/// <summary>Why a drive tripped. The faults of Renesas' application notes keep their bits.</summary>
[Flags]
public enum Faults
{
    /// <summary>No fault.</summary>
    None = 0,

    /// <summary><c>over-current-hardware</c>: the power stage's fault line shut the gates off.</summary>
    OverCurrentHardware = 0x0001,

    /// <summary><c>over-voltage</c>: the bus is above its limit.</summary>
    OverVoltage = 0x0002,

    /// <summary><c>over-speed</c>: the speed is above its limit.</summary>
    OverSpeed = 0x0004,

    /// <summary><c>hall</c>: the Hall codes are invalid, out of order, or disagree with the motion.</summary>
    Hall = 0x0008,

    /// <summary><c>stall</c>: the rotor does not turn although it is driven.</summary>
    Stall = 0x0010,

    /// <summary><c>over-temperature</c>: the power stage reports that it is too hot.</summary>
    OverTemperature = 0x0020,

    /// <summary><c>encoder</c>: the encoder's angle disagrees with the motor's back-EMF.</summary>
    Encoder = 0x0040,

    /// <summary><c>under-voltage</c>: the bus is below its limit while running.</summary>
    UnderVoltage = 0x0080,

    /// <summary><c>over-current</c>: a measured current is above its limit.</summary>
    OverCurrent = 0x0100,

    /// <summary><c>current-offset</c>: a current sensor's zero is implausible or unsteady.</summary>
    CurrentOffset = 0x0200,

    /// <summary><c>relay</c>: the inrush relay opened during a run, or a start came before it had closed.</summary>
    Relay = 0x0400,

    /// <summary><c>adc</c>: the converter gives no valid result.</summary>
    Adc = 0x0800,

    /// <summary><c>alignment</c>: the encoder did not follow the aligning current.</summary>
    Alignment = 0x1000,

    /// <summary><c>following-error</c>: the shaft has lagged its position reference for too long.</summary>
    FollowingError = 0x2000,

    /// <summary><c>start-failed</c>: a sensorless start did not reach closed-loop running.</summary>
    StartFailed = 0x4000,

    /// <summary><c>lost-lock</c>: a sensorless drive has lost the rotor's angle.</summary>
    LostLock = 0x8000,

    /// <summary><c>open-phase</c>: a phase carries no current although it is driven.</summary>
    OpenPhase = 0x1_0000,

    /// <summary><c>blocked-shaft</c>: the shaft did not turn during self-commissioning.</summary>
    BlockedShaft = 0x2_0000,

    /// <summary><c>identification</c>: self-commissioning measured something that no motor gives.</summary>
    Identification = 0x4_0000,

    /// <summary><c>non-finite</c>: the speed estimate is infinity or NaN.</summary>
    NonFinite = 0x8_0000,

    /// <summary><c>timeout</c>: a start, or self-commissioning, has outlasted its limit.</summary>
    Timeout = 0x10_0000,

    /// <summary><c>application</c>: the application raised a fault of its own. The report's value is its code.</summary>
    Application = 0x20_0000,
}
