using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace MotorControl.Cli.Tests;

/// <summary>A scratch folder in which a test uses motorctl as a user would.</summary>
public abstract class Workspace : IDisposable
{
    /// <summary>A servo that starts from its Hall sensors and is at speed within 0.2 s. Tests count on its line numbers.</summary>
    protected const string Servo = """
        format = 1
        duration_s = 0.2
        event = [
          { at_s = 0.0, command = "start", speed_rpm = 600 },
        ]
        expect = [
          { signal = "speed_rpm", from_s = 0.15, to_s = 0.2, min = 580, max = 620 },
        ]
        [motor]
        type = "pm"
        pole_pairs = 4
        resistance_ohm = 0.6
        ld_h = 0.0008
        lq_h = 0.0008
        flux_linkage_peak_wb = 0.0085
        inertia_kg_m2 = 1.2e-5
        rated_current_a_rms = 2.5
        max_speed_rpm = 3500
        [inverter]
        bus_v = 24
        carrier_hz = 20000
        dead_time_us = 1
        [sensor]
        encoder_counts = 4000
        hall = true
        [drive]
        type = "encoder-foc"
        acceleration_rpm_s = 20000

        """;

    private readonly string _folder = Directory.CreateTempSubdirectory("motorctl-").FullName;

    protected string Out => PathOf("out");

    protected JsonNode Summary => JsonNode.Parse(Result("summary.json"));

    public void Dispose()
    {
        Directory.Delete(_folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Outcome Call(string[] arguments, CancellationToken cancellation = default)
    {
        using StringWriter output = new(), errors = new();
        int code = Tool.Run(arguments, new Terminal(output, errors), cancellation);
        return new Outcome(code, output.ToString(), errors.ToString());
    }

    protected static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Runs a subcommand with its results going to <see cref="Out"/>.</summary>
    protected Outcome Motorctl(params string[] arguments) => Call([.. arguments, "--out", Out]);

    protected string PathOf(string name) => Path.Combine(_folder, name);

    protected string Save(string name, string text, Encoding encoding = null)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text, encoding ?? new UTF8Encoding(false));
        return PathOf(name);
    }

    protected string Result(string name) => File.ReadAllText(Path.Combine(Out, name));

    protected string[] Column(string file, string name)
    {
        string[][] rows = [.. Result(file).TrimEnd().Split('\n').Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
    }

    protected sealed record Outcome(int Code, string Output, string Errors)
    {
        public Outcome Exits(int expected)
        {
            Assert.True(Code == expected, $"The exit code is {Code}, not {expected}.\n{Output}{Errors}");
            return this;
        }

        /// <summary>Asserts that the input was refused in one line that holds all these parts.</summary>
        public void IsRefused(params string[] parts)
        {
            Exits(2);
            Assert.Single(Errors.TrimEnd().Split('\n'));
            Assert.All(parts, part => Assert.True(Errors.Contains(part, StringComparison.Ordinal), $"No \"{part}\" in {Errors}"));
        }
    }
}
