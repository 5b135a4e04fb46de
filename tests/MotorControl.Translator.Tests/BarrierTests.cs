namespace MotorControl.Translator.Tests;

/// <summary>The flag lies in a protected page, so that a signal arrives exactly at the volatile access, as an interrupt could.</summary>
public unsafe class BarrierTests
{
    private const string Main = """
        #define _DEFAULT_SOURCE
        #include <signal.h>
        #include <stdio.h>
        #include <stdlib.h>
        #include <sys/mman.h>
        #include "unit.h"

        static int32_t *flag;
        static float data;
        static volatile float seen;

        void unit_halt(int why, const mc_object *thrown) { (void)thrown; exit(why); }

        static void interrupt(int number)
        {
            (void)number;
            seen = data;
            data = 7.0f;
            mprotect(flag, 4, PROT_READ | PROT_WRITE);
        }

        int main(void)
        {
            flag = mmap(NULL, 4, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
            signal(SIGSEGV, interrupt);
            signal(SIGBUS, interrupt);
            Publish(&data, flag);
            printf("%g\n", seen);
            mprotect(flag, 4, PROT_NONE);
            printf("%g\n", Receive(&data, flag));
            return 0;
        }
        """;

    [Fact]
    public void Plain_accesses_keep_their_side_of_a_volatile_one() => Assert.Equal(["1", "7"], Run());

    [Fact]
    public void Without_the_barriers_the_compiler_moves_them() => Assert.Equal(["0", "3"], Run("-DMC_BARRIER()="));

    private static void Publish(float* data, int* flag)
    {
        *data = 1f;
        Volatile.Write(ref *flag, 1);
        *data = 2f;
    }

    private static float Receive(float* data, int* flag)
    {
        *data = 3f;
        return Volatile.Read(ref *flag) == 1 ? *data : -1f;
    }

    private static string[] Run(params string[] flags)
    {
        using var bench = new Workbench();
        return bench.Run(CTranslator.Translate(Workbench.Request(Publish, Receive)), Main, ["-O2", .. flags]);
    }
}
