namespace MotorControl.Estimation;

/// <summary>Averages a current sensor's codes while no current flows. It holds state; the default value is empty.</summary>
[Stateful]
public struct OffsetCalibrator
{
    /// <summary>The most samples that are averaged. Their sum stays exact in an integer.</summary>
    public const int MaxSamples = 16384;

    private int _first;
    private int _sum; // Of differences from the first sample.
    private int _lowest;
    private int _highest;

    /// <summary>Gets the number of valid samples so far.</summary>
    public int Samples { readonly get; private set; }

    /// <summary>Gets the mean code. A constant input gives exactly that code.</summary>
    public readonly float Mean => Samples == 0 ? 0f : _first + ((float)_sum / Samples);

    /// <summary>Gets the highest code less the lowest. It is large if a current was flowing.</summary>
    public readonly int Spread => _highest - _lowest;

    /// <summary>Takes one sample.</summary>
    /// <param name="code">A code of up to 16 bits. A negative one, from a converter that is not ready, empties the calibrator.</param>
    [MethodImpl(NoInlining)]
    public void Add(int code)
    {
        if (code < 0)
        {
            this = default;
        }
        else if (Samples < MaxSamples)
        {
            _first = Samples == 0 ? code : _first;
            int difference = code - _first;
            _lowest = difference < _lowest ? difference : _lowest;
            _highest = difference > _highest ? difference : _highest;
            _sum += difference;
            Samples++;
        }
    }
}
