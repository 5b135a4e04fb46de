namespace MotorControl.Emulation.Processor;

/// <summary>Reads the words that the minimal runtime keeps at the symbol MotorControlRuntime.</summary>
internal sealed class RuntimeState(EmulatedProcessor cpu)
{
    private const string Symbol = "MotorControlRuntime";
    private const uint Cause = 0, Origin = 4, Thrown = 8, HeapNext = 12;

    // A program in another language has no such words.
    private readonly uint? _address = cpu.Image.Has(Symbol) ? cpu.Image.AddressOf(Symbol) : null;

    public int HeapUsed => _address is null ? 0 : (int)(Word(HeapNext) - cpu.Image.AddressOf("__heap_start"));

    /// <returns>Why the image has halted, or null if it has not.</returns>
    public string? DescribeHalt()
    {
        if (Word(Cause) == 0)
        {
            return null;
        }

        // The origin is a return address, which may be just past the end of the method that made the call.
        string origin = cpu.Image.NameAt((Word(Origin) & ~1u) - 2);
        return Halted(Word(Cause) switch
        {
            1 => "it has no handler for an interrupt that was raised",
            2 => $"{origin} threw {ThrownType()}",
            3 => "an index was out of range",
            4 => "an integer overflowed or was divided by zero",
            5 => "it ran out of RAM for new objects",
            6 => "Main returned",
            _ => "it made an invalid cast, or read a nullable value that was null",
        });
    }

    public string DescribeFault(string fault, uint address) => Word(Cause) == 0
        ? $"The firmware faulted in {cpu.Image.NameAt(address)}, and its fault handler failed too: {fault}."
        : Halted($"the processor faulted in {cpu.Image.NameAt(address)}, by a bad address, a bad instruction or a full stack ({fault})");

    private static string Halted(string reason) => $"The firmware turned its outputs off and halted: {reason}.";

    // An object starts with the address of its type, whose symbol ends in the type's name.
    private string ThrownType() => Word(Thrown) == 0 ? "null" : cpu.Image.NameAt(cpu.At<uint>(Word(Thrown))).Split('_')[^1];

    private uint Word(uint offset) => _address is { } start ? cpu.At<uint>(start + offset) : 0;
}
