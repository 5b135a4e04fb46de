using System.Text;
using MotorControl.Emulation;
using MotorControl.Simulation.Scenarios;

namespace MotorControl.Firmware.Tests;

/// <summary>What is generated from the declarations, as an image holds it.</summary>
public class DeclarationTests
{
    private static readonly string[] OnRequest = ["_TryGet", "_TryWith", "_TryDescribe"];
    private static readonly string[] ForTheHost = ["_Declarations", "_HelpOf", "SettingDeclaration"];

    [FirmwareFact]
    public void An_image_holds_the_accessors_only_if_it_calls_them_and_never_the_help()
    {
        string probe = SymbolsOf(TestImages.Elf("probe")), servo = SymbolsOf(SampleImages.Load("encoder-foc").Path);

        Assert.All(OnRequest, member => Assert.Contains(member, probe));
        Assert.All(ForTheHost, member => Assert.DoesNotContain(member, probe));
        Assert.Contains("_CheckRanges", servo);
        Assert.All([.. OnRequest, .. ForTheHost], member => Assert.DoesNotContain(member, servo));
    }

    [FirmwareFact]
    public void A_refused_flag_comes_through_the_mailbox_as_a_flag()
    {
        using var bench = new Bench("encoder-position");
        var spec = (EncoderFocSpec)bench.Drive;

        var refusal = Assert.Throws<SettingException>(
            () => bench.Firmware.Apply(spec with { Settings = spec.Settings with { EncoderReversed = true } }));

        Assert.Equal("EncoderReversed is true, but it must be false: it cannot change once the drive exists.", refusal.Message);
    }

    private static string SymbolsOf(string elf) => Encoding.Latin1.GetString(File.ReadAllBytes(elf));
}
