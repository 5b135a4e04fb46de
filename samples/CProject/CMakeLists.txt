# Firmware for Arm's MPS2 AN386, a Cortex-M4F, around a drive that motorctl has exported. README.md has the commands.
cmake_minimum_required(VERSION 3.13)

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_C_FLAGS_INIT "-mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -ffreestanding -ffunction-sections")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
project(firmware C)

set(SERVO "${CMAKE_CURRENT_SOURCE_DIR}/out" CACHE PATH "The folder that motorctl export wrote")
add_subdirectory("${SERVO}" servo)

add_executable(firmware.elf main.c board.c stand_in.c startup.c)
target_compile_options(firmware.elf PRIVATE -std=c99 -O2 -Wall -Wextra -Werror)
target_link_options(firmware.elf PRIVATE -nostdlib -Wl,--gc-sections "-T${CMAKE_CURRENT_SOURCE_DIR}/mps2.ld")
target_link_libraries(firmware.elf servo gcc)

# Otherwise GCC turns the loop in memset into a call of memset.
set_source_files_properties(startup.c PROPERTIES COMPILE_OPTIONS -fno-tree-loop-distribute-patterns)
