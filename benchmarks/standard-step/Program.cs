using System.Runtime.InteropServices;
using MotorControl.BareMetal;

namespace MotorControl.Benchmarks;

internal static unsafe class Program
{
    private static StandardStep? _step;

    [UnmanagedCallersOnly(EntryPoint = "Main")]
    public static void Run()
    {
        _step = StepCase.CreateStep();
        while (true)
        {
            Cpu.WaitForInterrupt();
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "Irq0")]
    public static void OnInterrupt() => ((StepCase*)StepCase.Address)->Run(_step!);

    // This image drives no pins.
    [UnmanagedCallersOnly(EntryPoint = "OutputsOff")]
    public static void OutputsOff()
    {
    }
}
