using MotorControl.Frames;
using MotorControl.Hal;
using MotorControl.Modulation;
using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>From a voltage in the rotor's frame to three duties: delay compensation, dead-time compensation and modulation.</summary>
/// <remarks><see cref="DriveSetup.DeriveOutput"/> makes one. Whatever the input, its duties are finite and in range.</remarks>
[NoDefault("gives duties of zero")]
public struct OutputStage
{
    /// <summary>Compensating for a reference closes no loop, so the table can be steep enough for the small currents of a servo.</summary>
    internal const float KneeForReference = 0.015f;

    internal Modulator Modulator;
    internal DelayCompensation Delay;

    private const float UsualKnee = 0.07f;

    /// <summary>
    /// Derives the stage. The default dead-time table reaches the whole loss at <paramref name="knee"/> times rated current.
    /// </summary>
    internal OutputStage(
        in OutputSettings settings,
        in BoardTiming timing,
        float maxDuty,
        float ratedPeakCurrent,
        ref SettingCheck check,
        float knee = UsualKnee) =>
        Derive(settings, timing, maxDuty, ratedPeakCurrent, ref check, knee);

    /// <summary>
    /// Derives the stage where it lies, with no copy on the stack. Returns the current at which the whole loss is reached.
    /// </summary>
    [MethodImpl(NoInlining)]
    internal float Derive(
        in OutputSettings settings,
        in BoardTiming timing,
        float maxDuty,
        float ratedPeakCurrent,
        ref SettingCheck check,
        float knee = UsualKnee)
    {
        float fraction = timing.DeadTime / timing.CarrierPeriod;
        DeadTimeTable? given = settings.DeadTimeTable;
        DeadTimeTable table = given.GetValueOrDefault();
        if (!given.HasValue)
        {
            table = DeadTimeTable.Typical(knee * ratedPeakCurrent, fraction);
        }

        Modulator.Derive(settings.Modulation, maxDuty, table, settings.CompensateDeadTime ?? true ? fraction : 0f, ref check);
        float periods = settings.DelayPeriods ?? ((timing.CarrierPeriod / timing.CurrentPeriod) + 0.5f);
        Delay = new(periods, timing.CurrentPeriod);
        CheckMaxDuty(maxDuty, ref check);
        return table.Fifth.Current;
    }

    [MethodImpl(AggressiveInlining)]
    internal static float CheckMaxDuty(float maxDuty, ref SettingCheck check) =>
        check.Range(nameof(IPhaseCurrentSensor.MinLowSideTime), maxDuty, 0.5f, 1f, "this is the highest duty that it leaves");

    /// <summary>Returns the highest duty at which all three low-side shunts can be read.</summary>
    internal static float MaxDutyFor(in BoardTiming timing, float minLowSideTime) =>
        // Some timers take both dead times out of the low side's pulse.
        minLowSideTime > 0f ? 1f - ((minLowSideTime + (2.01f * timing.DeadTime)) / timing.CarrierPeriod) : 1f;

    /// <summary>Returns the longest voltage vector that can be made in every direction.</summary>
    /// <param name="bus">The bus voltage (V).</param>
    /// <returns>The peak phase voltage (V).</returns>
    [MethodImpl(AggressiveInlining)]
    public readonly float MaxVoltage(float bus) => Modulator.MaxVoltage(bus);

    /// <summary>Turns a voltage in a rotating frame into an order for the bridge.</summary>
    /// <param name="voltage">The voltage (V peak). Past <see cref="MaxVoltage"/> the duties clip.</param>
    /// <param name="angle">The frame's electrical angle at this period's samples.</param>
    /// <param name="electricalSpeed">The frame's speed (rad/s), by which the angle is advanced for the output's delay.</param>
    /// <param name="bus">The bus voltage (V).</param>
    /// <param name="current">The current to compensate dead time for (A peak). A reference is free of noise, so nothing chatters.</param>
    /// <returns>The order.</returns>
    [MethodImpl(AggressiveInlining)]
    public readonly BridgeOrder Apply(Dq voltage, Angle angle, float electricalSpeed, float bus, Dq current)
    {
        var rotor = Rotation.Of(Delay.Advance(angle, electricalSpeed));
        return Apply(Park.Inverse(voltage, rotor), bus, Clarke.InverseAmplitudeInvariant(Park.Inverse(current, rotor)));
    }

    /// <summary>Turns a voltage in the stator's frame into an order for the bridge. It does not compensate the delay.</summary>
    /// <param name="voltage">The voltage (V peak). Past <see cref="MaxVoltage"/> the duties clip.</param>
    /// <param name="bus">The bus voltage (V).</param>
    /// <param name="currents">The phase currents to compensate dead time for (A).</param>
    /// <returns>The order.</returns>
    [MethodImpl(AggressiveInlining)]
    public readonly BridgeOrder Apply(AlphaBeta voltage, float bus, Uvw currents) =>
        BridgeOrder.Modulated(Modulator.Modulate(voltage, bus, currents));

    /// <summary>Compensates dead time for measured currents.</summary>
    [MethodImpl(AggressiveInlining)]
    internal readonly Uvw Duties(Dq voltage, Angle angle, float electricalSpeed, float bus, Uvw currents) =>
        Modulator.Modulate(Park.Inverse(voltage, Rotation.Of(Delay.Advance(angle, electricalSpeed))), bus, currents);
}
