namespace MotorControl.Scenarios.Reports;

/// <summary>Keeps a table of any length for plotting, in fixed memory.</summary>
/// <remarks>
/// A short table is kept whole. Of a longer one, each stretch of rows keeps every column's lowest and highest value in the order in
/// which they came, so that no spike is lost. The first column is time.
/// </remarks>
internal sealed class Envelope
{
    private readonly string[] _names;
    private readonly double[] _points;
    private readonly Extremes[] _stretch;
    private int _count;
    private long _pending;

    /// <summary>Makes an empty one that keeps at most <paramref name="capacity"/> points a column, a multiple of four.</summary>
    public Envelope(IEnumerable<string> columns, int capacity = 16384)
    {
        _names = [.. columns];
        _points = new double[capacity * _names.Length];
        _stretch = new Extremes[_names.Length];
    }

    public IReadOnlyList<string> Columns => _names;

    /// <summary>Gets how many rows one pair of points stands for. While it is 2, nothing has been dropped.</summary>
    public long RowsPerPair { get; private set; } = 2;

    public void Add(ReadOnlySpan<double> row)
    {
        var stretch = _stretch.AsSpan();
        for (int i = 0; i < stretch.Length; i++)
        {
            stretch[i].Take(row[i], _pending == 0);
        }

        if (++_pending == RowsPerPair)
        {
            Keep();
            _pending = 0;
            if (_count * _names.Length == _points.Length)
            {
                Halve();
            }
        }
    }

    public double[] this[string column]
    {
        get
        {
            int index = Array.IndexOf(_names, column);
            var kept = Enumerable.Range(0, _count).Select(point => _points[(point * _names.Length) + index]);
            double[] rest = [_stretch[index].Earlier, _stretch[index].Later];
            return [.. kept, .. rest.Take((int)Math.Min(_pending, 2))];
        }
    }

    private void Keep()
    {
        for (int i = 0; i < _names.Length; i++)
        {
            _points[(_count * _names.Length) + i] = _stretch[i].Earlier;
            _points[((_count + 1) * _names.Length) + i] = _stretch[i].Later;
        }

        _count += 2;
    }

    private void Halve()
    {
        int total = _count;
        _count = 0;
        for (int point = 0; point < total; point++)
        {
            for (int i = 0; i < _names.Length; i++)
            {
                _stretch[i].Take(_points[(point * _names.Length) + i], point % 4 == 0);
            }

            if (point % 4 == 3)
            {
                Keep();
            }
        }

        RowsPerPair *= 2;
    }

    private struct Extremes
    {
        private double _low;
        private double _high;
        private bool _highIsLater;

        public readonly double Earlier => _highIsLater ? _low : _high;

        public readonly double Later => _highIsLater ? _high : _low;

        public void Take(double value, bool first)
        {
            if (first || double.IsNaN(_low))
            {
                _low = _high = value;
            }
            else if (value > _high)
            {
                (_high, _highIsLater) = (value, true);
            }
            else if (value < _low)
            {
                (_low, _highIsLater) = (value, false);
            }
        }
    }
}
