using static MotorControl.Cli.Export.Text.CText;

namespace MotorControl.Cli.Export.Text;

/// <summary>Writes the files around the C: its build and its README.</summary>
internal static class ProjectWriter
{
    /// <summary>Gives a project that builds the library, and on its own also the self-test.</summary>
    /// <param name="name">The export's name.</param>
    /// <param name="isTestWhole">Whether the self-test includes the .c, rather than linking the library.</param>
    public static string CMakeLists(string name, bool isTestWhole) => $$"""
        # In your own project: add_subdirectory(THIS_FOLDER), and link to {{name}}.
        cmake_minimum_required(VERSION 3.13)
        project({{name}} C)

        set(CMAKE_C_STANDARD 99)
        set(CMAKE_C_EXTENSIONS OFF)
        if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
          # Unoptimised code would overrun its interrupt period, and a fused multiply-add changes the results.
          add_compile_options(-O2 -ffp-contract=off -Wall -Wextra)
        endif()

        add_library({{name}} STATIC {{name}}.c)
        target_include_directories({{name}} PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")

        if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR AND NOT CMAKE_CROSSCOMPILING)
          enable_testing()
          add_executable({{name}}_self_test {{name}}_self_test.c)
          target_link_libraries({{name}}_self_test PRIVATE{{(isTestWhole ? "" : $" {name}")}})
          add_test(NAME {{name}}_self_test COMMAND {{name}}_self_test)
        endif()

        """;

    public static string Readme(CExport export)
    {
        string name = export.Name, upper = export.Upper;
        long storage = export.Core.StorageBytes.With32 + (export.Core.ArrayBytes ?? 0);
        var parts = export.Recording.Tape.Parts;
        string arguments = (export.Relay is null ? "" : $"&{name}_scenario_relay, ") + $"&board, {(export.Chip is null ? "NULL, " : "")}";
        string board = export.Chip is null
            ? $"""
                Write `{name}_halt` and the {export.Calls.Count} board functions at the end of `{name}.h`.
                Put what your timers and converters really do in the board's struct: the scenario's values are those of a simulated board.
                The over-current line must turn the gates off in hardware. To have your functions inlined, link with `-flto`, or include
                `{name}.c` in the file that defines them.
                """
            : $"""
                The register driver for the {export.Chip} is included. Write `{name}_halt`, and put the interrupt functions in your vector
                table. Check the values in `{name}_board_t` against your board, and read the chip's page in MotorControl's manual for its
                pins, vectors and option words, and for which registers are unconfirmed.
                """;
        return Tidy($$"""
            # {{name}}

            A MotorControl drive in C99, with the settings of the scenario that it was exported from. It uses no heap, and of the C
            library only `memcpy`, `memmove` and `memset`. On a 32-bit chip, one drive's storage takes {{storage}} bytes.
            It has not run on silicon. Bring it up on a low voltage and a current-limited supply.

            {{FileTable(name)}}

            ## Using it

            {{board}}

            ```c
            #include <stddef.h>
            #include "{{name}}.h"

            static {{name}}_t drive;

            /* From the highest priority down. */
            void fault_line_handler(void) { {{name}}_over_current_interrupt(&drive); }
            void converter_handler(void) { {{name}}_current_interrupt(&drive); }
            void tick_handler(void) { {{name}}_speed_interrupt(&drive); }{{(
                export.Relay is null ? "" : $"\nvoid millisecond_handler(void) {{ {name}_relay_interrupt(&drive); }}")}}

            bool set_up({{name}}_problem_t *problem)
            {
                {{name}}_settings_t settings = {{name}}_scenario_settings;
                {{name}}_board_t board = {{name}}_scenario_board;
                if (!{{name}}_init(&drive, &settings, {{arguments}}problem))
                {
                    return false;
                }

                {{(export.Chip is null ? "/* Enable the interrupts here. */" : $"{name}_start_interrupts(&drive);")}}
                return true;
            }

            void run(void)
            {
                {{(export.Relay is null ? "" : $"while ({name}_get_relay_state(&drive) != {upper}_RELAY_STATE_READY) {{ }}")}}
                {{name}}_start(&drive);
                {{name}}_set_speed(&drive, 100.0f); /* mechanical rad/s */
            }
            ```

            {{Checking(name)}}

            The test plays the first {{parts[^1].EndTime:0.###}} s of the scenario, in {{parts.Count}} parts of about
            {{Tape.PartBytes / 1024}} KiB. For a small chip, define `{{upper}}_SELF_TEST_PARTS` as fewer.
            It checks only the code that this time reaches.

            """);
    }

    public static string FileTable(string name) => $"""
        | File | Holds |
        |---|---|
        | `{name}.h` | The interface |
        | `{name}.c` | The code, translated from C#. It is the only file to compile |
        | `mc_port.h` | All that depends on a compiler or a processor |
        | `mc_runtime.h` | What C# defines and C does not, in portable C |
        | `{name}_self_test.c` | A known-answer test, which is a program of its own |
        """;

    public static string Checking(string name) => $"""
        ## Checking a compiler

        The code gives the same bits as the simulation if the compiler rounds each float operation by itself, in single precision. So turn
        off fused multiply-add and all fast maths. For a compiler other than GCC or clang, also turn off type-based alias analysis, and put
        its own barrier in `mc_port.h`. The target must be little-endian, with an `int` of 32 bits.

        ```sh
        cmake -S . -B build && cmake --build build && ctest --test-dir build
        ```

        That runs the self-test on a PC. For a chip, build the test with the options of your firmware and with
        `{name.ToUpperInvariant()}_SELF_TEST_NO_MAIN`, write `{name}_halt`, and call `int {name}_self_test(void)`.
        It returns 0 if all agrees.
        """;
}
