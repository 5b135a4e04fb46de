namespace MotorControl.Cli.Logs;

/// <summary>Words for a result that suggests a wrong unit.</summary>
internal static class UnitDoubts
{
    private const double LongestUsualStep = 0.02; // s

    /// <summary>Says in which unit a column was read, and whether that was an assumption.</summary>
    public static string UnitRead(this FoundColumn column)
    {
        var quantity = column.Signal.Quantity;
        string? unit = Array.Find(quantity.Units, each => each.Scale == column.Scale).Letters;
        return column.IsAssumed ? $"Column {column.Quoted} states no unit, so {quantity.Usual} were assumed."
            : unit is null ? $"Column {column.Quoted} was multiplied by {column.Scale:G6}."
            : $"Column {column.Quoted} was read in {(column.Scale == 1 ? quantity.Usual : null) ?? unit}.";
    }

    /// <summary>Follows an observation with how the time was read, and how to change that.</summary>
    public static string DoubtOfTime(this LogColumns columns, string observation) => columns.Times[0] switch
    {
        { Step: { } step } => $"{observation} The rows were taken to be {step:G6} s apart.",
        var time => $"{observation} {time.Column!.UnitRead()} If it is in another unit, such as milliseconds, correct its heading "
            + $"or give --column t_ms={time.Column!.Source}.",
    };

    /// <summary>Doubts rows that are too far apart to show a motor's waveforms. Gives null for others.</summary>
    public static string? DoubtOfStep(this LogColumns columns, double step) =>
        step >= LongestUsualStep ? columns.DoubtOfTime($"Rows {step:G4} s apart are too few for a motor's waveforms.") : null;
}
