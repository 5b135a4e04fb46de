using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace MotorControl.Scenarios.Input;

/// <summary>The one place where users' files are opened and decoded.</summary>
/// <remarks>
/// Keys, numbers and separators are ASCII, so a wrong guess between the two legacy code pages can only change how a comment or a
/// name is shown.
/// </remarks>
internal static class TextFile
{
    private const int SampleBytes = 1 << 16;

    private static readonly Encoding _windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private static readonly Encoding _shiftJis = CodePagesEncodingProvider.Instance.GetEncoding(
        932, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"))!;

    /// <summary>Reads a small file whole. It may be a pipe.</summary>
    public static string ReadAll(string path, int maxBytes)
    {
        using var file = OpenBytes(path);
        byte[] bytes = new byte[file.CanSeek && file.Length is > 0 and var length && length <= maxBytes ? length + 1 : maxBytes + 1];
        int count = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (count > maxBytes)
        {
            throw new Origin(path).Error($"The file is larger than the limit of {maxBytes >> 20} MiB.");
        }

        using var reader = new StreamReader(new MemoryStream(bytes, 0, count), Detect(bytes.AsSpan(0, count), path));
        return reader.ReadToEnd();
    }

    /// <summary>Opens a large file, judging its encoding from the start.</summary>
    public static StreamReader Open(string path)
    {
        var file = OpenBytes(path);
        try
        {
            if (!file.CanSeek)
            {
                throw new Origin(path).Error("A table cannot be a pipe. Save it to a file first.");
            }

            byte[] sample = new byte[SampleBytes];
            int count = file.ReadAtLeast(sample, sample.Length, throwOnEndOfStream: false);
            file.Position = 0;
            return new StreamReader(file, Detect(sample.AsSpan(0, count), path), detectEncodingFromByteOrderMarks: true, SampleBytes);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static FileStream OpenBytes(string path)
    {
        if (Directory.Exists(path))
        {
            throw new Origin(path).Error("This is a folder, where a file is needed.");
        }

        try
        {
            // A spreadsheet or a logger may still hold the file open.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new Origin(path.Length == 0 ? "\"\"" : path).Error("There is no such file.");
        }
    }

    private static Encoding Detect(ReadOnlySpan<byte> bytes, string path)
    {
        if (bytes is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..])
        {
            // StreamReader follows the byte-order mark.
            return Encoding.UTF8;
        }

        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
        {
            throw new Origin(path).Error("This is a workbook or an archive, not text. Save it as CSV, or unpack it.");
        }

        if (bytes.Contains((byte)0))
        {
            return Utf16WithoutMark(bytes) ?? throw new Origin(path).Error("This is not a text file: it holds zero bytes.");
        }

        var utf8 = Utf8.ToUtf16(bytes, new char[bytes.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false);
        return utf8 != OperationStatus.InvalidData ? Encoding.UTF8 : LooksJapanese(bytes) ? _shiftJis : _windows1252;
    }

    // In mostly ASCII text every other byte is zero.
    private static Encoding? Utf16WithoutMark(ReadOnlySpan<byte> bytes)
    {
        Span<int> zeros = [0, 0];
        for (int i = 0; i < bytes.Length; i++)
        {
            zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
        }

        int many = bytes.Length / 4;
        return (zeros[0] > many, zeros[1] > many) switch
        {
            (false, true) => Encoding.Unicode,
            (true, false) => Encoding.BigEndianUnicode,
            _ => null,
        };
    }

    // An accented letter and its neighbour can pass for one kanji, but hardly for two in a row, or for kana or a full-width sign.
    private static bool LooksJapanese(ReadOnlySpan<byte> bytes)
    {
        string text = _shiftJis.GetString(bytes).TrimEnd('\uFFFD');
        return !text.Contains('\uFFFD', StringComparison.Ordinal)
            && (text.Any(each => each is '°' or (>= '\u0391' and <= '\u30FF') or (>= '\uFF01' and <= '\uFF5E'))
                || text.Zip(text.Skip(1)).Any(pair => IsKanji(pair.First) && IsKanji(pair.Second)));

        static bool IsKanji(char each) => each is >= '\u4E00' and <= '\u9FFF';
    }
}
