namespace MotorControl.Scenarios.Reports;

/// <summary>The scripts and styles that the assembly carries, for any page that draws plots.</summary>
internal static class PageAssets
{
    /// <summary>Gets uPlot with its licence, and then <c>PlotBase</c>, <c>TimePlots</c> and <c>XyPlots</c>.</summary>
    public static string PlotScript =>
        $"/* uPlot\n{Read("LICENSE")}\n*/\n" + Read("uPlot.iife.min.js", "plot-base.js", "time-plots.js", "xy-plots.js");

    public static string PlotStyle => Read("uPlot.min.css", "plot.css");

    public static string Read(params IEnumerable<string> names) => string.Join('\n', names.Select(name =>
    {
        using var text = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(name)!);
        return text.ReadToEnd();
    }));
}
