using MotorControl.Hal;

namespace MotorControl.UserPlants;

/// <summary>Stands for the receive register of a serial port.</summary>
public sealed class MySpi
{
    public ushort LastFrame { get; set; }
}

#region doc:porting-rotor
// Each frame has even parity in bit 15, an error flag in bit 14, and the angle in the rest. It is latched 25 us before the currents.
public readonly struct SerialEncoder(MySpi spi) : IRotorSensor
{
    public uint RotorResolution => 1u << 18;
    public bool IsRotorAbsolute => true;

    public RotorReading ReadRotor()
    {
        uint frame = spi.LastFrame, parity = frame ^ (frame >> 8);
        parity ^= parity >> 4;
        parity ^= parity >> 2;
        parity ^= parity >> 1;
        return new(Angle: frame << 18, IsValid: (parity & 1) == 0 && (frame & 0x4000) == 0, Age: 25e-6f);
    }
}
#endregion
