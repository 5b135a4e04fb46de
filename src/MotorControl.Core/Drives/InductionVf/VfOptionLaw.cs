using MotorControl.Regulators;

namespace MotorControl.Drives;

/// <summary>The V/f drive's speed period with options: from a target to a frequency and a voltage.</summary>
internal sealed class VfOptionLaw : VfOptionHook
{
    private RampGovernor _governor;
    private LoadCompensation _compensation;
    private DcBrake _brake;

    public override void Derive(
        ref InductionVfTuning tuning, in InductionVfSettings settings, DriveSetup setup, float acceleration, ref SettingCheck check) =>
        tuning.Options.Derive(tuning, settings, setup.Protection, acceleration, ref check);

    public override bool Step(in InductionVfTuning tuning, float target, bool takesOver, ref Signals signals, ref Ramp ramp)
    {
        if (takesOver)
        {
            _governor = default;
            _compensation = default;
            _brake = default;
            Voltage = signals.VoltageQ;
            _governor.Begin(tuning, signals, ramp.Value);
            _compensation.Begin(signals.CurrentQ);
            _brake.Begin(signals.CurrentQ);
        }

        bool wasMoving = ramp.Value != 0f;
        target = RampGovernor.Skip(tuning, target, ramp.Value);
        signals.Limits |= _governor.Step(tuning, signals, target, ref ramp);
        StatorSpeed = _compensation.Step(tuning, signals, ramp.Value, out float running);
        if (_brake.Step(tuning, target, ramp.Value, wasMoving, signals.CurrentQ, ref Voltage))
        {
            ramp.Value = StatorSpeed = 0f;
        }
        else
        {
            Voltage = running;
        }

        return _governor.HasStalled;
    }
}
