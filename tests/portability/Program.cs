// Writes the bits of closed-loop traces and of the blocks' results to a folder, for .ci/check-mono to compare between runtimes.
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Versioning;
using MotorControl.Numerics;
using MotorControl.Simulation.Scenarios;
using Portability;

string folder = Directory.CreateDirectory(args[0]).FullName;
string build = typeof(Angle).Assembly.GetCustomAttribute<TargetFrameworkAttribute>().FrameworkName;
Console.WriteLine($"{build}, with floats in {(LosesOne(1e8f) ? "single" : "double")} precision");

bool passed = true;
foreach (var (name, scenario) in Runs.All())
{
    using var trace = new BitFile(Path.Combine(folder, name));
    var result = ScenarioRunner.Run(scenario, new() { Trace = trace });
    trace.Write(result.Gains.Select(gain => gain.Value).Append(result.PeakCurrent).ToArray());

    // Two motors that stand still would agree too.
    if (!result.Passed)
    {
        passed = false;
        Console.Error.WriteLine($"{name} fails: {string.Join(", ", result.Faults)} {string.Join(", ", result.Expectations)}");
    }
}

using (var blocks = new BitFile(Path.Combine(folder, "blocks")))
{
    Blocks.WriteScalars(blocks);
    Blocks.WriteBatches(blocks);
}

File.WriteAllLines(Path.Combine(folder, "messages"), Blocks.Messages());
File.WriteAllLines(Path.Combine(folder, "api"), PublicApi.Members());
return passed ? 0 : 1;

// This program is not rewritten, so it shows what the runtime does when left to itself.
[MethodImpl(MethodImplOptions.NoInlining)]
static bool LosesOne(float large) => large + 1f - large == 0f;
