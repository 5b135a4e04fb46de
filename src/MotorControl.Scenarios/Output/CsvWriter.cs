using System.Globalization;
using System.Text;
using MotorControl.Scenarios.Input;

namespace MotorControl.Scenarios.Output;

/// <summary>Writes a long table of numbers as UTF-8, in any locale, without allocating.</summary>
/// <remarks>The runtime's number formatting would cost several times the simulation that a trace records.</remarks>
internal sealed class CsvWriter
{
    private const int LongestCell = 64;
    private const int MostDecimals = 18;

    private static readonly double[] _powersOfTen = [.. Enumerable.Range(0, MostDecimals + 1).Select(n => Math.Round(Math.Pow(10, n)))];

    private readonly Stream _stream;
    private readonly byte[] _buffer = new byte[1 << 16];
    private int _length;

    public CsvWriter(Stream stream, IEnumerable<string> columns)
    {
        _stream = stream;
        stream.Write(Encoding.UTF8.GetBytes(string.Join(',', columns.Select(UserText.ForCsv)) + "\n"));
    }

    /// <summary>Writes a cell rounded to some significant digits, at most 15. NaN is an empty cell.</summary>
    public void Write(double value, int digits = 7)
    {
        var cell = NextCell();
        EndCell(double.IsNaN(value) ? 0 : Format(value, digits, cell));
    }

    /// <summary>Writes a short word of the tool's own.</summary>
    public void Write(ReadOnlySpan<byte> word)
    {
        word.CopyTo(NextCell());
        EndCell(word.Length);
    }

    public void EndRow() => _buffer[_length - 1] = (byte)'\n';

    public void Flush()
    {
        _stream.Write(_buffer, 0, _length);
        _length = 0;
    }

    private static int Format(double value, int digits, Span<byte> cell)
    {
        if (value == 0)
        {
            cell[0] = (byte)'0';
            return 1;
        }

        // 1233 / 4096 is log10(2), so this is the decimal exponent or one below it.
        double size = Math.Abs(value);
        int exponent = (((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) * 1233) >> 12;
        int decimals = Math.Max(0, digits - 1 - exponent);
        if (decimals > MostDecimals || size >= 1e15)
        {
            ReadOnlySpan<char> format = ['G', (char)('0' + (digits / 10)), (char)('0' + (digits % 10))];
            value.TryFormat(cell, out int written, format, CultureInfo.InvariantCulture);
            return written;
        }

        decimals -= decimals > 0 && size * _powersOfTen[decimals] >= _powersOfTen[digits] ? 1 : 0;
        ulong scaled = (ulong)(long)((size * _powersOfTen[decimals]) + 0.5);
        while (decimals > 0 && scaled % 10 == 0)
        {
            scaled /= 10;
            decimals--;
        }

        int sign = value < 0 ? 1 : 0;
        cell[0] = (byte)'-';
        var text = cell[sign..];
        scaled.TryFormat(text, out int count, default, CultureInfo.InvariantCulture);
        if (decimals == 0)
        {
            return sign + count;
        }

        // Move the decimals right, to make room for the point and any leading zeros.
        int point = Math.Max(1, count - decimals);
        int end = point + 1 + decimals;
        for (int i = 1; i <= decimals; i++)
        {
            text[end - i] = i <= count ? text[count - i] : (byte)'0';
        }

        text[0] = count > decimals ? text[0] : (byte)'0';
        text[point] = (byte)'.';
        return sign + end;
    }

    private Span<byte> NextCell()
    {
        if (_length > _buffer.Length - LongestCell)
        {
            Flush();
        }

        return _buffer.AsSpan(_length, LongestCell - 1);
    }

    private void EndCell(int length)
    {
        _buffer[_length + length] = (byte)',';
        _length += length + 1;
    }
}
