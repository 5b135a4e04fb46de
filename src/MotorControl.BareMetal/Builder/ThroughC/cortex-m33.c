/* The reset code and the vectors of a Cortex-M33. The build defines VECTORS. */
#include "start.c"

/* The processor saves what a C function may change. */
#define ENTRY(handler) handler

#define LOAD(register, value) "movw " register ", #:lower16:" value "\n\tmovt " register ", #:upper16:" value "\n\t"

__attribute__((naked)) void __reset(void)
{
    __asm__(
        LOAD("r0", "0xE000ED08")
        LOAD("r1", "__vectors")
        "str r1, [r0]\n\t"          /* VTOR, in case a boot loader came first. */
        "mov r1, #0xF00000\n\t"
        "str r1, [r0, #0x80]\n\t"   /* CPACR: the FPU is on. */
        "dsb\n\t"
        "isb\n\t"
        LOAD("r1", "__stack_limit")
        "msr msplim, r1\n\t"        /* Overflowing the stack is a fault. */
        "b __start");
}

/* The stack may be what failed, so OutputsOff gets all of it afresh. */
static MC_KEEP __attribute__((naked)) void __leave(void)
{
    __asm__("cpsid i\n\t" LOAD("r3", "__stack_top") "mov sp, r3\n\tb __halt");
}

__attribute__((naked)) void __stop(int cause, const mc_object *thrown)
{
    __asm__("mov r2, lr\n\tb __leave");
}

/* Every exception and interrupt that has no handler. It passes on the exception's number and the interrupted instruction. */
__attribute__((naked)) void __fault(void)
{
    __asm__("movs r0, %0\n\tmrs r1, ipsr\n\tldr r2, [sp, #24]\n\tb __leave" : : "i"(CPU_FAULT));
}

__attribute__((section(".vectors"))) void (*const __vectors[])(void) = { (void (*)(void))__stack_top, __reset, VECTORS };
