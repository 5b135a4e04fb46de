namespace MotorControl.BareMetal.Builder;

/// <summary>Gives each of a program's entry points its place in the vector table.</summary>
internal static class VectorSlots
{
    private const int FirstHandler = 2, FirstInterrupt = 16, MostInterrupts = 480, RxVectors = 256;

    private static readonly (string Name, string Purpose)[] Required =
        [("Main", "runs the program"), ("OutputsOff", "turns every gate off")];

    /// <returns>The entry point for each slot after the stack pointer and the reset vector, or null where there is none.</returns>
    /// <exception cref="BuildException">An entry point is missing, is given twice, or has no slot.</exception>
    public static string?[] Fill(IReadOnlyList<string> entryPoints, uint interruptCount, bool isRx = false)
    {
        // An RX keeps its exceptions in a table of their own.
        (string processor, int first, int most) =
            isRx ? ("an RX", FirstInterrupt, RxVectors) : ("a Cortex-M33", FirstHandler, MostInterrupts);
        if (interruptCount > most)
        {
            throw new BuildException(
                Advice.BadProperty($"FirmwareInterruptCount is {interruptCount}, but {processor} has at most {most}."));
        }

        string?[] names = [.. Enumerable.Range(first, FirstInterrupt - first + (int)interruptCount).Select(number => number switch
        {
            11 => "SVCall",
            14 => "PendSV",
            15 => "SysTick",
            < FirstInterrupt => null,
            _ => $"Irq{number - FirstInterrupt}",
        })];
        BuildException.ThrowIfAny(
        [
            .. Required.Where(entry => !entryPoints.Contains(entry.Name))
                .Select(entry => Advice.MissingEntryPoint(entry.Name, entry.Purpose)),
            .. entryPoints.Except(names.OfType<string>()).Except(Required.Select(entry => entry.Name))
                .Select(name => Advice.UnknownEntryPoint(name, interruptCount)),
            .. entryPoints.CountBy(name => name).Where(each => each.Value > 1).Select(each => Advice.RepeatedEntryPoint(each.Key)),
        ]);
        return [.. names.Select(name => entryPoints.Contains(name) ? name : null)];
    }
}
