namespace MotorControl.Cli.Analysis;

/// <summary>What the user has said about a log beyond its columns.</summary>
/// <param name="From">The first instant analysed (s).</param>
/// <param name="To">The instant at which the analysis ends (s).</param>
/// <param name="Rate">The sampling rate (Hz), for a log that has no times.</param>
/// <param name="PolePairs">What turns a mechanical angle into an electrical one.</param>
/// <param name="AngleOffset">The d axis's angle from phase U when the logged angle is zero (electrical rad).</param>
internal sealed record AnalysisSettings(double? From, double? To, double? Rate, int? PolePairs, double AngleOffset);
