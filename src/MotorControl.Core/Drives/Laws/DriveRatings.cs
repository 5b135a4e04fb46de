using MotorControl.Supervision;

namespace MotorControl.Drives;

/// <summary>What every drive's protections and start-up are derived from.</summary>
/// <param name="BusVoltage">The nominal bus (V).</param>
/// <param name="RatedCurrent">The motor's continuous phase current (A RMS).</param>
/// <param name="MaxSpeed">The motor's top speed (mechanical rad/s).</param>
/// <param name="Protection">Trip levels that replace the derived ones.</param>
/// <param name="StartUp">The offset calibration, the bootstrap charge and the start's time limit.</param>
public readonly record struct DriveRatings(
    float BusVoltage, float RatedCurrent, float MaxSpeed, ProtectionLimits Protection = default, StartUpSettings StartUp = default);
