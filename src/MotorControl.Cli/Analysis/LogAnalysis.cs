using System.Numerics.Tensors;
using MotorControl.Batch;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;

namespace MotorControl.Cli.Analysis;

/// <summary>Takes a log through the batch kernels in one pass, a block at a time.</summary>
internal sealed class LogAnalysis
{
    private readonly SampleBlocks _samples;
    private readonly HarmonicMeter _harmonics;
    private readonly Channel[] _phases;
    private readonly Channel[] _derived;
    private readonly Channel[] _all;

    public LogAnalysis(SampleBlocks samples)
    {
        _samples = samples;
        _harmonics = new HarmonicMeter(samples.Phases.Length);
        string[] axes = samples.HasAngle ? ["d", "q"] : ["alpha", "beta"];
        string[] derived = [$"i_{axes[0]}", $"i_{axes[1]}", $"v_{axes[0]}", $"v_{axes[1]}", "power_w", "reactive_var"];
        _phases = samples.OnlyPhase is { } only
            ? [new Channel(only, samples.Phases[0])]
            : [.. samples.Phases.Select((values, i) => new Channel($"{"iv"[i / 3]}_{"uvw"[i % 3]}", values))];
        int count = samples.OnlyPhase is not null ? 0 : samples.HasVoltages ? 6 : 2;
        _derived = [.. derived.Take(count).Select(name => new Channel(name, new float[SampleBlocks.Size]))];
        _all = [.. _derived, .. _phases];
        Envelope = new Envelope(["t_s", .. _all.Select(signal => signal.Name)]);
    }

    public Envelope Envelope { get; }

    /// <summary>Gets the only current, or else the three currents and then any three voltages.</summary>
    public IReadOnlyList<Channel> Phases => _phases;

    /// <summary>Gets the current's two axes, and with voltages their two axes and the active and reactive power.</summary>
    public IReadOnlyList<Channel> Derived => _derived;

    /// <summary>Reads the whole log and writes the derived signals. Gives the harmonics, or null if no stretch was steady.</summary>
    public Spectrum? Run(EvenRows rows, Stream trace, Action afterBlock)
    {
        int written = Math.Max(1, _derived.Length);
        var csv = new CsvWriter(trace, ["t_s", .. _all.Take(written).Select(signal => signal.Name)]);
        double[] row = new double[1 + _all.Length];
        while (_samples.Read(rows))
        {
            int length = _samples.Length;
            Derive(length);
            _harmonics.Add(_samples.Phases, length);
            Array.ForEach(_all, signal => signal.Accumulate(length));
            for (int n = 0; n < length; n++)
            {
                csv.Write(row[0] = _samples.Times[n], 15);
                for (int i = 0; i < _all.Length; i++)
                {
                    row[i + 1] = _all[i].Block[n];
                }

                for (int i = 1; i <= written; i++)
                {
                    csv.Write(row[i], 6);
                }

                csv.EndRow();
                Envelope.Add(row);
            }

            afterBlock();
        }

        csv.Flush();
        return _harmonics.Finish();
    }

    private void Derive(int length)
    {
        for (int set = 0; set < _phases.Length / 3; set++)
        {
            if (_samples.HasAngle)
            {
                BatchTransforms.ClarkePark(
                    In(set, 0), In(set, 1), In(set, 2), _samples.Angles.AsSpan(0, length), Out(2 * set), Out((2 * set) + 1));
            }
            else
            {
                BatchTransforms.Clarke(In(set, 0), In(set, 1), In(set, 2), Out(2 * set), Out((2 * set) + 1));
            }
        }

        if (_samples.HasVoltages)
        {
            BatchMeasures.Power(Out(2), Out(3), Out(0), Out(1), Out(4), Out(5));
        }

        Span<float> In(int set, int phase) => _phases[(3 * set) + phase].Block.AsSpan(0, length);

        Span<float> Out(int index) => _derived[index].Block.AsSpan(0, length);
    }

    /// <summary>One signal's current block, and its figures so far.</summary>
    internal sealed class Channel(string name, float[] block)
    {
        private double _sum;
        private double _squares;
        private long _count;

        public string Name => name;

        public float[] Block => block;

        public double Mean => _sum / _count;

        public double Rms => Math.Sqrt(_squares / _count);

        public double Peak { get; private set; }

        public void Accumulate(int length)
        {
            ReadOnlySpan<float> values = block.AsSpan(0, length);
            _sum += TensorPrimitives.Sum(values);
            _squares += Math.Pow(BatchMeasures.Rms(values), 2) * length;
            _count += length;
            Peak = Math.Max(Peak, Math.Abs(TensorPrimitives.MaxMagnitude(values)));
        }
    }
}
