using MotorControl.Numerics;

namespace MotorControl.Commutation;

// A map is packed and always valid, so it cannot be declared property by property. As settings it is seven values: the codes as six
// decimal digits, such as 154623, and how far each edge lies from its ideal place.
public readonly partial record struct HallMap : ISettings<HallMap>
{
    private const int CodesNumber = 1;
    private const int FirstEdgeNumber = 2;

    // The largest shift that the constructor takes, once it has been rounded to a step.
    private const float FurthestShift = (MaxShiftDegrees + 0.04f) * (FloatMath.TwoPi / 360f);

    private HallMap(uint sectors, uint firstShifts, uint lastShifts) =>
        (_sectors, _firstShifts, _lastShifts) = (sectors, firstShifts, lastShifts);

    void ISettings.Check(ref SettingCheck check)
    {
    }

    void ISettings<HallMap>.CheckChange(in HallMap inForce, ref SettingCheck check)
    {
    }

    SettingDeclaration[] ISettings.Declarations() => [];

    bool ISettings<HallMap>.TryGet(int number, out SettingValue value)
    {
        int sector = number - FirstEdgeNumber;
        value = number == CodesNumber ? new(Digits())
            : (uint)sector < Sectors ? new((EdgeOf(sector) - IdealEdge(sector)).Radians)
            : default(SettingValue);
        return value.IsSet;
    }

    bool ISettings<HallMap>.TryWith(int number, SettingValue value, out HallMap changed)
    {
        changed = this;
        int sector = number - FirstEdgeNumber;
        if (value.IsSet && number == CodesNumber && TryPlace(value.Bits, out uint sectors))
        {
            changed = new(sectors ^ StandardSectors, _firstShifts, _lastShifts);
            return true;
        }

        if (value.IsSet && (uint)sector < Sectors && MathF.Abs(value.Real) <= FurthestShift)
        {
            var shift = Angle.FromRadians(value.Real);
            changed = sector < 3
                ? new(_sectors, WithShift(_firstShifts, sector, shift), _lastShifts)
                : new HallMap(_sectors, _firstShifts, WithShift(_lastShifts, sector - 3, shift));
            return true;
        }

        return false;
    }

    bool ISettings<HallMap>.TryDescribe(int number, out SettingInfo info)
    {
        string? edge = (number - FirstEdgeNumber) switch
        {
            0 => "edge0_shift_deg",
            1 => "edge1_shift_deg",
            2 => "edge2_shift_deg",
            3 => "edge3_shift_deg",
            4 => "edge4_shift_deg",
            5 => "edge5_shift_deg",
            _ => null,
        };
        info = number == CodesNumber ? new("", "codes", "", ValueKind.Whole, 013764f, 764013f, IsOptional: false, IsLive: true)
            : edge is not null ? new("", edge, "rad", ValueKind.Real, -FurthestShift, FurthestShift, IsOptional: false, IsLive: true)
            : default(SettingInfo);
        return info.Key is not null;
    }

    private static bool TryPlace(int digits, out uint sectors)
    {
        sectors = uint.MaxValue;
        int neighbour = digits / 100_000;
        for (int sector = Sectors - 1; sector >= 0; sector--, digits /= 10)
        {
            int code = digits % 10;
            if (code is < 0 or >= Codes || !TryPlace(ref sectors, sector, code, neighbour))
            {
                return false;
            }

            neighbour = code;
        }

        return digits == 0 && HasEqualHalves(sectors);
    }

    private int Digits()
    {
        int digits = 0;
        for (int sector = 0; sector < Sectors; sector++)
        {
            for (int code = 0; code < Codes; code++)
            {
                digits = SectorOf(code) == sector ? (10 * digits) + code : digits;
            }
        }

        return digits;
    }
}
