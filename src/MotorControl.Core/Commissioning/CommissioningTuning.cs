using MotorControl.Drives;
using MotorControl.Numerics;

namespace MotorControl.Commissioning;

/// <summary>What <see cref="CommissioningSettings"/> become.</summary>
internal struct CommissioningTuning : ILawTuning<CommissioningSettings>
{
    public OutputStage Output;
    public float RawPerSpeed;
    public MeasurementPlan Plan;

    /// <summary>The board's, given when the drive is made (A).</summary>
    public float CurrentRange;

    public readonly DriveRatings RatingsOf(in CommissioningSettings settings)
    {
        // Nothing is known of the motor, so the drive trips at its rated peak.
        float trip = FloatMath.Min(FloatMath.Sqrt2 * settings.RatedCurrent, settings.Protection.OverCurrent ?? (0.95f * CurrentRange));
        return new(settings.BusVoltage, settings.RatedCurrent, settings.MaxSpeed, StartUp: settings.StartUp)
        {
            Protection = settings.Protection with { OverCurrent = trip },
        };
    }

    public void Derive(in CommissioningSettings settings, DriveSetup setup, ref SettingCheck check)
    {
        Plan.Derive(settings, setup, ref check);

        // The compensation follows the reference, which has no noise, so it can turn over sharply, even for a lowered test current.
        Output = new(default, setup.Timing, setup.Board.MaxDuty, 0.05f * Plan.TestCurrent, ref check);
        RawPerSpeed = setup.Timing.CurrentPeriod * Angle.RawPerRadian;
    }
}
