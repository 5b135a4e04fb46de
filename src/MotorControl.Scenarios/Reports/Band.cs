namespace MotorControl.Scenarios.Reports;

/// <summary>A box drawn behind a column's curve. A missing limit reaches as far as the curve does.</summary>
internal sealed record Band(string Column, double From, double To, double? Min, double? Max, bool Passed);
