namespace MotorControl.Scenarios.Input;

/// <summary>Finds the word that the user probably meant.</summary>
internal static class Spelling
{
    private const int LongestWord = 80;

    /// <summary>Gives " Did you mean x?", or nothing if no candidate is near.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is { } nearest ? $" Did you mean {nearest}?" : "";

    /// <summary>Gives a suggestion if there is one, and then all the candidates.</summary>
    public static string Offer(string word, IReadOnlyCollection<string> candidates) =>
        $"{Suggest(word, candidates)} The choices are: {string.Join(", ", candidates)}.";

    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        if (word.Length > LongestWord)
        {
            return null;
        }

        string typed = word.ToLowerInvariant();
        return candidates
            .Select(candidate => (Word: candidate, Cost: Cost(typed, candidate.ToLowerInvariant())))
            .Where(each => each.Cost <= 0.5)
            .OrderBy(each => each.Cost)
            .Select(each => each.Word)
            .FirstOrDefault();
    }

    // A forgotten or wrong unit (resistance, bus_voltage) is a likelier slip than its many changed letters suggest.
    private static double Cost(string typed, string candidate)
    {
        double edits = (double)Distance(typed, candidate) / Math.Max(1, Math.Max(typed.Length, candidate.Length));
        bool sameStart = typed.Split('_')[0] == candidate.Split('_')[0];
        return sameStart ? edits * 0.6 : edits;
    }

    // Edit distance in which swapping two neighbours counts once.
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                cost[i, j] = Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
