namespace MotorControl.Scenarios.Reports;

/// <summary>A box drawn behind a column's curve. A missing limit reaches to the edge of the plot.</summary>
internal sealed record Band(string Column, double From, double To, double? Min, double? Max, bool Passed);
