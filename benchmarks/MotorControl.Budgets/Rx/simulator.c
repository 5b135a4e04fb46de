/* Gives gdb's RX core its memory and its float arithmetic, and runs it. .ci/rx-toolchain builds the two into a library for RxProcessor. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "opcode/rx.h"
#include "cpu.h"
#include "err.h"
#include "fpu.h"
#include "mem.h"

/* As RxProcessor has them. */
enum outcome { ARRIVED, SLEEPING, OUT_OF_TIME, FAILED };
struct counts { uint32_t instructions, cycles, lowest_stack, masked; };
typedef int access_function(uint32_t address, int size, uint32_t *value, int is_write);

/* RAM starts at 0, and flash ends at the top. Everything else is the register model's to answer or refuse. */
static uint8_t *ram, *flash;
static uint32_t ram_size, flash_size;
static RX_Opcode_Decoded **decoded;
static access_function *access_register;

static _Noreturn void fail(void) { longjmp(decode_jmp_buf, RX_MAKE_HIT_BREAK()); }

void rx_reset(uint8_t *new_ram, uint32_t new_ram_size, uint8_t *new_flash, uint32_t new_flash_size, access_function *access)
{
    for (uint32_t i = 0; i < flash_size; i++)
    {
        free(decoded[i]);
    }

    free(decoded);
    ram = new_ram, ram_size = new_ram_size, flash = new_flash, flash_size = new_flash_size, access_register = access;
    decoded = calloc(flash_size, sizeof *decoded);
    init_regs();
    reset_decoder();
}

enum outcome rx_run(uint32_t limit, uint32_t until_address, uint32_t until_stack, struct counts *counts)
{
    const unsigned long long start = regs.cycle_count;
    *counts = (struct counts){ .lowest_stack = UINT32_MAX };

    /* The core leaves by longjmp for WAIT, and for whatever it cannot run. */
    switch (setjmp(decode_jmp_buf))
    {
    case 0: break;
    case RX_MAKE_STOPPED(0): return SLEEPING;
    default: return FAILED;
    }

    while (regs.r_pc != until_address || regs.r_isp != until_stack)
    {
        if (counts->instructions == limit)
        {
            return OUT_OF_TIME;
        }

        counts->instructions++;
        counts->masked += !FLAG_I;
        if (!RX_STEPPED(decode_opcode()))
        {
            return FAILED;
        }

        counts->cycles = (uint32_t)(regs.cycle_count - start);
        counts->lowest_stack = regs.r_isp < counts->lowest_stack ? regs.r_isp : counts->lowest_stack;
    }

    return ARRIVED;
}

/* Memory */

static uint32_t flash_offset(uint32_t address) { return address + flash_size; }

static uint32_t transfer(uint32_t address, uint32_t size, uint32_t value, int is_write)
{
    if (address <= ram_size - size)
    {
        is_write ? memcpy(ram + address, &value, size) : memcpy(&value, ram + address, size);
    }
    else if (!is_write && flash_offset(address) <= flash_size - size)
    {
        memcpy(&value, flash + flash_offset(address), size);
    }
    else if (!access_register(address, (int)size, &value, is_write))
    {
        fail();
    }

    return value;
}

unsigned char mem_get_qi(int address) { return transfer(address, 1, 0, 0); }
unsigned short mem_get_hi(int address) { return transfer(address, 2, 0, 0); }
unsigned long mem_get_psi(int address) { return transfer(address, 3, 0, 0); }
unsigned long mem_get_si(int address) { return transfer(address, 4, 0, 0); }
void mem_put_qi(int address, unsigned char value) { transfer(address, 1, value, 1); }
void mem_put_hi(int address, unsigned short value) { transfer(address, 2, value, 1); }
void mem_put_psi(int address, unsigned long value) { transfer(address, 3, value, 1); }
void mem_put_si(int address, unsigned long value) { transfer(address, 4, value, 1); }

/* The core fetches code through these two, a page at a time. */
unsigned char *rx_mem_ptr(unsigned long page, enum mem_ptr_action action)
{
    if (flash_offset(page) >= flash_size)
    {
        fail();
    }

    return flash + flash_offset(page);
}

RX_Opcode_Decoded **rx_mem_decode_cache(unsigned long page) { return decoded + flash_offset(page); }

/* The core's checks of what the stack holds, and its system calls, are not used. */
void mem_set_content_range(int first, int last, enum mem_content_type type) {}
enum mem_content_type mem_get_content_type(int address) { return MC_PUSHED_PC; }
void execution_error(enum execution_error error, unsigned long address) { fail(); }
int rx_syscall(int number) { fail(); }
int sim_get_current_source_location(const char **file, const char **function, unsigned *line) { return 0; }
int sign_ext(int value, int bits) { return bits < 32 ? (int)((unsigned)value << (32 - bits)) >> (32 - bits) : value; }

/* Floats. The core's own sums and conversions round wrongly at times, so these are the PC's, as with FPSW at 0x100. */

union single { fp_t bits; float value; };

static float flushed(float value) { return fabsf(value) < FLT_MIN ? copysignf(0, value) : value; }
static float operand(fp_t bits) { return flushed((union single){ .bits = bits }.value); }
static fp_t result(float value) { return (union single){ .value = flushed(value) }.bits; }

fp_t rxfp_add(fp_t a, fp_t b) { return result(operand(a) + operand(b)); }
fp_t rxfp_sub(fp_t a, fp_t b) { return result(operand(a) - operand(b)); }
fp_t rxfp_mul(fp_t a, fp_t b) { return result(operand(a) * operand(b)); }
fp_t rxfp_div(fp_t a, fp_t b) { return result(operand(a) / operand(b)); }
fp_t rxfp_itof(long whole, int rounding) { return result((float)(int32_t)whole); }
