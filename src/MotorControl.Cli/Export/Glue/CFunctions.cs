using static System.BitConverter;
using static MotorControl.Cli.Export.Recorder;

namespace MotorControl.Cli.Export.Glue;

/// <summary>The functions that C supplies. Their signatures and summaries go into the header.</summary>
/// <remarks>The bodies are never translated. They run on .NET while the self-test is recorded.</remarks>
internal static unsafe class CFunctions
{
    /// <summary>Sets the three duties, from 0 to 1, from the start of the next carrier period. It never turns an output on.</summary>
    public static void SetDuties(void* context, float u, float v, float w) => Send(Call.SetDuties, Bits(u), Bits(v), Bits(w));

    /// <summary>
    /// Sets what each leg does, as one of the LEG_MODE values, at the latest from the start of the next carrier period. Only this turns
    /// outputs on. The duties are set after it, in the same interrupt.
    /// </summary>
    public static void SetLegs(void* context, int u, int v, int w) => Send(Call.SetLegs, (uint)u, (uint)v, (uint)w);

    /// <summary>Turns all six gates off at once. Any context may call it, so it must not read, modify and write shared state.</summary>
    public static void DisableOutputs(void* context) => Send(Call.DisableOutputs);

    /// <summary>Returns the converter's latest code for the bus, or a negative one if it has no valid result.</summary>
    public static int ReadBusVoltage(void* context) => (int)Send(Call.ReadBusVoltage)[0];

    /// <summary>Returns whether the over-current line has turned the gates off. Hardware must hold them off until it is cleared.</summary>
    public static bool IsOverCurrentLatched(void* context) => Send(Call.IsOverCurrentLatched)[0] != 0;

    /// <summary>Releases that latch, and leaves the outputs off. It returns false if the line is still active.</summary>
    public static bool TryClearOverCurrent(void* context) => Send(Call.TryClearOverCurrent)[0] != 0;

    /// <summary>Returns whether the power stage reports that it is too hot. A board with no such line returns false.</summary>
    public static bool IsOverTemperature(void* context) => Send(Call.IsOverTemperature)[0] != 0;

    /// <summary>Restarts the watchdog. The speed interrupt calls it, but only while the current interrupt runs too.</summary>
    public static void RefreshWatchdog(void* context) => Send(Call.RefreshWatchdog);

    /// <summary>
    /// Gives the converter's codes for the phase currents, sampled together in the middle of the low sides' on time. A negative code
    /// means that there is no valid result.
    /// </summary>
    public static void ReadPhaseCurrents(void* context, out int u, out int v, out int w)
    {
        uint[] words = Send(Call.ReadPhaseCurrents);
        (u, v, w) = ((int)words[0], (int)words[1], (int)words[2]);
    }

    /// <summary>Returns the code for the DC link's current, averaged by an analog filter, or a negative one if it is not valid.</summary>
    public static int ReadLinkCurrent(void* context) => (int)Send(Call.ReadLinkCurrent)[0];

    /// <summary>Says when each leg's pulse begins and when the shunt is sampled, as fractions of the next carrier period.</summary>
    public static void SetShuntSchedule(void* context, float riseU, float riseV, float riseW, float firstSample, float secondSample) =>
        Send(Call.SetShuntSchedule, Bits(riseU), Bits(riseV), Bits(riseW), Bits(firstSample), Bits(secondSample));

    /// <summary>Gives the codes of the shunt's two samples in the carrier period that has just ended.</summary>
    public static void ReadShunt(void* context, out int first, out int second)
    {
        uint[] words = Send(Call.ReadShunt);
        (first, second) = ((int)words[0], (int)words[1]);
    }

    /// <summary>Returns the low 16 bits of a counter of all four edges, which is never cleared and wraps freely.</summary>
    public static ushort ReadEncoderCount(void* context) => (ushort)Send(Call.ReadEncoderCount)[0];

    /// <summary>
    /// Gives the mechanical angle, of which 2^32 make a turn, and how long before the current samples it was true (s). It returns
    /// false if the angle cannot be trusted.
    /// </summary>
    public static bool ReadRotor(void* context, out uint angle, out float age)
    {
        uint[] words = Send(Call.ReadRotor);
        (angle, age) = (words[0], UInt32BitsToSingle(words[1]));
        return words[2] != 0;
    }

    /// <summary>Returns Hall 1 in bit 0, Hall 2 in bit 1 and Hall 3 in bit 2. A board without them returns 0.</summary>
    public static int ReadHallCode(void* context) => (int)Send(Call.ReadHallCode)[0];

    /// <summary>Returns the count of the free-running capture timer.</summary>
    public static uint ReadCaptureTimer(void* context) => Send(Call.ReadCaptureTimer)[0];

    /// <summary>Returns that timer's count at the latest counted edge of the encoder or, without one, at either edge of Hall 1.</summary>
    public static uint ReadLastEdgeTime(void* context) => Send(Call.ReadLastEdgeTime)[0];

    /// <summary>Returns the comparators that have switched since the last call, with U in bit 0, and clears their latches.</summary>
    public static int TakeComparatorEdges(void* context) => (int)Send(Call.TakeComparatorEdges)[0];

    /// <summary>Returns the terminals that are above half the bus now, with U in bit 0, V in bit 1 and W in bit 2.</summary>
    public static int ReadComparatorLevels(void* context) => (int)Send(Call.ReadComparatorLevels)[0];

    /// <summary>Closes the relay that bypasses the pre-charge resistor, or opens it.</summary>
    public static void SetRelay(void* context, bool closed) => Send(Call.SetRelay, closed ? 1u : 0u);

    public static byte Read8(uint address) => (byte)Send(Call.Read8, address)[0];

    public static ushort Read16(uint address) => (ushort)Send(Call.Read16, address)[0];

    public static uint Read32(uint address) => Send(Call.Read32, address)[0];

    public static void Write8(uint address, byte value) => Send(Call.Write8, address, value);

    public static void Write16(uint address, ushort value) => Send(Call.Write16, address, value);

    public static void Write32(uint address, uint value) => Send(Call.Write32, address, value);

    private static uint Bits(float value) => SingleToUInt32Bits(value);
}
