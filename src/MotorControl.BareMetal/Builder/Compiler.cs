using System.Text.RegularExpressions;

namespace MotorControl.BareMetal.Builder;

/// <summary>Runs the SDK's ahead-of-time compiler against the minimal runtime, and puts its complaints into the user's terms.</summary>
internal static partial class Compiler
{
    // The runtime mirrors this release's type layouts and helper conventions. With another's, an image could link and then misbehave.
    private const string KnownRelease = "10.0";

    /// <returns>The object file.</returns>
    public static byte[] Run(BuildRequest request)
    {
        string compiler = Tool.Find(request.Compiler) ?? throw new BuildException(Advice.NoCompiler());
        CheckVersion(string.Join(' ', Tool.Run(compiler, ["--version"]).Lines));
        string output = request.WorkFile("compiled.o");
        string[] references = [request.Runtime, .. Facades.Write(request.Runtime, request.WorkFile("facades")), .. request.References];
        (bool succeeded, string[] lines) = Tool.Run(compiler,
        [
            request.Assembly, "--out", output, .. references.Select(path => "--reference:" + path),
            "--targetos", "linux", "--targetarch", "arm", "--systemmodule", "System.Runtime",
            "--nativelib", "--export-unmanaged-entrypoints", "--generateunmanagedentrypoints", "System.Runtime",
            "--optimize-time", "--noscan", "--reflectiondata", "none",

            // Objects made by the compiler would land among the literals, in flash.
            "--nopreinitstatics",
        ]);
        return succeeded ? File.ReadAllBytes(output) : throw new BuildException(Explain(lines));
    }

    /// <param name="version">What the compiler prints, such as 10.0.12-servicing.26422.108+95017c7.</param>
    /// <exception cref="BuildException">It is not of the known release.</exception>
    public static void CheckVersion(string version)
    {
        if (!version.StartsWith(KnownRelease + ".", StringComparison.Ordinal))
        {
            throw new BuildException(Advice.WrongCompiler(version.Split('+')[0], KnownRelease));
        }
    }

    private static BuildError Explain(string[] lines)
    {
        string text = string.Join('\n', lines);
        string method = FailedMethod().Match(text) is { Success: true } failed ? failed.Groups["method"].Value : "The program";
        return MissingHelper().Match(text) is { Success: true } helper
            ? Advice.MissingHelper(method, helper.Value)
            : Advice.ToolFailed("The compiler", lines.Where(line => !line.StartsWith("at ", StringComparison.Ordinal)));
    }

    [GeneratedRegex("failed for method '(?<method>[^']+)'")]
    private static partial Regex FailedMethod();

    [GeneratedRegex("Expected (method|type|field) '[^']+' not found [^']+'[^']+'|Failed to load type '[^']+'")]
    private static partial Regex MissingHelper();
}
