/* The reset code and the vectors of an RX. The build defines VECTORS and EACH_HANDLER. In assembly, a C name has one more underscore. */
#include "start.c"

/* Everything runs in supervisor mode, on the interrupt stack. */
__attribute__((naked)) void __reset(void)
{
    __asm__(
        "mvtc #___stack_top, isp\n\t"
        "mvtc #___vectors, intb\n\t"
        "mvtc #0x100, fpsw\n\t"     /* Round to nearest, and take a denormal as zero. Otherwise it would raise an exception. */
        "setpsw i\n\t"              /* No source is enabled yet. */
        "bra.a ___start");
}

/* The stack may be what failed, so OutputsOff gets all of it afresh. WAIT enables interrupts, so it is the level that keeps them out. */
static MC_KEEP __attribute__((naked)) void __leave(void)
{
    __asm__("mvtc #0x0F000000, psw\n\tmvtc #___stack_top, isp\n\tbra.a ___halt");
}

__attribute__((naked)) void __stop(int cause, const mc_object *thrown)
{
    __asm__("mov.l [r0], r3\n\tbra.a ___leave");
}

/* Every exception and interrupt that has no handler. It passes on the interrupted instruction. */
__attribute__((naked)) void __fault(void)
{
    __asm__("mov.l %0, r1\n\tmov.l #0, r2\n\tmov.l [r0], r3\n\tbra.a ___leave" : : "i"(CPU_FAULT));
}

/* The processor saves only PC and PSW, and disables interrupts. Enabling them again lets those of a higher level in.
   No compiled code changes FPSW's modes, reads its flags or keeps a value in the accumulator, so neither is saved. */
#define ENTRY(handler) handler##_entry
#define DEFINE_ENTRY(handler) \
    static __attribute__((interrupt)) void ENTRY(handler)(void) \
    { \
        __asm__ volatile("setpsw i" ::: "memory"); \
        handler(); \
    }

EACH_HANDLER(DEFINE_ENTRY)

__attribute__((section(".vectors"))) void (*const __vectors[])(void) = { VECTORS };

/* The last 128 bytes of flash. On an RX62T the first part holds the ID code, which can lock the chip, so it stays as erased. */
__attribute__((section(".exceptions"))) const struct { uint32_t erased[20]; void (*exceptions[11])(void), (*reset)(void); } __exceptions =
{
    { [0 ... 19] = 0xFFFFFFFF }, { [0 ... 10] = __fault }, __reset
};
