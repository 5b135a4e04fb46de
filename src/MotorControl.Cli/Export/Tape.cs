using MotorControl.Drives;

namespace MotorControl.Cli.Export;

/// <summary>The self-test's data: the steps of a run on .NET, all that the drive read, and digests of all that it wrote.</summary>
/// <remarks>
/// Numbers have seven bits to a byte, lowest first. A reading is kept as its change since the last one of its kind, with the sign in
/// bit 0. Each part ends in a check, so that the C can leave out the later ones.
/// </remarks>
/// <param name="capacity">The number of bytes after which no part is begun.</param>
internal sealed class Tape(int capacity)
{
    public const int Slots = 127;
    public const uint Multiplier = 0x9E3779B1;
    public const int Rotation = 15;
    public const int PartBytes = 8 * 1024;

    private readonly List<(byte[] Bytes, double EndTime)> _parts = [];
    private readonly List<byte> _bytes = [];
    private readonly uint[] _last = new uint[Slots];
    private readonly uint[] _status = new uint[StatusWords.Count];
    private uint _digest;

    public IReadOnlyList<(byte[] Bytes, double EndTime)> Parts => _parts;

    public bool IsFull => (long)_parts.Count * PartBytes >= capacity;

    public void Mix(uint word) => _digest = uint.RotateLeft((_digest ^ word) * Multiplier, Rotation) + 1;

    public void Begin(Step step, ulong argument = 0)
    {
        Write((uint)step);
        if (step >= Step.SetSpeed)
        {
            Write((uint)argument);
            Write((uint)(argument >> 32));
        }
    }

    public void Add(Call call, ReadOnlySpan<uint> inputs, ReadOnlySpan<uint> answers)
    {
        Mix((uint)call);
        foreach (uint input in inputs)
        {
            Mix(input);
        }

        for (int i = 0; i < answers.Length; i++)
        {
            ref uint last = ref _last[((3 * (uint)call) + (uint)i + (inputs.IsEmpty ? 0 : inputs[0])) % Slots];
            int change = (int)(answers[i] - last);
            Write((uint)((change << 1) ^ (change >> 31)));
            last = answers[i];
        }
    }

    public void AddStatus(in DriveStatus status, double time)
    {
        Begin(Step.GetStatus);
        StatusWords.Write(status, _status);
        Array.ForEach(_status, Mix);
        if (_bytes.Count >= PartBytes)
        {
            EndPart(time);
        }
    }

    public void End(in DriveStatus status, double time)
    {
        AddStatus(status, time);
        if (_bytes.Count > 0)
        {
            EndPart(time);
        }
    }

    private void EndPart(double time)
    {
        Begin(Step.Check, _digest);
        if (!IsFull)
        {
            _parts.Add(([.. _bytes], time));
        }

        _bytes.Clear();
    }

    private void Write(uint number)
    {
        for (; number > 0x7F; number >>= 7)
        {
            _bytes.Add((byte)(number | 0x80));
        }

        _bytes.Add((byte)number);
    }
}
