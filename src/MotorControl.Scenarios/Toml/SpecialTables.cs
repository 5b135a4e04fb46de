using MotorControl.Commutation;
using MotorControl.Drives;
using MotorControl.Modulation;
using MotorControl.Numerics;

namespace MotorControl.Scenarios.Toml;

/// <summary>The groups that a file writes as lists, rather than key by key. They are read alike in anyone's settings.</summary>
internal static class SpecialTables
{
    /// <summary>Reads a group from the table that holds its key.</summary>
    public delegate object Reader(TableReader owner, string key, string property);

    /// <summary>Gets for each type its reader, and its form in words for the manual.</summary>
    public static IReadOnlyDictionary<Type, (Reader Read, string Form)> All { get; } = new Dictionary<Type, (Reader, string)>
    {
        [typeof(HallMap)] = (
            (owner, key, property) => ReadHallMap(owner.Table(key, property)),
            "`codes`: the six read from 0° forwards, usually `[1, 5, 4, 6, 2, 3]`, or `[3, 7, 6, 4, 0, 1]` for sensors 60° apart. "
            + "Optionally `edges_deg`: the electrical angle at which each begins"),
        [typeof(DeadTimeTable)] = (
            (owner, key, property) => ReadDeadTimeTable(owner.Table(key, property)),
            "`bus_v`, five rising `currents_a` and their `losses_v`"),
        [typeof(LeadTable)] = (
            (owner, key, property) => ReadLead(owner, key, property),
            "a list of one angle, or of five from rest to top speed, within ±60°"),
    };

    private static HallMap ReadHallMap(TableReader table)
    {
        table.Allow("codes", "edges_deg");
        double[] codes = table.Quantities("codes", "HallCodes", HallMap.Sectors, HallMap.Sectors);
        double[] edges = table.Has("edges_deg") ? table.Quantities("edges_deg", "HallEdges", HallMap.Sectors, HallMap.Sectors) : [];
        try
        {
            return codes.All(double.IsInteger)
                ? new HallMap([.. codes.Select(code => (int)code)], [.. edges.Select(edge => Angle.FromRadians((float)edge))])
                : throw table.Error("codes", "must be whole numbers.");
        }
        catch (SettingException refusal) when (refusal.Problem.Name == "HallEdges")
        {
            throw table.Error(
                "edges_deg", $"has an edge {refusal.Problem.Value:G4}° from its ideal place, and the limit is {refusal.Problem.Max}°.");
        }
    }

    private static DeadTimeTable ReadDeadTimeTable(TableReader table)
    {
        table.Allow("bus_v", "currents_a", "losses_v");
        double bus = table.Quantity("bus_v", nameof(DeadTimeTable.BusVoltage)) ?? throw table.Missing("bus_v");
        DeadTimePoint[] points =
        [
            .. table.Quantities("currents_a", nameof(DeadTimePoint.Current), 5, 5).Zip(
                table.Quantities("losses_v", nameof(DeadTimePoint.Voltage), 5, 5),
                (current, loss) => new DeadTimePoint((float)current, (float)loss)),
        ];
        return new DeadTimeTable((float)bus, points[0], points[1], points[2], points[3], points[4]);
    }

    private static LeadTable ReadLead(TableReader table, string key, string property)
    {
        float[] leads = [.. table.Quantities(key, property, 1, 5).Select(lead => (float)lead)];
        return leads.Length switch
        {
            1 => LeadTable.Fixed(leads[0]),
            5 => new LeadTable(leads[0], leads[1], leads[2], leads[3], leads[4]),
            _ => throw table.Error(key, "must list one angle, or five for speeds from rest to top speed, such as [0, 4, 8, 12, 16]."),
        };
    }
}
