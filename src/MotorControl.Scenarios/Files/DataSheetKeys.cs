using MotorControl.Machines;
using MotorControl.Scenarios.Toml;
using MotorControl.Simulation;

namespace MotorControl.Scenarios.Files;

/// <summary>The keys of <c>[motor]</c> that state a value as a data sheet does. Each stands for a key of the model.</summary>
internal static class DataSheetKeys
{
    private const string Poles = "poles", PolePairs = "pole_pairs", LineResistance = "line_resistance_ohm";
    private const string LineInductance = "line_inductance_h", Ld = "ld_h", Lq = "lq_h";
    private const string Ke = "ke_v_rms_krpm", Kt = "kt_nm_a_rms", Kv = "kv_rpm_v", Flux = "flux_linkage_peak_wb";

    // A trapezoid's fundamental is this much taller than its flat top.
    private const double TrapezoidFundamental = 12 / (Math.PI * Math.PI);

    private static readonly string[] _resistances = ["resistance_ohm", "stator_resistance_ohm"];

    private static readonly string[][] _sameQuantity =
    [
        [PolePairs, Poles], [_resistances[0], LineResistance], [_resistances[1], LineResistance],
        [Ld, LineInductance], [Lq, LineInductance], [Flux, Ke, Kt, Kv],
    ];

    /// <summary>Lists the other keys that state what this one does.</summary>
    public static IEnumerable<string> Equivalents(string key) =>
        _sameQuantity.Where(keys => keys.Contains(key)).SelectMany(keys => keys).Where(other => other != key);

    /// <summary>Makes the table answer for the model's keys with what its data-sheet keys give. Two that disagree are refused.</summary>
    /// <param name="table">The table.</param>
    /// <param name="motor">The motor that it will be read into, whose values hold where the table has none.</param>
    public static void Translate(TableReader table, MotorSpec motor)
    {
        // A user's motor may give one of these names a meaning of its own.
        string[] declared = [.. DeclaredKeys.NamesOf(motor)];
        bool Applies(string key, params string[] targets) => !declared.Contains(key) && targets.All(declared.Contains);

        table.Allow(declared);
        table.Advise("inertia_kg_m2", " If it is not known, docs/motor-data.md says how to estimate it.");
        if (Applies(Poles, PolePairs))
        {
            TranslatePoles(table);
        }

        if (Array.Find(_resistances, key => Applies(LineResistance, key)) is { } resistance)
        {
            table.Advise(resistance, $" Give it, or {LineResistance}.");
            Settle(table, resistance, "ohm", [(LineResistance, Positive(table, LineResistance) / 2)]);
        }

        if (Applies(LineInductance, Ld, Lq, Flux))
        {
            TranslateInductance(table);
        }

        if (Applies(Ke, Flux) && Applies(Kt) && Applies(Kv))
        {
            TranslateFlux(table, motor);
        }
    }

    private static double? Positive(TableReader table, string key) =>
        table.Number(key) is <= 0 ? throw table.Error(key, $"is {table.Find(key)}, but it must be above 0.") : table.Number(key);

    private static bool Agree(double a, double b) => a > 0 && b > 0 && Math.Max(a / b, b / a) <= 1 + PmDataSheet.Tolerance;

    private static void TranslatePoles(TableReader table)
    {
        table.Advise(PolePairs, $" Give it, or {Poles}.");
        if (table.Integer(Poles, 2, 400) is not { } poles)
        {
            return;
        }

        if (poles % 2 != 0)
        {
            throw table.Error(Poles, $"is {poles}, but it must be even, since it counts north and south poles.");
        }

        if (table.Integer(PolePairs) is { } pairs && 2L * pairs != poles)
        {
            throw table.Error(Poles, $"is {poles}, which disagrees with {PolePairs} = {pairs}: a pair is two poles. Remove the wrong one.");
        }

        table.Derive(PolePairs, poles / 2, Poles);
    }

    private static void TranslateInductance(TableReader table)
    {
        table.Advise(Ld, $" Give it and {Lq}, or {LineInductance}.");
        double? half = Positive(table, LineInductance) / 2;

        // Between the terminals of a salient motor, a meter reads from twice one axis's inductance to twice the other's.
        if (half is null || (table.Number(Ld) - half) * (table.Number(Lq) - half) < 0)
        {
            return;
        }

        if (table.Number(Ld) is { } d && table.Number(Lq) is { } q && d != q && (Agree(d, half.Value) || Agree(q, half.Value)))
        {
            return;
        }

        Settle(table, Ld, "H", [(LineInductance, half)]);
        Settle(table, Lq, "H", [(LineInductance, half)]);
    }

    private static void TranslateFlux(TableReader table, MotorSpec motor)
    {
        table.Advise(Flux, $" Give it, or one of {Ke}, {Kt} and {Kv}.");
        var (ke, kt, kv) = (Positive(table, Ke), Positive(table, Kt), Positive(table, Kv));
        if ((ke ?? kt ?? kv) is null)
        {
            return;
        }

        int pairs = table.Integer(PolePairs, 1, 200) ?? (motor.PolePairs > 0 ? motor.PolePairs : throw table.Missing(PolePairs));
        bool isTrapezoid = motor is PmMotorSpec pm && (table.Choice<BackEmfShape>("back_emf") ?? pm.BackEmf) == BackEmfShape.Trapezoidal;

        // Between two terminals, two flat tops add to twice one of them, where two sines add to √3 times.
        var (ofFundamental, ofPeak) = isTrapezoid ? (1 / TrapezoidFundamental, Math.Sqrt(3) / 2) : (1, 1);
        Settle(table, Flux, "Wb",
        [
            (Ke, ke * ofFundamental * PmDataSheet.FluxLinkageFromKe(1, pairs)),
            (Kt, kt * ofFundamental * PmDataSheet.FluxLinkageFromKt(1, pairs)),
            (Kv, ofPeak * PmDataSheet.FluxLinkageFromKv(1, pairs) / kv),
        ]);
    }

    // Of keys that agree, the first is used. One from the command line comes before them, so that an override always takes effect.
    private static void Settle(TableReader table, string target, string unit, (string Key, double? Value)[] statements)
    {
        var given = statements.Prepend((Key: target, Value: table.Number(target)))
            .Where(each => each.Value is not null)
            .Select(each => (each.Key, Value: each.Value!.Value))
            .OrderBy(each => table.OriginOf(each.Key).Line > 0)
            .ToList();
        if (given is not [var used, ..])
        {
            return;
        }

        if (given.Skip(1).FirstOrDefault(each => !Agree(each.Value, used.Value)) is ({ } key, var value))
        {
            string advice = target == Flux ? "Check for peak against RMS, and phase against line." : "A line value is twice a phase's.";
            throw table.Error(key, $"is {table.Find(key)}, which disagrees with {used.Key} = {table.Find(used.Key)}. They give {target} as "
                + $"{value:G4} and {used.Value:G4} {unit}, and may differ by {100 * PmDataSheet.Tolerance:0} %. "
                + $"{advice} Remove the wrong one.");
        }

        if (used.Key != target)
        {
            table.Derive(target, used.Value, used.Key);
        }
    }
}
