using System.Globalization;
using System.Text;
using MotorControl.Translator.Metadata;

namespace MotorControl.Translator.C;

/// <summary>Spells constants so that every C compiler reads the same bits.</summary>
internal static class Literals
{
    public static string Integer(Int128 value, Primitive type)
    {
        // Masks and addresses read better in hexadecimal.
        bool isMask =
            value > 255 && (!type.IsSigned || Int128.IsPow2(value + 1) || (value > 0xFFFF && value % 256 == 0 && value % 100 != 0));
        string digits = isMask
            ? "0x" + ((ulong)value).ToString("X", CultureInfo.InvariantCulture)
            : value.ToString(CultureInfo.InvariantCulture);
        return type switch
        {
            _ when type == Primitive.Boolean => value == 0 ? "false" : "true",
            { Size: null } => $"({type.CName}){Integer(value, type.IsSigned ? Primitive.Int32 : Primitive.UInt32)}",
            { Size: >= 4, IsSigned: true } when value == type.Min => type.Size == 8 ? "INT64_MIN" : "INT32_MIN",
            { Size: 8 } => $"{(value < 0 ? "-" : "")}{(type.IsSigned ? "" : "U")}INT64_C({digits.TrimStart('-')})",
            { Size: 4, IsSigned: false } => digits + "u",
            _ => digits,
        };
    }

    /// <returns>Whether a float has a decimal form. C99 has none for NaN or infinity, and some compilers flush a denormal.</returns>
    public static bool IsOrdinary(float value) => float.IsNormal(value) || value == 0f;

    public static string Float(float value)
    {
        if (!IsOrdinary(value))
        {
            return $"mc_from_bits({Integer(BitConverter.SingleToUInt32Bits(value), Primitive.UInt32)})";
        }

        string digits = value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
        return digits + (digits.AsSpan().ContainsAny('.', 'e') ? "f" : ".0f");
    }

    /// <returns>A string literal of the UTF-8 bytes. A question mark is escaped, since two of them can start a trigraph.</returns>
    public static string Quote(string text) => '"' + string.Concat(Encoding.UTF8.GetBytes(text).Select(each => each switch
    {
        (byte)'"' or (byte)'\\' or (byte)'?' => "\\" + (char)each,
        >= 32 and < 127 => ((char)each).ToString(),
        _ => "\\" + Convert.ToString(each, 8).PadLeft(3, '0'),
    })) + '"';

    public static string Character(char value) =>
        value is >= ' ' and <= '~' and not ('\'' or '\\' or ',') ? $"'{value}'" : Integer(value, Primitive.Char);

    /// <returns>Text that cannot end or start a comment.</returns>
    public static string Comment(string text) =>
        $"/* {text.Replace("*/", "* /", StringComparison.Ordinal).Replace("/*", "/ *", StringComparison.Ordinal)} */";
}
