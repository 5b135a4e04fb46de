using MotorControl.Drives;
using MotorControl.Frames;
using MotorControl.Supervision;

namespace MotorControl.Generators.Tests.Usage;

/// <summary>A law that drives a current for 100 periods, and then gives one order for good.</summary>
internal struct BriefLaw(BridgeOrder last) : IControlLaw<BriefLaw.Tuning>
{
    public int Periods { get; private set; }

    public float PeakCurrent { get; private set; }

    public readonly bool Supports(ControlMode mode) => true;

    public BridgeOrder Control(in Tuning tuning, CurrentContext context, Uvw currents)
    {
        PeakCurrent = MathF.Max(PeakCurrent, currents.U);
        return ++Periods <= 100 ? BridgeOrder.Modulate(new(0.53f, 0.5f, 0.5f)) : last;
    }

    public readonly void Begin(in Tuning tuning, CurrentContext context)
    {
    }

    public readonly void Track(in Tuning tuning, CurrentContext context)
    {
    }

    public readonly void Regulate(in Tuning tuning, SpeedContext context)
    {
    }

    public readonly void Idle(in Tuning tuning, SpeedContext context)
    {
    }

    /// <summary>Its ratings are the default value until a stall time is given.</summary>
    internal readonly struct Tuning : ILawTuning<ProtectionLimits>
    {
        public DriveRatings RatingsOf(in ProtectionLimits settings) => settings.StallTime is null ? default : new(24f, 2f, 300f, settings);

        public void Derive(in ProtectionLimits settings, DriveSetup setup, ref SettingCheck check)
        {
        }
    }
}
