using static MotorControl.Cli.Export.Text.CText;

namespace MotorControl.Cli.Export.Text;

/// <summary>Writes NAME_self_test.c, which plays a <see cref="Tape"/> to the exported drive.</summary>
internal static class SelfTestWriter
{
    public static string Write(CExport export) => $$"""
        {{HeaderWriter.Notice(export)}}

        /* A known-answer test for your compiler, its options and your processor. It plays the drive all that it read in a closed-loop run
           on .NET, and compares a digest of all that it writes and reports, bit for bit. It takes the board's place and touches no
           hardware, so it is a program of its own. */
        {{HarnessWriter.Write(export)}}

        /* Each part of the recording takes about {{Tape.PartBytes / 1024}} KiB of flash. Define fewer if they do not fit. */
        #ifndef {{export.Upper}}_SELF_TEST_PARTS
        #define {{export.Upper}}_SELF_TEST_PARTS {{export.Recording.Tape.Parts.Count}}
        #endif

        static const uint8_t harness_tape[] =
        {
        {{Lines(export.Recording.Tape.Parts.Select((part, i) => Lines(
        [
            $"#if {export.Upper}_SELF_TEST_PARTS >= {i + 1} /* up to {part.EndTime:0.###} s */",
            .. part.Bytes.Chunk(48).Select(row => string.Join(',', row) + ","),
            "#endif",
        ])))}}
        };

        static uint32_t harness_place, harness_digest, harness_last[{{Tape.Slots}}];

        static void harness_mix(uint32_t word)
        {
            uint32_t product = (harness_digest ^ word) * 0x{{Tape.Multiplier:X}}u;
            harness_digest = (product << {{Tape.Rotation}} | product >> {{32 - Tape.Rotation}}) + 1;
        }

        /* Seven bits to a byte, lowest first. */
        static uint32_t harness_next(void)
        {
            uint32_t number = 0, byte = 0x80;
            for (int shift = 0; byte >= 0x80 && shift < 32 && harness_place < sizeof harness_tape; shift += 7)
            {
                byte = harness_tape[harness_place++];
                number |= (byte & 0x7F) << shift;
            }

            return number;
        }

        static void harness_exchange(uint32_t call, uint32_t *words, int inputs, int answers)
        {
            uint32_t slot = 3 * call + words[0];
            harness_mix(call);
            for (int i = 0; i < inputs; i++)
            {
                harness_mix(words[i]);
            }

            for (int i = 0; i < answers; i++, slot++)
            {
                uint32_t change = harness_next();
                words[i] = harness_last[slot % {{Tape.Slots}}] += change >> 1 ^ (0 - (change & 1));
            }
        }

        /* Returns 0 if every bit agrees, and otherwise the number of the first part that differs. */
        int {{export.Name}}_self_test(void)
        {
            int part = 1;
            uint32_t words[HARNESS_STATUS_WORDS] = { 0 }, step = 0;
            harness_place = harness_digest = 0;
            for (int i = 0; i < {{Tape.Slots}}; i++)
            {
                harness_last[i] = 0;
            }

            while (harness_place < sizeof harness_tape)
            {
                step = harness_next();
                words[0] = step >= {{(int)Step.SetSpeed}} ? harness_next() : 0;
                words[1] = step >= {{(int)Step.SetSpeed}} ? harness_next() : 0;
                if (step >= {{(int)Step.Check}})
                {
                    if (words[0] != harness_digest)
                    {
                        return part;
                    }

                    part++;
                    continue;
                }

                bool is_accepted = harness_perform(step, words);
                if (step == {{(int)Step.Init}} || step >= {{(int)Step.SetSpeed}})
                {
                    harness_mix(is_accepted);
                }

                for (int i = 0; step == {{(int)Step.GetStatus}} && i < HARNESS_STATUS_WORDS; i++)
                {
                    harness_mix(words[i]);
                }
            }

            /* A drive that reads more or less than it should can run past a check. */
            bool is_whole = part > {{export.Upper}}_SELF_TEST_PARTS || part > {{export.Recording.Tape.Parts.Count}};
            return step == {{(int)Step.Check}} && is_whole ? 0 : part;
        }

        {{Ending(export.Name, takesThrown: false)}}

        """;

    /// <summary>Gives the end of a self-test: its halt function, and a main function where there is a C library.</summary>
    public static string Ending(string name, bool takesThrown) => $$"""
        /* On a chip, define this macro, call {{name}}_self_test from a main function of your own, and write {{name}}_halt. */
        #if __STDC_HOSTED__ && !defined({{name.ToUpperInvariant()}}_SELF_TEST_NO_MAIN)
        #include <stdio.h>
        #include <stdlib.h>

        void {{name}}_halt(int cause{{(takesThrown ? ", const mc_object *thrown" : "")}})
        {
            {{(takesThrown ? "(void)thrown;\n    " : "")}}printf("FAILED: the code halted with cause %d.\n", cause);
            exit(EXIT_FAILURE);
        }

        int main(void)
        {
            int part = {{name}}_self_test();
            if (part != 0)
            {
                printf("FAILED: part %d differs from .NET. See README.md for what a compiler must do.\n", part);
                return EXIT_FAILURE;
            }

            puts("Passed: every bit agrees with .NET.");
            return EXIT_SUCCESS;
        }
        #endif
        """;
}
