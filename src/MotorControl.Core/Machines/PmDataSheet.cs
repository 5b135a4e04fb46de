using MotorControl.Numerics;

namespace MotorControl.Machines;

/// <summary>A permanent-magnet motor in its data sheet's own terms: poles, and what is measured between two terminals.</summary>
/// <remarks>
/// It holds for a star or a delta winding with a sinusoidal back-EMF. Give at least one of Kv, Ke and Kt. They all state the magnet's
/// flux, so giving more is a check that their conventions have been understood.
/// </remarks>
public readonly record struct PmDataSheet
{
    /// <summary>The share by which two statements of one quantity may differ. It allows for a data sheet's rounding.</summary>
    public const float Tolerance = 0.05f;

    /// <summary>Gets the number of magnet poles, which is twice the number of pole pairs.</summary>
    public int Poles { get; init; }

    /// <summary>Gets the resistance between two terminals (ohm).</summary>
    public float LineResistance { get; init; }

    /// <summary>Gets the inductance between two terminals (H). It gives both axes the same inductance.</summary>
    public float LineInductance { get; init; }

    /// <summary>Gets the speed constant Kv: mechanical rpm for each volt of peak back-EMF between two terminals.</summary>
    public float? KvRpmPerVolt { get; init; }

    /// <summary>Gets the back-EMF constant Ke: volts RMS between two terminals at 1000 mechanical rpm.</summary>
    public float? KeVoltsRmsPerKrpm { get; init; }

    /// <summary>Gets the torque constant Kt: N m for each ampere RMS of sinusoidal phase current.</summary>
    public float? KtNmPerAmpRms { get; init; }

    /// <summary>Gets the inertia of the rotor and its load (kg m²). One g cm² is 1e-7 kg m².</summary>
    public float Inertia { get; init; }

    /// <summary>Gets the continuous phase current (A RMS).</summary>
    public float RatedCurrent { get; init; }

    /// <summary>Gets the highest speed that may be commanded (mechanical rpm).</summary>
    public float MaxSpeedRpm { get; init; }

    /// <summary>Returns the flux linkage for a speed constant: 60 / (2π √3 Kv p).</summary>
    /// <param name="rpmPerVolt">See <see cref="KvRpmPerVolt"/>.</param>
    /// <param name="polePairs">The number of pole pairs.</param>
    /// <returns>The flux linkage (Wb), as the peak of one phase.</returns>
    public static float FluxLinkageFromKv(float rpmPerVolt, int polePairs) => 5.5132890f / (rpmPerVolt * polePairs);

    /// <summary>Returns the flux linkage for a back-EMF constant: √(2/3) × 60 Ke / (2000π p).</summary>
    /// <param name="voltsRmsPerKrpm">See <see cref="KeVoltsRmsPerKrpm"/>.</param>
    /// <param name="polePairs">The number of pole pairs.</param>
    /// <returns>The flux linkage (Wb), as the peak of one phase.</returns>
    public static float FluxLinkageFromKe(float voltsRmsPerKrpm, int polePairs) => 7.7969680e-3f * voltsRmsPerKrpm / polePairs;

    /// <summary>Returns the flux linkage for a torque constant: √2 Kt / (3 p).</summary>
    /// <param name="nmPerAmpRms">See <see cref="KtNmPerAmpRms"/>.</param>
    /// <param name="polePairs">The number of pole pairs.</param>
    /// <returns>The flux linkage (Wb), as the peak of one phase.</returns>
    public static float FluxLinkageFromKt(float nmPerAmpRms, int polePairs) => 0.47140452f * nmPerAmpRms / polePairs;

    /// <summary>Converts to the per-phase values that a drive takes. The flux comes from Ke, or else from Kt or Kv.</summary>
    /// <returns>The motor.</returns>
    /// <exception cref="SettingException">
    /// A value is missing or out of range, or two constants differ by more than <see cref="Tolerance"/>.
    /// </exception>
    public PmMotor ToPmMotor()
    {
        var check = default(SettingCheck);
        check.Range(nameof(Poles), Poles, 2f, 400f);
        check.Require(nameof(Poles), Poles % 2 == 0, "it must be even, since it counts north and south poles");
        check.Positive(nameof(LineResistance), LineResistance);
        check.Positive(nameof(LineInductance), LineInductance);
        check.Positive(nameof(MaxSpeedRpm), MaxSpeedRpm);
        check.Optional(nameof(KeVoltsRmsPerKrpm), KeVoltsRmsPerKrpm, float.Epsilon, float.MaxValue);
        check.Optional(nameof(KtNmPerAmpRms), KtNmPerAmpRms, float.Epsilon, float.MaxValue);
        check.Optional(nameof(KvRpmPerVolt), KvRpmPerVolt, float.Epsilon, float.MaxValue);
        check.Require(
            nameof(KeVoltsRmsPerKrpm),
            KeVoltsRmsPerKrpm.HasValue || KtNmPerAmpRms.HasValue || KvRpmPerVolt.HasValue,
            "one of Ke, Kt and Kv must be given");
        check.ThrowIfFailed();

        int pairs = Poles / 2;
        float flux = KeVoltsRmsPerKrpm is { } ke ? FluxLinkageFromKe(ke, pairs)
            : KtNmPerAmpRms is { } kt ? FluxLinkageFromKt(kt, pairs)
            : FluxLinkageFromKv(KvRpmPerVolt.GetValueOrDefault(), pairs);
        Agree(ref check, nameof(KtNmPerAmpRms), KtNmPerAmpRms, flux / FluxLinkageFromKt(1f, pairs));
        Agree(ref check, nameof(KvRpmPerVolt), KvRpmPerVolt, FluxLinkageFromKv(1f, pairs) / flux);

        var motor = new PmMotor
        {
            PolePairs = pairs,
            Resistance = 0.5f * LineResistance,
            InductanceD = 0.5f * LineInductance,
            InductanceQ = 0.5f * LineInductance,
            FluxLinkage = flux,
            Inertia = Inertia,
            RatedCurrent = RatedCurrent,
            MaxSpeed = Rpm.ToRadiansPerSecond(MaxSpeedRpm),
        };
        check.Declared(motor);
        check.ThrowIfFailed();
        return motor;
    }

    private static void Agree(ref SettingCheck check, string name, float? given, float expected) => check.Range(
        name,
        given.GetValueOrDefault(expected),
        expected / (1f + Tolerance),
        expected * (1f + Tolerance),
        "it must agree with the other constant, so check which of them is peak or RMS, and per phase or line to line");
}
