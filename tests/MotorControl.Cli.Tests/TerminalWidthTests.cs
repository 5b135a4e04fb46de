using System.Text.RegularExpressions;

namespace MotorControl.Cli.Tests;

public class TerminalWidthTests : Workspace
{
    [Theory]
    [InlineData(80)]
    [InlineData(40)]
    public void Every_line_fits_and_every_number_stays_whole(int width)
    {
        string scenario = Save("servo.toml", Servo.Replace("expect = [", """
            expect = [
              { signal = "angle_error_deg", of = "mean", from_s = 0.123456, to_s = 0.198765, min = -0.000123456, max = -0.000012345 },
            """));
        string[][] commands =
        [
            ["run", scenario, "--set", "event.0.inject=over-temperature"],
            ["sweep", scenario, "--vary", "motor.resistance_ohm=0.512345,0.7", "--vary", "inverter.bus_v=23.456789,24"],
            ["analyze", Save("log.csv", "time,ia,ib\n0,1.23456e-5,-123456\n1,2.34567e-5,-234567\n")],
            ["run", scenario, "--set", "motor.kv_rpm_v=123.456"],
        ];

        foreach (string[] command in commands)
        {
            string narrow = Printed(command, width);

            // A path is one word, and the tests' own are long.
            Assert.DoesNotContain(narrow.Split('\n'), line => line.Length > width && !line.Contains(PathOf(""), StringComparison.Ordinal));
            Assert.Equal(Numbers(Printed(command, int.MaxValue)), Numbers(narrow));
        }

        static IEnumerable<string> Numbers(string text) =>
            Regex.Matches(Regex.Replace(text, @"Wall time: \S+", ""), @"-?\d[\d.,E+-]*").Select(number => number.Value).Order();
    }

    [Fact]
    public void A_number_keeps_its_unit() =>
        Assert.Equal(["  The trip is at", "  12.5 A, not", "  3 N m."], TextLayout.Wrap("  The trip is at 12.5 A, not 3 N m.", 18));

    [Fact]
    public void A_command_is_continued_before_an_option_but_never_inside_quotes()
    {
        using var output = new StringWriter { NewLine = "\n" };

        new Terminal(output, output) { OutputWidth = 30 }.Command("motorctl run 'my --set file.toml' --set seed=1 --set a=2");

        string expected = "  motorctl run 'my --set file.toml' \\\n  --set seed=1 --set a=2\n";
        Assert.Equal(OperatingSystem.IsWindows() ? expected.Replace("\\\n  ", "") : expected, output.ToString());
    }

    private string Printed(string[] command, int width)
    {
        using var text = new StringWriter { NewLine = "\n" };
        Tool.Run([.. command, "--out", Out], new Terminal(text, text) { OutputWidth = width, ErrorWidth = width });
        if (Directory.Exists(Out))
        {
            Directory.Delete(Out, recursive: true);
        }

        return text.ToString();
    }
}
