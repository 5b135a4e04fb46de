using System.Net;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using MotorControl.Scenarios.Input;
using MotorControl.Scenarios.Output;

namespace MotorControl.Scenarios.Reports;

/// <summary>Builds report.html: one page that needs no network. Every string that it is given is shown as text.</summary>
internal sealed class Report(string title, string subtitle)
{
    public const string FileName = "report.html";

    private const int MostRows = 500;
    private const int MostShapes = 200;
    private const int MostColumnsOnAPhone = 3;

    private readonly StringBuilder _body = new();
    private readonly JsonArray _figures = [];
    private string _verdict = "";

    public Report Verdict(bool passed, string text)
    {
        _verdict = $"<p class=\"verdict {(passed ? "pass" : "fail")}\"><b>{(passed ? "PASS" : "FAIL")}</b> {Html(text)}</p>\n";
        return this;
    }

    /// <summary>Adds a row of headline figures.</summary>
    public Report Facts(params IEnumerable<(string Name, string Value)> facts) =>
        Append($"<dl>{string.Concat(facts.Select(fact => $"<div><dt>{Html(fact.Name)}</dt><dd>{Html(fact.Value)}</dd></div>"))}</dl>");

    public Report Note(string text) => Append($"<p class=\"note\">{Html(text)}</p>");

    /// <summary>Adds reasons to doubt the results, which stand out from the notes.</summary>
    public Report Warnings(IEnumerable<string> warnings) =>
        warnings.Aggregate(this, (report, text) => report.Append($"<p class=\"warning\"><b>Warning</b> {Html(text)}</p>"));

    /// <summary>Adds a table, unless it has no rows. A folded one opens at a click.</summary>
    public Report Table(ResultTable table, bool folded = false)
    {
        if (table.Rows.Count == 0)
        {
            return this;
        }

        Append($"<details{(folded ? "" : " open")}><summary>{Html(table.Title)}</summary><div class=\"scroll\">");
        Append(table.Columns.Count > MostColumnsOnAPhone ? "<table class=\"wide\">" : "<table>");
        Append($"<tr>{string.Concat(table.Columns.Select(name => $"<th>{Html(name)}</th>"))}</tr>");
        var rows = table.Rows.Count > MostRows ? table.Rows.OrderBy(row => row.Passed != false).Take(MostRows) : table.Rows;
        foreach (var row in rows)
        {
            string style = row.Passed is { } passed ? $" class=\"{(passed ? "pass" : "fail")}\"" : "";
            var cells = row.Cells.Zip(table.Columns, (cell, heading) => $"<td data-heading=\"{Html(heading)}\">{Html(cell)}</td>");
            Append($"<tr{style}>{string.Concat(cells)}</tr>");
        }

        Append("</table></div></details>");
        return table.Rows.Count > MostRows ? Note($"{MostRows} of {table.Rows.Count} rows are shown, failures first.") : this;
    }

    /// <summary>Adds a stack of plots that zoom together, with boxes for bands and a line at each marked instant.</summary>
    public Report TimePlots(
        Envelope data, IEnumerable<Panel> panels, IEnumerable<Band>? bands = null, IEnumerable<(double At, string Name)>? marks = null)
    {
        var shown = panels.Select(panel => panel with { Columns = [.. panel.Columns.Where(data.Columns.Contains)] });
        Figure(new JsonObject
        {
            ["kind"] = "time",
            ["time"] = Convert.ToBase64String(MemoryMarshal.AsBytes<double>(data[data.Columns[0]])),
            ["panels"] = Json.List(shown.Where(panel => panel.Columns.Count > 0), panel => new JsonObject
            {
                ["title"] = panel.Title,
                ["height"] = panel.Height,
                ["levels"] = Json.List(panel.Levels, level => level),
                ["curves"] = Json.List(panel.Columns, column => new JsonObject { ["name"] = column, ["values"] = Packed(data[column]) }),
            }),
            ["bands"] = Json.List((bands ?? []).OrderBy(band => band.Passed).Take(MostShapes), band => new JsonObject
            {
                ["column"] = band.Column,
                ["from"] = band.From,
                ["to"] = band.To,
                ["min"] = Json.Number(band.Min),
                ["max"] = Json.Number(band.Max),
                ["passed"] = band.Passed,
            }),
            ["marks"] = Json.List((marks ?? []).Take(MostShapes), mark => new JsonObject { ["at"] = mark.At, ["name"] = mark.Name }),
        });
        string thinned = data.RowsPerPair > 2 ? $" Each {data.RowsPerPair} rows are drawn as their lowest and highest value." : "";
        return Note($"Drag to zoom, hold Shift to pan, double-click to reset, and click a name to hide its curve.{thinned}");
    }

    /// <summary>Adds groups of bars, one bar of each series at each whole number from <paramref name="first"/>.</summary>
    public Report Bars(string across, string up, int first, IEnumerable<(string Name, double[] Values)> series) => Figure(new JsonObject
    {
        ["kind"] = "bars",
        ["across"] = across,
        ["up"] = up,
        ["first"] = first,
        ["series"] = Json.List(series, each => new JsonObject { ["name"] = each.Name, ["values"] = Packed(each.Values) }),
    });

    /// <summary>Adds a small plot of runs that passed and failed. Small plots sit side by side.</summary>
    public Report Scatter(string across, string up, IReadOnlyList<(JsonNode? X, double Y, bool Passed, string Name)> points) =>
        Figure(new JsonObject
        {
            ["kind"] = "scatter",
            ["across"] = across,
            ["up"] = up,
            ["points"] = Json.List(points, point => new JsonArray(point.X, Json.Number(point.Y), point.Passed, point.Name)),
        });

    public void WriteTo(OutputFolder folder) => WriteTo(folder.Create(FileName));

    // The JSON writer escapes < and >, so that nothing in the data can end its element.
    public void WriteTo(Stream page) => page.Write(Encoding.UTF8.GetBytes($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
        <title>{Html(title)} - motorctl</title>
        <style>
        {PageAssets.PlotStyle}{PageAssets.Read("report.css")}</style>
        </head>
        <body>
        <header><div><h1>{Html(title)}</h1><p>{Html(subtitle)}</p></div>{_verdict}</header>
        {_body}<noscript><p class="note">The plots need JavaScript.</p></noscript>
        <script id="figures" type="application/json">{_figures.ToJsonString()}</script>
        <script>
        {PageAssets.PlotScript}{PageAssets.Read("report.js")}</script>
        </body>
        </html>

        """));

    private static string Html(string text) => WebUtility.HtmlEncode(UserText.ForTerminal(text));

    private static string Packed(double[] values) =>
        Convert.ToBase64String(MemoryMarshal.AsBytes<float>(Array.ConvertAll(values, value => (float)value)));

    private Report Figure(JsonObject figure)
    {
        _figures.Add(figure);
        return Append($"<figure class=\"{figure["kind"]}\"></figure>");
    }

    private Report Append(string html)
    {
        _body.Append(html).Append('\n');
        return this;
    }
}
