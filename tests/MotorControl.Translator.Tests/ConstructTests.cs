using MotorControl.Translator.Tests.Programs;

namespace MotorControl.Translator.Tests;

public class ConstructTests
{
    private static readonly (int, long, long)[] Calls =
    [
        .. from which in Enumerable.Range(0, Constructs.Count)
           from x in Agreement.Edges.Index()
           from y in Agreement.Edges.Index()
           where (x.Index + y.Index + which) % (LongTests.AreOn ? 2 : 7) == 0
           select (which, x.Item, y.Item),
    ];

    [Fact]
    public void Each_construct_gives_the_same_result_or_halts_for_the_same_cause() => Check(Agreement.Optimised, Agreement.Sanitized);

    [ArmFact]
    public void So_it_does_on_32_bit_chips_with_and_without_an_FPU() => Check(Agreement.WithFpu, Agreement.WithoutFpu);

    [Fact]
    public void The_portable_square_root_has_the_bits_of_the_instruction()
    {
        // Two binades hold every pattern of digits, and the denormals are the only other case.
        const string Main = """
            #include <stdio.h>
            #include <stdlib.h>
            #include "unit.h"
            #define MC_HALT unit_halt
            #include "mc_runtime.h"
            void unit_halt(int why, const mc_object *thrown) { (void)thrown; exit(why); }
            int main(void)
            {
                long wrong = 0, count = 0;
                for (uint32_t bits = 0; bits < 0x1800000; bits += STEP, count++)
                {
                    wrong += mc_bits(mc_sqrt(mc_from_bits(bits))) != mc_bits(__builtin_sqrtf(mc_from_bits(bits)));
                }

                printf("%ld\n%d\n", wrong, count > 100000);
                return 0;
            }
            """;
        using var bench = new Workbench();
        string[] flags = ["-O2", "-fno-math-errno", "-DMC_PORTABLE", LongTests.AreOn ? "-DSTEP=1" : "-DSTEP=61"];
        Assert.Equal(["0", "1"], bench.Run(CTranslator.Translate(Workbench.Request()), Main, flags));
    }

    private static void Check(params string[][] builds)
    {
        using var bench = new Workbench();
        Translation translation = CTranslator.Translate(Workbench.Request(Constructs.Run));
        Agreement.Check(bench, translation, Constructs.Run, Calls, comparesCauses: true, builds);
    }
}
