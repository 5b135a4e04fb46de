using System.Text.RegularExpressions;
using MotorControl.Scenarios.Input;

namespace MotorControl.Cli.Imports;

/// <summary>The macros that a C header leaves defined, once its comments and the branches that are not compiled are gone.</summary>
/// <remarks>It follows no <c>#include</c>, so it never guesses at a value that another header would give.</remarks>
internal sealed partial class CHeader
{
    private const int MostTokens = 10_000;

    private readonly Dictionary<string, Macro> _macros = [];
    private readonly Stack<Condition> _conditions = new();
    private readonly List<string> _selectors = [];

    /// <summary>Reads a header.</summary>
    /// <param name="text">Its text.</param>
    /// <param name="path">Its name in messages.</param>
    /// <param name="defines">Macros from the command line, as NAME or NAME=VALUE.</param>
    /// <param name="matters">Says which macros will be asked for. A condition that guards none of them need not be understood.</param>
    public CHeader(string text, string path, IEnumerable<string> defines, Func<string, bool> matters)
    {
        foreach (string[] define in defines.Select(each => each.Split('=', 2, StringSplitOptions.TrimEntries)))
        {
            _macros[define[0]] = new Macro(define.ElementAtOrDefault(1) ?? "1", new Origin($"--define {define[0]}"));
        }

        // Comments keep their line ends, so that lines keep their numbers.
        string[] lines = StringOrComment()
            .Replace(text, match => match.Value[0] == '"' ? match.Value : " " + new string('\n', match.ValueSpan.Count('\n')))
            .Split('\n');
        for (int number = 0; number < lines.Length; number++)
        {
            var origin = new Origin(path, number + 1);
            int first = number;
            while (lines[number].TrimEnd().EndsWith('\\') && number + 1 < lines.Length)
            {
                number++;
            }

            string joined = string.Concat(lines[first..(number + 1)].Select(line => line.TrimEnd().TrimEnd('\\')));
            if (Directive().Match(joined) is { Success: true } match)
            {
                Obey(match.Groups["word"].Value, match.Groups["rest"].Value.Trim(), origin, matters);
            }
        }

        if (_conditions.TryPeek(out var open))
        {
            throw open.Origin.Error("This #if has no #endif.");
        }
    }

    /// <summary>Gets the undefined macros that were tested around a definition that matters.</summary>
    public IEnumerable<string> UndefinedSelectors => _selectors.Distinct().Where(name => !Has(name));

    private bool IsCompiled => _conditions.All(condition => condition.IsTaken);

    /// <summary>Gives a macro's value, or null if it is not defined.</summary>
    public double? this[string name]
    {
        get
        {
            if (!_macros.TryGetValue(name, out var macro))
            {
                return null;
            }

            try
            {
                return macro.Rival is { } rival
                    ? throw macro.Origin.Error($"{name} is defined again, with another value than at {rival}. Remove one.")
                    : CExpression.Evaluate(Expand(name));
            }
            catch (FormatException why)
            {
                throw macro.Origin.Error($"{name} is {UserText.Quote(macro.Body)}, which cannot be worked out: {why.Message}.");
            }
        }
    }

    public bool Has(string name) => _macros.ContainsKey(name);

    private void Obey(string word, string rest, Origin origin, Func<string, bool> matters)
    {
        switch (word)
        {
            case "if" or "ifdef" or "ifndef":
                _conditions.Push(_conditions.Count < 4 * Limits.Nesting
                    ? new Condition(origin, IsCompiled)
                    : throw origin.Error($"Conditions are nested deeper than the limit of {4 * Limits.Nesting}."));
                Test(word switch { "ifdef" => $"defined {rest}", "ifndef" => $"!defined {rest}", _ => rest }, origin);
                break;
            case "elif" or "else" or "endif" when _conditions.Count == 0:
                throw origin.Error($"This #{word} has no #if.");
            case "elif" or "else":
                Test(word == "else" ? "1" : rest, origin);
                break;
            case "endif":
                _conditions.Pop();
                break;
            case "undef" when IsCompiled:
                _macros.Remove(rest);
                break;
            case "define":
                string name = Token().Match(rest).Value;
                Define(name, rest[name.Length..], origin, matters(name));
                break;
        }
    }

