using System.Collections.Concurrent;
using PuppeteerSharp;

namespace MotorControl.Cli.Tests.Pages;

/// <summary>The system's Chromium, headless, which one class of tests shares. It can resolve no host's name.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IBrowser _browser;

    public static string Executable { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, "chromium"))
        .FirstOrDefault(File.Exists);

    /// <summary>Gets every script error and console message, and every request for anything but the page.</summary>
    public ConcurrentQueue<string> Complaints { get; } = [];

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_browser is not null)
        {
            await _browser.DisposeAsync();
        }
    }

    /// <summary>Opens a file in a window of some width. Under 600 pixels it is a phone.</summary>
    public async Task<IPage> Open(string path, int width = 1100)
    {
        // The sandbox will not start as root, which is what a container's user is.
        _browser ??= await Puppeteer.LaunchAsync(new()
        {
            ExecutablePath = Executable,
            Args = ["--no-sandbox", "--host-resolver-rules=\"MAP * ~NOTFOUND\""],
            Timeout = 120_000,
        });
        string address = new Uri(path).AbsoluteUri;
        var page = await _browser.NewPageAsync();
        Complaints.Clear();
        page.PageError += (_, error) => Complaints.Enqueue(error.Message);
        page.Console += (_, line) => Complaints.Enqueue(line.Message.Text);
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address)
            {
                Complaints.Enqueue(sent.Request.Url);
            }
        };
        await page.SetViewportAsync(new() { Width = width, Height = 900, IsMobile = width < 600, HasTouch = width < 600 });
        await page.GoToAsync(address);
        await Settle(page);
        return page;
    }

    /// <summary>Waits until what has changed is drawn.</summary>
    public static Task Settle(IPage page) =>
        page.EvaluateExpressionAsync("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
}

/// <summary>A test that is skipped where Chromium is not installed.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Browser.Executable is null ? "Needs a system package that is not installed: apt install chromium" : null;
}
