using MotorControl.Hal;
using MotorControl.Simulation.Boards;
using MotorControl.Simulation.Renesas;
using static System.BitConverter;

namespace MotorControl.Cli.Export;

/// <summary>Carries out an exported drive's calls on a simulated board: by its roles if it is ideal, and else by its registers.</summary>
internal sealed class BoardPort(VirtualBoard board)
{
    // A chip's own driver must never be made, since the exported one sets the chip up.
    private readonly ForwardingBoard _roles = board is VirtualChip ? default : new(board.Driver);
    private readonly VirtualChip? _chip = board as VirtualChip;

    public void Serve(Call call, Span<uint> words)
    {
        switch (call)
        {
            case Call.SetDuties:
                _roles.SetDuties(Real(words[0]), Real(words[1]), Real(words[2]));
                break;
            case Call.SetLegs:
                _roles.SetLegs((LegMode)words[0], (LegMode)words[1], (LegMode)words[2]);
                break;
            case Call.DisableOutputs:
                _roles.DisableOutputs();
                break;
            case Call.RefreshWatchdog:
                _roles.RefreshWatchdog();
                break;
            case Call.SetRelay:
                _roles.SetRelay(words[0] != 0);
                break;
            case Call.SetShuntSchedule:
                _roles.SetShuntSchedule(Real(words[0]), Real(words[1]), Real(words[2]), Real(words[3]), Real(words[4]));
                break;
            case Call.ReadPhaseCurrents:
                var codes = _roles.ReadPhaseCurrents();
                (words[0], words[1], words[2]) = ((uint)codes.U, (uint)codes.V, (uint)codes.W);
                break;
            case Call.ReadShunt:
                _roles.ReadShunt(out int first, out int second);
                (words[0], words[1]) = ((uint)first, (uint)second);
                break;
            case Call.ReadRotor:
                var reading = _roles.ReadRotor();
                (words[0], words[1], words[2]) = (reading.Angle, SingleToUInt32Bits(reading.Age), Flag(reading.IsValid));
                break;
            case >= Call.Write8:
                _chip!.Write(words[0], 1 << (call - Call.Write8), words[1]);
                break;
            case >= Call.Read8:
                words[0] = _chip!.Read(words[0], 1 << (call - Call.Read8));
                break;
            default:
                words[0] = Read(call);
                break;
        }
    }

    private static float Real(uint bits) => UInt32BitsToSingle(bits);

    private static uint Flag(bool value) => value ? 1u : 0u;

    private uint Read(Call call) => call switch
    {
        Call.ReadBusVoltage => (uint)_roles.ReadBusVoltage(),
        Call.IsOverCurrentLatched => Flag(_roles.IsOverCurrentLatched()),
        Call.TryClearOverCurrent => Flag(_roles.TryClearOverCurrent()),
        Call.IsOverTemperature => Flag(_roles.IsOverTemperature()),
        Call.ReadLinkCurrent => (uint)_roles.ReadLinkCurrent(),
        Call.ReadEncoderCount => _roles.ReadEncoderCount(),
        Call.ReadHallCode => (uint)_roles.ReadHallCode(),
        Call.ReadCaptureTimer => _roles.ReadCaptureTimer(),
        Call.ReadLastEdgeTime => _roles.ReadLastEdgeTime(),
        Call.TakeComparatorEdges => (uint)_roles.TakeComparatorEdges(),
        Call.ReadComparatorLevels => (uint)_roles.ReadComparatorLevels(),
        _ => throw new ArgumentOutOfRangeException(nameof(call)),
    };
}
