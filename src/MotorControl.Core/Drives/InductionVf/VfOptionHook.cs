using MotorControl.Regulators;

namespace MotorControl.Drives;

/// <summary>The only way to the code of the <see cref="VfOptions"/>, so that an image that creates none leaves that code out.</summary>
internal abstract class VfOptionHook
{
    public float StatorSpeed;
    public float Voltage;

    /// <summary>Derives the options into the tuning. It reads none of the hook's state, which the speed interrupt owns.</summary>
    public abstract void Derive(
        ref InductionVfTuning tuning, in InductionVfSettings settings, DriveSetup setup, float acceleration, ref SettingCheck check);

    /// <summary>Runs one speed period, from a target to the two fields. Returns true if the motor has stalled.</summary>
    public abstract bool Step(in InductionVfTuning tuning, float target, bool takesOver, ref Signals signals, ref Ramp ramp);
}
