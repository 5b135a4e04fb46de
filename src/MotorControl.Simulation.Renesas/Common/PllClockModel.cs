namespace MotorControl.Simulation.Renesas;

/// <summary>A 10 MHz crystal and the PLL behind it, which the RA6T2 and the RX26T control through alike registers.</summary>
internal sealed class PllClockModel
{
    public const double Crystal = 10e6;

    private readonly StatusFlag _crystalStable = new();
    private readonly StatusFlag _pllStable = new();
    private readonly Register _pll;

    /// <param name="crystalStop">The register whose bit 0 stops the crystal.</param>
    /// <param name="pll">The PLL's divider and factor.</param>
    /// <param name="pllStop">The register whose bit 0 stops the PLL.</param>
    /// <param name="status">The register with the two stable flags.</param>
    /// <param name="flags">Their bit numbers.</param>
    /// <param name="otherFlags">Polls the register's other flags, if it has any.</param>
    public PllClockModel(
        Register crystalStop, Register pll, Register pllStop, Register status, (int Crystal, int Pll) flags, Func<uint>? otherFlags = null)
    {
        _pll = pll;
        crystalStop.Reset(1).Bits(1).AfterWrite(() => _crystalStable.Follow(!crystalStop[0]));
        pll.Bits(0x3F03).OnWrite(value => pll.Value = pllStop[0] ? value : throw pll.Error("was written while the PLL runs"));
        pllStop.Reset(1).Bits(1).AfterWrite(() => RunPll(pllStop));
        status.ReadOnly().OnRead(() => _crystalStable.Poll(flags.Crystal) | _pllStable.Poll(flags.Pll) | (otherFlags?.Invoke() ?? 0));
    }

    /// <summary>Returns the crystal's frequency (Hz) to the register that selects it, once it is stable.</summary>
    public double SelectCrystal(Register selector) =>
        _crystalStable.Value ? Crystal : throw selector.Error("uses the crystal before it is stable");

    /// <summary>Returns the PLL's frequency (Hz) to the register that selects it, once it is stable.</summary>
    public double SelectPll(Register selector) =>
        _pllStable.Value ? PllOutput : throw selector.Error("selects the PLL before it is stable");

    private double PllInput => Crystal / (_pll[1, 0] + 1);

    private double PllOutput => PllInput * (_pll[13, 8] + 1) / 2;

    private void RunPll(Register stop)
    {
        if (!stop[0])
        {
            SelectCrystal(stop);
            if (PllInput < 8e6 || PllOutput is < 120e6 or > 240e6)
            {
                throw _pll.Error("puts the PLL outside 8 to 24 MHz in and 120 to 240 MHz out");
            }
        }

        _pllStable.Follow(!stop[0]);
    }
}
