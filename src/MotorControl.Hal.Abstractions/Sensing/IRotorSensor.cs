namespace MotorControl.Hal;

/// <summary>Any sensor of the rotor's angle: an absolute or incremental encoder, a resolver, or a sine and cosine pair.</summary>
public interface IRotorSensor
{
    /// <summary>Gets the smallest step of <see cref="RotorReading.Angle"/>, of which 2^32 make a turn. Zero means no sensor.</summary>
    uint RotorResolution { get; }

    /// <summary>Gets whether a position of the shaft gives the same angle after every power-up, so that an offset can be stored.</summary>
    bool IsRotorAbsolute { get; }

    /// <summary>Returns the latest reading.</summary>
    /// <remarks>
    /// A sensor may keep state from one reading to the next. So keep it in a writable field, and read each copy from one context only.
    /// </remarks>
    /// <returns>The angle, whether it can be trusted, and its age.</returns>
    RotorReading ReadRotor();
}
