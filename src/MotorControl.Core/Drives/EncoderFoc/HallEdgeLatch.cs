using MotorControl.Numerics;

namespace MotorControl.Drives;

/// <summary>
/// Notes the encoder's angle at each Hall edge. It runs in the current interrupt, so an edge is placed to within one period.
/// </summary>
internal struct HallEdgeLatch()
{
    public const int CodePairs = 64;

    /// <summary>
    /// The latest edge, in one word so that it is read whole: the angle, with the old and the new code in its lowest bits. It is
    /// zero until the first code has been read.
    /// </summary>
    public uint Edge;

    // No code yet. Zero would be one, if the sensors are 60° apart.
    private int _code = -1;
    private int _candidate = -1;
    private Angle _candidateAngle;

    public static int NewCodeOf(uint edge) => (int)edge & 7;

    public static int OldCodeOf(uint edge) => (int)(edge >> 3) & 7;

    /// <summary>Takes one sample. A code counts once it has been read twice running, so one bad sample is ridden through.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Step(int code, Angle encoder)
    {
        if (code != _candidate)
        {
            _candidate = code;
            _candidateAngle = encoder;
        }
        else if (code != _code)
        {
            Edge = (_candidateAngle.Raw & ~(CodePairs - 1u)) | (uint)((_code << 3) | code);
            _code = code;
        }
    }
}
