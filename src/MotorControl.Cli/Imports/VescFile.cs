using System.Xml;
using System.Xml.Linq;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Imports;

/// <summary>The motor configuration that VESC Tool saves as XML. It is in SI units, although the tool shows others.</summary>
internal static class VescFile
{
    private const string Root = "MCConfiguration";

    public static ImportedMotor Read(string text, string path)
    {
        var file = Parse(text, path);
        if (!file.Has("foc_motor_r") && !file.Has("foc_motor_flux_linkage"))
        {
            throw new Origin(path).Error("The file has no foc_motor_r or foc_motor_flux_linkage, so it does not describe a motor.");
        }

        // Firmware 5.03 renamed foc_f_sw, and stopped storing two thirds of a phase's resistance and inductance.
        bool isOld = file.Has("foc_f_sw") && !file.Has("foc_f_zv");
        var (scale, times) = isOld ? (1.5, " x 1.5") : (1, "");
        double? mean = file["foc_motor_l"] * scale, saliency = (file["foc_motor_ld_lq_diff"] ?? 0) * scale;
        string? undetected = (file["foc_motor_r"], file["foc_motor_flux_linkage"]) is (0.015, 0.00245)
            ? "This is the firmware's default, so the motor may never have been detected."
            : null;
        double? pairs = file["si_motor_poles"] / 2, limit = file["l_max_erpm"];
        return new ImportedMotor("VESC Tool", path)
        {
            PolePairs = Imported.From(
                pairs, "si_motor_poles / 2", pairs == 7 ? "14 poles is the default, and detection does not measure it." : null),
            Resistance = Imported.From(file["foc_motor_r"] * scale, $"foc_motor_r{times}", undetected),
            InductanceD = Imported.From(mean - (saliency / 2), $"(foc_motor_l - foc_motor_ld_lq_diff / 2){times}", undetected),
            InductanceQ = Imported.From(mean + (saliency / 2), $"(foc_motor_l + foc_motor_ld_lq_diff / 2){times}", undetected),
            FluxLinkage = Imported.From(file["foc_motor_flux_linkage"], "foc_motor_flux_linkage", undetected),
            RatedCurrent = Imported.FromPeakLimit(file["l_current_max"], "l_current_max"),
            MaxSpeed = Imported.From(
                limit / pairs, "l_max_erpm / pole_pairs", "This is the controller's limit, which the motor may never reach or survive."),
            Remarks = isOld
                ? ["The file has foc_f_sw, so it is from firmware before 5.03, which stored 2/3 of the resistance and the inductances."]
                : [],
        };
    }

    private static NamedValues Parse(string text, string path)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(text.TrimStart()), new() { DtdProcessing = DtdProcessing.Ignore });
            var root = XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
            return root.Name.LocalName == Root
                ? new(root.Elements().Where(each => !each.HasElements)
                    .Select(each => (each.Name.LocalName, each.Value, new Origin(path, ((IXmlLineInfo)each).LineNumber))))
                : throw new Origin(path).Error($"This XML holds {UserText.Quote(root.Name.LocalName)}, where {Root} is needed. "
                    + "In VESC Tool, save the motor configuration rather than the app's.");
        }
        catch (XmlException error)
        {
            throw new Origin(path, error.LineNumber).Error($"This is not valid XML: {error.Message}");
        }
    }
}
