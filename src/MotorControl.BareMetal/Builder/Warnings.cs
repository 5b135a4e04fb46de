namespace MotorControl.BareMetal.Builder;

/// <summary>Finds what is unsafe in an image that does run.</summary>
/// <remarks>Each warning goes to a file CODE.warning, so that the targets can repeat it while the image is up to date.</remarks>
internal static class Warnings
{
    private const string Extension = ".warning";

    // The Renesas RA family's option word OFS0. Bit 1 at 0 starts the independent watchdog, and bit 14 at 1 stops it during sleep.
    private const uint Ofs0 = 0x0100_A100, WatchdogOff = 1 << 1, StopsInSleep = 1 << 14;

    public static void Clear(BuildRequest request) => Array.ForEach(Directory.GetFiles(request.WorkFolder, "*" + Extension), File.Delete);

    public static void Write(BuildRequest request, LinkedImage image)
    {
        foreach (BuildError warning in Find(image))
        {
            File.WriteAllText(request.WorkFile(warning.Code + Extension), warning.Message);
        }
    }

    private static IEnumerable<BuildError> Find(LinkedImage image)
    {
        if (image.WordAt(Ofs0) is uint word && (word & (WatchdogOff | StopsInSleep)) == StopsInSleep)
        {
            yield return Advice.WatchdogStopsInSleep(Ofs0, word, word & ~StopsInSleep);
        }

        if (image.MemoryMap?.Heap.Overlaps(image.Stack) == true)
        {
            yield return Advice.HeapReachesStack((uint)image.Stack.Start);
        }
    }
}
