using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using MotorControl.Emulation;
using static System.FormattableString;

namespace MotorControl.Budgets;

/// <summary>Shows where the instructions of a handler's worst call went.</summary>
internal static partial class Profile
{
    public static void Write(TextWriter output, FirmwareImage image, HandlerRun run, bool listing)
    {
        var steps = run.Record.WorstPath
            .SelectMany(block => block.Instructions.Select(each => (each.Address, Method: Shorten(image.NameAt(block.Start)))))
            .ToList();
        Dictionary<uint, string> text = Disassemble(image);
        output.WriteLine(Invariant($"{run.Name}: {steps.Count} instructions in {run.Scenario} at {run.Record.WorstTime:0.######} s"));
        foreach (var method in steps.CountBy(step => step.Method).OrderByDescending(pair => pair.Value))
        {
            output.WriteLine(Invariant($"{method.Value,6}  {method.Key}"));
        }

        var kinds = steps.Where(step => text.ContainsKey(step.Address)).CountBy(step => text[step.Address].Split(' ', '.')[0]);
        output.WriteLine(
            "        " + string.Join(", ", kinds.OrderByDescending(pair => pair.Value).Select(pair => $"{pair.Key} {pair.Value}")));
        for (int i = 0; listing && i < steps.Count; i++)
        {
            if (i == 0 || steps[i].Method != steps[i - 1].Method)
            {
                output.WriteLine($"{steps[i].Method}:");
            }

            output.WriteLine(
                Invariant($"{i + 1,6} {steps[i].Address,6:x}  {text.GetValueOrDefault(steps[i].Address, "(install llvm to see it)")}"));
        }

        output.WriteLine();
    }

    // The SDK compiler's names spell out the assembly, the namespace and every type argument.
    private static string Shorten(string name) =>
        TypeAndMember().Match(TypeArguments().Replace(name, "")) is { Success: true } match ? $"{match.Groups[1]}.{match.Groups[2]}" : name;

    private static Dictionary<uint, string> Disassemble(FirmwareImage image)
    {
        try
        {
            string[] arguments = ["-d", "--no-show-raw-insn", "--mcpu=cortex-m33", image.Path];
            using var tool = Process.Start(new ProcessStartInfo("llvm-objdump", arguments) { RedirectStandardOutput = true })!;
            return Line().Matches(tool.StandardOutput.ReadToEnd()).ToDictionary(
                line => uint.Parse(line.Groups[1].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture),
                line => line.Groups[2].Value.Replace('\t', ' ').Trim());
        }
        catch (Win32Exception)
        {
            return [];
        }
    }

    [GeneratedRegex(@"(_\d)?<(?>[^<>]+|(?<open><)|(?<-open>>))*>")]
    private static partial Regex TypeArguments();

    [GeneratedRegex("([A-Za-z0-9]+)__(.+)$")]
    private static partial Regex TypeAndMember();

    [GeneratedRegex(@"^ *([0-9a-f]+):\s+([^<@\n]+)", RegexOptions.Multiline)]
    private static partial Regex Line();
}
