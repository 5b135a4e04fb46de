namespace MotorControl.Supervision;

/// <summary>What holds a drive back from its reference. None of these is a fault.</summary>
[Flags]
public enum ActiveLimits
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The current limit.</summary>
    Current = 1,

    /// <summary>The voltage that the bus allows.</summary>
    Voltage = 2,

    /// <summary>The motor's top speed.</summary>
    Speed = 4,

    /// <summary>Braking is eased, because the bus is near its over-voltage limit.</summary>
    Regeneration = 8,

    /// <summary>The I²t model has lowered the current limit.</summary>
    Thermal = 16,

    /// <summary>The position reference waits for the shaft.</summary>
    FollowingError = 32,

    /// <summary>The speed has been far from its reference for half a second, and no other limit explains that.</summary>
    OffReference = 64,

    /// <summary>The same, with the shaft turning the wrong way.</summary>
    Backwards = 128,

    /// <summary>The speed keeps swinging away from a steady reference.</summary>
    Oscillation = 256,
}