    private void Define(string name, string body, Origin origin, bool matters)
    {
        foreach (var condition in _conditions.Where(condition => matters && condition.IsReached))
        {
            _selectors.AddRange(condition.Refusal is null ? condition.Undefined : throw condition.Refusal);
        }

        if (IsCompiled)
        {
            var earlier = _macros.GetValueOrDefault(name);
            _macros[name] = new Macro(body.Trim(), origin)
            {
                TakesArguments = body.StartsWith('('),
                Rival = earlier is null || earlier.Body == body.Trim() ? earlier?.Rival : earlier.Origin,
                IsUncertain = _conditions.Any(condition => condition.Refusal is not null),
            };
        }
    }

    // Starts a branch of the innermost condition.
    private void Test(string expression, Origin origin)
    {
        var condition = _conditions.Peek();
        condition.IsTaken = false;
        if (!condition.IsReached || condition.WasTaken)
        {
            return;
        }

        try
        {
            condition.IsTaken = CExpression.Evaluate(Expand(Defined().Replace(expression, match =>
            {
                string name = match.Groups["name"].Value;
                condition.Undefined.AddRange(Has(name) ? [] : [name]);
                return Has(name) ? " 1 " : " 0 ";
            }))) != 0;
        }
        catch (FormatException why)
        {
            condition.IsTaken = true;
            condition.Refusal = origin.Error($"The motor depends on this condition, which cannot be worked out: {why.Message}.");
        }

        condition.WasTaken = condition.IsTaken;
    }

    private List<string> Expand(string expression)
    {
        List<string> tokens = [];
        var pending = new Stack<string>(Token().Matches(expression).Select(match => match.Value).Reverse());
        for (int count = 0; pending.TryPop(out string? token); count++)
        {
            if (!_macros.TryGetValue(token, out var macro))
            {
                tokens.Add(token);
                continue;
            }

            if (macro.TakesArguments || macro.IsUncertain || count > MostTokens)
            {
                throw new FormatException(macro.TakesArguments ? $"{token} takes arguments"
                    : macro.IsUncertain ? $"{token} depends on a condition that is not known"
                    : $"{token} expands without end");
            }

            Token().Matches(macro.Body).Reverse().ToList().ForEach(match => pending.Push(match.Value));
            count += macro.Body.Length;
        }

        return tokens;
    }

    [GeneratedRegex("""
        "(?:[^"\\\n]|\\.)*"|//.*|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/
        """, RegexOptions.NonBacktracking)]
    private static partial Regex StringOrComment();

    [GeneratedRegex(@"^\s*#\s*(?<word>[a-z]+)(?<rest>.*)$")]
    private static partial Regex Directive();

    [GeneratedRegex(@"\bdefined\b\s*(?:\(\s*(?<name>\w+)\s*\)|(?<name>\w+))")]
    private static partial Regex Defined();

    [GeneratedRegex(@"\.?\d(?:[eE][-+]|[\w.])*|\w+|[=!<>]=|&&|\|\||\S")]
    private static partial Regex Token();

    private sealed record Macro(string Body, Origin Origin)
    {
        public bool TakesArguments { get; init; }

        /// <summary>Gets where it was defined before with another body, if it was.</summary>
        public Origin? Rival { get; init; }

        /// <summary>Gets whether a condition around it could not be worked out.</summary>
        public bool IsUncertain { get; init; }
    }

    /// <summary>An <c>#if</c> with all its branches. One that is not reached lies in a branch that is not compiled.</summary>
    private sealed record Condition(Origin Origin, bool IsReached)
    {
        public bool IsTaken { get; set; }

        public bool WasTaken { get; set; }

        public Exception? Refusal { get; set; }

        public List<string> Undefined { get; } = [];
    }
}
