namespace MotorControl.Scenarios.Tables;

/// <summary>Gives text whose columns are set apart by runs of spaces as text with one tab between them.</summary>
internal sealed class SpacedText(TextReader text) : TextReader
{
    private bool _inLine;
    private bool _afterGap;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = 0;
        while (count < buffer.Length && text.Peek() is >= 0 and var next)
        {
            if (next is ' ' or '\t')
            {
                _afterGap = _inLine;
                text.Read();
                continue;
            }

            _inLine = next is not ('\r' or '\n');
            buffer[count++] = _afterGap && _inLine ? '\t' : (char)text.Read();
            _afterGap = false;
        }

        return count;
    }
}
