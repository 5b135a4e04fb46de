namespace MotorControl.Hal;

/// <summary>One reading of an <see cref="IRotorSensor"/>. The default value is not valid.</summary>
/// <param name="Angle">
/// The mechanical angle from the sensor's own zero, rising as the rotor turns forwards. 2^32 is one turn, so a sensor of fewer bits fills
/// the upper ones, and the wrapping product with the pole pairs is the electrical angle.
/// </param>
/// <param name="IsValid">False if the sensor is missing, reports an error, or its latest frame was bad. Do not use the angle then.</param>
/// <param name="Age">How long before this period's current samples the rotor was at that angle (s).</param>
public readonly record struct RotorReading(uint Angle, bool IsValid, float Age);
