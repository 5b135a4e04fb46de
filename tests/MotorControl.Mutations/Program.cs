using System.Diagnostics;
using MotorControl.Mutations;

try
{
    List<Mutation> all = Mutation.ReadAll();
    List<Mutation> chosen = all.FindAll(mutation => args.Length == 0
        || args.Any(words => $"{mutation.Name} {mutation.File} {mutation.Killer}".Contains(words, StringComparison.OrdinalIgnoreCase)));
    if (chosen.Count == 0)
    {
        throw new InvalidDataException("No mutation has those words in its name, file or killer.");
    }

    var core = new MutatedCore(chosen);
    TestCase[] tests = TestCase.LoadAll();
    ILookup<Mutation, TestCase> killers = (
        from mutation in chosen
        from test in tests
        where mutation.IsKilledBy(test.Class, test.Method.Name)
        select (mutation, test)).ToLookup(pair => pair.mutation, pair => pair.test);

    HashSet<TestCase> broken = [];
    foreach (TestCase test in killers.SelectMany(group => group).Distinct())
    {
        if (test.Run() is { } failure)
        {
            broken.Add(test);
            Console.WriteLine($"FAILED with no mutation: {test.Name}\n{failure}");
        }
    }

    int killed = 0;
    foreach (Mutation mutation in chosen)
    {
        core.Activate(mutation);
        var clock = Stopwatch.StartNew();
        TestCase? killer = killers[mutation].Except(broken).FirstOrDefault(test => test.Run() is not null);
        killed += killer is null ? 0 : 1;
        Console.WriteLine(killer is null
            ? $"SURVIVED  {mutation.Name} ({killers[mutation].Except(broken).Count()} passing tests match {mutation.Killer})"
            : $"killed    {mutation.Name} ({killer.Name}, {clock.ElapsedMilliseconds} ms)");
    }

    Console.WriteLine($"{killed} of {chosen.Count} mutants were killed, and {broken.Count} tests failed with no mutation.");
    return killed == chosen.Count && broken.Count == 0 ? 0 : 1;
}
catch (Exception problem) when (problem is InvalidDataException or TimeoutException or FileNotFoundException)
{
    Console.Error.WriteLine($"FAILED: {problem.Message}");
    return 1;
}
