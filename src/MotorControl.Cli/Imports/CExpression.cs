using System.Globalization;

namespace MotorControl.Cli.Imports;

/// <summary>Works out a constant expression of C: numbers, casts, arithmetic, comparisons and logic.</summary>
internal sealed class CExpression
{
    private const int DeepestNesting = 200;

    // From the loosest to the tightest.
    private static readonly string[][] _operators = [["||"], ["&&"], ["==", "!="], ["<", ">", "<=", ">="], ["+", "-"], ["*", "/"]];

    private readonly Queue<string> _tokens;
    private int _depth;

    private CExpression(IEnumerable<string> tokens) => _tokens = new(tokens);

    /// <summary>Gives the value of tokens in which every macro has been expanded.</summary>
    /// <exception cref="FormatException">It has none. The message says why, as the end of a sentence.</exception>
    public static double Evaluate(IEnumerable<string> tokens)
    {
        var expression = new CExpression(tokens);
        double value = expression.Binary(0).Value;
        return expression._tokens.TryPeek(out string? extra) ? throw new FormatException($"{extra} is not understood") : value;
    }

    private static Number Truth(bool holds) => new(holds ? 1 : 0, IsWhole: true);

    private static Number Apply(string operation, Number left, Number right)
    {
        var (a, b, whole) = (left.Value, right.Value, left.IsWhole && right.IsWhole);
        return operation switch
        {
            "||" => Truth(a != 0 || b != 0),
            "&&" => Truth(a != 0 && b != 0),
            "==" => Truth(a == b),
            "!=" => Truth(a != b),
            "<" => Truth(a < b),
            ">" => Truth(a > b),
            "<=" => Truth(a <= b),
            ">=" => Truth(a >= b),
            "+" => new(a + b, whole),
            "-" => new(a - b, whole),
            "*" => new(a * b, whole),
            _ => new(whole ? Math.Truncate(a / b) : a / b, whole),
        };
    }

    private static Number Literal(string token)
    {
        var culture = CultureInfo.InvariantCulture;
        string digits = token.TrimEnd('u', 'U', 'l', 'L');
        return digits is ['0', 'x' or 'X', .. var hex] && uint.TryParse(hex, NumberStyles.HexNumber, culture, out uint bits)
            ? new(bits, true)
            : double.TryParse(digits.TrimEnd('f', 'F'), NumberStyles.Float, culture, out double value) && double.IsFinite(value)
                ? new(value, digits.All(char.IsAsciiDigit))
            : throw new FormatException(char.IsAsciiLetter(token[0]) || token[0] == '_'
                ? $"{token} is not defined in this file. Give it with --define {token}=VALUE"
                : $"{token} is not understood");
    }

    private string Next() => _tokens.TryDequeue(out string? token) ? token : throw new FormatException("it ends too soon");

    private void Close()
    {
        if (Next() is not ")" and var other)
        {
            throw new FormatException($"{other} is not understood");
        }
    }

    private Number Binary(int level)
    {
        if (level == _operators.Length)
        {
            return Unary();
        }

        var left = Binary(level + 1);
        while (_tokens.TryPeek(out string? operation) && _operators[level].Contains(operation))
        {
            left = Apply(Next(), left, Binary(level + 1));
        }

        return left;
    }

    private Number Unary()
    {
        string token = ++_depth <= DeepestNesting ? Next() : throw new FormatException("it is nested too deeply");
        var result = token switch
        {
            "+" => Unary(),
            "-" => Apply("-", new(0, true), Unary()),
            "!" => Truth(Unary().Value == 0),
            "(" => Bracketed(),
            _ => Literal(token),
        };
        _depth--;
        return result;
    }

    private Number Bracketed()
    {
        if (_tokens.TryPeek(out string? type) && type is "float" or "double" or "int" or "uint8_t" or "uint16_t" or "uint32_t")
        {
            Next();
            Close();
            double operand = Unary().Value;
            return type is "float" or "double" ? new(operand, false) : new(Math.Truncate(operand), true);
        }

        var inside = Binary(0);
        Close();
        return inside;
    }

    // C divides whole numbers without a remainder.
    private readonly record struct Number(double Value, bool IsWhole);
}
