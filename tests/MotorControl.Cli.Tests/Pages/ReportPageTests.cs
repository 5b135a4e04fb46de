using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using MotorControl.Scenarios.Output;
using MotorControl.Scenarios.Reports;
using PuppeteerSharp;

namespace MotorControl.Cli.Tests.Pages;

/// <summary>Reports as a reader meets them: in a browser, with a mouse or a finger.</summary>
public class ReportPageTests(Browser browser) : Workspace, IClassFixture<Browser>
{
    private const string Stack = "document.querySelector('figure.time').plot";
    private const string Blue = "0b69b7", Red = "d03025";

    private string Page => Path.Combine(Out, "report.html");

    [Fact]
    public void The_embedded_uPlot_is_the_pinned_release() => Assert.All(
        ["LICENSE", "uPlot.iife.min.js", "uPlot.min.css"],
        name => Assert.Contains(
            $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(PageAssets.Read(name))))}  {name}",
            File.ReadAllText(Repository.PathOf("src/MotorControl.Scenarios/Reports/Page/uPlot/README.md"))));

    [BrowserFact]
    public async Task A_drag_zooms_every_plot_and_a_double_click_resets_them()
    {
        Motorctl("run", Save("servo.toml", Servo)).Exits(0);
        await using var page = await browser.Open(Page);

        await Drag(page, await At(page, 0.1, 300), await At(page, 0.15, 300));
        double[][] views = await Ask<double[][]>(page, $"{Stack}.plots.map(plot => [plot.scales.x.min, plot.scales.x.max])");
        Assert.InRange(views.Length, 8, 20);
        Assert.All(views, view => Assert.Equal([0.1, 0.15], view, Near(5e-4)));
        Assert.InRange(await Ask<double>(page, $"{Stack}.plots[0].scales.y.min"), 400, 600);

        await page.Keyboard.DownAsync("Shift");
        await Drag(page, await At(page, 0.11, 600), await At(page, 0.14, 600));
        await page.Keyboard.UpAsync("Shift");
        Assert.Equal([0.07, 0.12], await Ask<double[]>(page, $"{Stack}.view"), Near(1e-3));

        await page.ClickAsync(".plot .u-over", new() { Count = 2 });
        Assert.Equal([0, 0.1995], await Ask<double[]>(page, $"{Stack}.view"), Near(1e-9));
        await page.ClickAsync("[title='Zoom in']");
        Assert.Equal([0.05, 0.15], await Ask<double[]>(page, $"{Stack}.view"), Near(5e-4));

        await page.ClickAsync("[title='Show everything']");
        await Drag(page, await At(page, 0.1, 500), await At(page, 0.1, 100));
        Assert.Equal([100, 500], await Ask<double[]>(page, $"['min', 'max'].map(end => {Stack}.plots[0].scales.y[end])"), Near(5));
        Assert.Empty(browser.Complaints);
    }

    [BrowserFact]
    public async Task The_pointer_reads_the_trace_and_the_legend_hides_a_curve()
    {
        Motorctl("run", Save("servo.toml", Servo)).Exits(0);
        await using var page = await browser.Open(Page);

        decimal[] at = await At(page, 0.18, 300);
        await page.Mouse.MoveAsync(at[0], at[1]);
        string[] lines = await Ask<string[]>(page, "[...document.querySelector('.plot-readout').children].map(line => line.textContent)");
        Assert.Equal("0.18 s", lines[0]);
        Assert.Equal(Number(Column("trace.csv", "speed_rpm")[360]), Number(lines[2]["speed_rpm: ".Length..]), 1e-3);

        Assert.InRange(await Pixels(page, $"{Stack}.plots[1]", Blue), 500, 50_000);
        await page.ClickAsync("[title='Show or hide torque_nm']");
        Assert.Equal(0, await Pixels(page, $"{Stack}.plots[1]", Blue));
    }

    [BrowserFact]
    public async Task A_missed_band_is_drawn_where_it_lies_even_far_from_its_curve()
    {
        Motorctl("run", Save("servo.toml", Servo), "--set", "expect.0.min=900", "--set", "expect.0.max=1000").Exits(1);
        await using var page = await browser.Open(Page);

        Assert.InRange(await Pixels(page, $"{Stack}.plots[0]", Red, "[0.16, 850, 0.19, 940]"), 100, 50_000);
        Assert.Equal(0, await Pixels(page, $"{Stack}.plots[0]", Red, "[0, 0, 0.14, 940]"));
        Assert.Equal(0, await Pixels(page, $"{Stack}.plots[0]", Red, "[0, 0, 0.199, 850]"));
    }

    [BrowserFact]
    public async Task On_a_phone_everything_is_on_the_screen_and_a_finger_zooms()
    {
        Motorctl("sweep", Save("servo.toml", Servo), "--vary", "inverter.model=averaged,switching", "--vary", "event.0.speed_rpm=600,700");
        await using (var sweep = await browser.Open(Page, width: 360))
        {
            await AssertFits(sweep);
        }

        Motorctl("run", PathOf("servo.toml"), "--set", "event.0.speed_rpm=700").Exits(1);
        await using var page = await browser.Open(Page, width: 360);
        await AssertFits(page);

        var (from, to) = (await At(page, 0.05, 300), await At(page, 0.15, 300));
        await page.Touchscreen.TouchStartAsync(from[0], from[1]);
        await page.Touchscreen.TouchMoveAsync(to[0], to[1]);
        await page.Touchscreen.TouchEndAsync();
        Assert.Equal([0.05, 0.15], await Ask<double[]>(page, $"{Stack}.view"), Near(2e-3));

        static async Task AssertFits(IPage page)
        {
            Assert.True(await Ask<bool>(page, "document.querySelector('td[data-heading=Measured]').checkVisibility()"));
            Assert.Empty(await Ask<string[]>(page, """
                [...document.querySelectorAll('td, button, canvas')]
                  .filter(each => each.getBoundingClientRect().right > 360).map(each => each.outerHTML)
                """));
            Assert.Empty(await Ask<string[]>(page, """
                [...document.querySelectorAll('.plot-text')].filter(text => [...document.querySelectorAll('canvas')].some(canvas => {
                  const [a, b] = [text, canvas].map(each => each.getBoundingClientRect());
                  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
                })).map(text => text.textContent)
                """));
        }
    }

    [BrowserFact]
    public async Task Awkward_names_and_data_are_drawn_as_they_are()
    {
        const string Markup = "</script><img src=x>";
        var report = new Report(Markup, "").Table(new ResultTable("t", $"\">{Markup}").Add("cell"))
            .Bars(Markup, Markup, 2, [(Markup, [1, double.NaN, 3])])
            .Scatter(Markup, Markup, [(Markup, 5, false, Markup), (2, double.NaN, true, "")])
            .Scatter("empty", "", []);
        double[][] gap = [[0, 1], [1, 2], [1.5, double.NaN], [2.5, double.NaN], [3, 2], [4, 1]];
        double[][][] tables = [[], [[0, 1]], [[1.7e9, 1e30], [1.7e9 + 1e-3, -1e30]], gap];
        foreach (double[][] rows in tables)
        {
            var data = new Envelope(["t_s", Markup]);
            Array.ForEach(rows, row => data.Add(row));
            report.TimePlots(data, [new(Markup, Markup)], marks: [(0, Markup)]);
        }

        using (var file = File.Create(PathOf("page.html")))
        {
            report.WriteTo(file);
        }

        await using var page = await browser.Open(PathOf("page.html"));
        const string Figures = "document.querySelectorAll('figure')";
        decimal[] at = await At(page, 0, 5, $"{Figures}[1].plot");
        await page.Mouse.MoveAsync(at[0], at[1]);

        Assert.Equal($"{Markup}: failed", await Ask<string>(page, $"{Figures}[1].querySelector('.plot-readout div').textContent"));
        Assert.Equal(0, await Ask<int>(page, "document.images.length"));
        Assert.InRange(await Pixels(page, $"{Figures}[0].plot", Blue, "[3.7, 0, 4.3, 2.9]"), 10_000, 100_000);
        Assert.Equal(0, await Pixels(page, $"{Figures}[0].plot", Blue, "[2.5, 0, 3.5, 3]"));
        Assert.InRange(await Pixels(page, $"{Figures}[5].plot.plots[0]", Blue), 300, 50_000);
        Assert.InRange(await Pixels(page, $"{Figures}[6].plot.plots[0]", Blue, "[3, 1, 4, 2]"), 100, 50_000);
        Assert.Equal(0, await Pixels(page, $"{Figures}[6].plot.plots[0]", Blue, "[1.1, 0.95, 2.9, 2.05]"));
        Assert.Empty(browser.Complaints);
    }

    [BrowserFact]
    public async Task Another_page_can_roll_the_plots_and_the_view_follows_until_it_is_zoomed()
    {
        await using var page = await browser.Open(Save("live.html", $$"""
            <!DOCTYPE html><style>{{PageAssets.PlotStyle}}</style><body><script>{{PageAssets.PlotScript}}
            const stack = new TimePlots(document.body, [{ title: 'Ramp', curves: ['ramp'] }]);
            async function roll(to) {
              const time = Float64Array.from({ length: 101 }, (_, i) => to - 10 + i / 10);
              stack.setData(time, new Map([['ramp', time.map(t => 2 * t)]]));
              await new Promise(requestAnimationFrame);
              const { x, y } = stack.plots[0].scales;
              return [x.min, x.max, (y.min + y.max) / 2];
            }
            </script>
            """));

        Assert.Equal([0, 10, 10], await Ask<double[]>(page, "roll(10)"), Near(1e-6));
        Assert.Equal([40, 50, 90], await Ask<double[]>(page, "roll(50)"), Near(1e-6));
        Assert.Equal([44, 46, 90], await Ask<double[]>(page, "stack.zoom(44, 46), roll(52)"), Near(0.2));
        Assert.Equal([43, 53, 96], await Ask<double[]>(page, "stack.reset(), roll(53)"), Near(1e-6));
        Assert.InRange(await Pixels(page, "stack.plots[0]", Blue), 300, 50_000);
        Assert.Equal(0, await Ask<int>(page, "stack.destroy(), document.querySelectorAll('canvas').length"));
        Assert.Empty(browser.Complaints);
    }

    private static Func<double, double, bool> Near(double tolerance) => (a, b) => Math.Abs(a - b) <= tolerance;

    private static async Task<T> Ask<T>(IPage page, string expression)
    {
        await Browser.Settle(page);
        return await page.EvaluateExpressionAsync<T>(expression);
    }

    // Where on the screen a plot shows a point.
    private static Task<decimal[]> At(IPage page, double x, double y, string plot = Stack + ".plots[0]") => Ask<decimal[]>(page, $$"""
        (plot => {
          plot.over.scrollIntoView({ block: 'center' });
          const box = plot.over.getBoundingClientRect();
          return [box.left + plot.valToPos({{JsonSerializer.Serialize(x)}}, 'x'), box.top + plot.valToPos({{JsonSerializer.Serialize(y)}}, 'y')];
        })({{plot}})
        """);

    private static async Task Drag(IPage page, decimal[] from, decimal[] to)
    {
        await page.Mouse.MoveAsync(from[0], from[1]);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(to[0], to[1], new() { Steps = 3 });
        await page.Mouse.UpAsync();
    }

    // Counts the pixels of about one colour, in the whole plot or between two corners that are given in its values.
    private static Task<int> Pixels(IPage page, string plot, string colour, string corners = "null") => Ask<int>(page, $$"""
        ((plot, corners) => {
          const [x0, y0, x1, y1] = corners?.map((value, i) => plot.valToPos(value, i % 2 ? 'y' : 'x', true))
            ?? [0, plot.height, plot.width, 0];
          const copy = new OffscreenCanvas(plot.width, plot.height).getContext('2d');
          copy.drawImage(plot.ctx.canvas, 0, 0);
          const { data } = copy.getImageData(x0, y1, x1 - x0, y0 - y1);
          const wanted = '{{colour}}'.match(/../g).map(part => parseInt(part, 16));
          const matches = at => wanted.every((part, k) => Math.abs(data[at + k] - part) < 16);
          return data.filter((alpha, i) => i % 4 === 3 && alpha > 40 && matches(i - 3)).length;
        })({{plot}}, {{corners}})
        """);
}
