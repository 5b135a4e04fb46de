namespace MotorControl.Simulation;

/// <summary>Faults that can be injected into a <see cref="Plant"/>. Each lasts until it is released.</summary>
[Flags]
public enum HardwareFaults
{
    /// <summary>No fault.</summary>
    None = 0,

    /// <summary>The over-current line is active.</summary>
    OverCurrent = 1 << 0,

    /// <summary>The over-temperature line is active.</summary>
    OverTemperature = 1 << 1,

    /// <summary>The relay's contact stays open, so the pre-charge resistor stays in circuit.</summary>
    RelayStuckOpen = 1 << 2,

    /// <summary>The wire to phase U is broken.</summary>
    OpenPhaseU = 1 << 3,

    /// <summary>The wire to phase V is broken.</summary>
    OpenPhaseV = 1 << 4,

    /// <summary>The wire to phase W is broken.</summary>
    OpenPhaseW = 1 << 5,

    /// <summary>Hall input 1 is pulled high.</summary>
    Hall1Lost = 1 << 6,

    /// <summary>Hall input 2 is pulled high.</summary>
    Hall2Lost = 1 << 7,

    /// <summary>Hall input 3 is pulled high.</summary>
    Hall3Lost = 1 << 8,

    /// <summary>After each edge, a Hall input flips every 20 us for 160 us.</summary>
    HallBounce = 1 << 9,

    /// <summary>The encoder gives no edges.</summary>
    EncoderLost = 1 << 10,

    /// <summary>The converter has no valid result for any channel.</summary>
    AdcNotReady = 1 << 11,

    /// <summary>Every current sample is a random code.</summary>
    CurrentSensorGarbage = 1 << 12,

    /// <summary>The current sensors of phase U and of the DC link read high by a fifth of their span.</summary>
    CurrentSensorOffset = 1 << 13,

    /// <summary>The absolute sensor sends no good frame: its reading is not valid, keeps the last angle, and grows older.</summary>
    AbsoluteLost = 1 << 14,
}
