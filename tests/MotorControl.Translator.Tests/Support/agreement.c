/* Makes each call of calls.h and prints its result. It runs on a PC, or on a bare Cortex-M under QEMU. */
#include "unit.h"

static const struct { int32_t which; uint64_t x, y; } calls[] =
{
#include "calls.h"
};

#ifdef __arm__
#define CATCH() __builtin_setjmp(caught)
#define THROW() __builtin_longjmp(caught, 1)

static void *caught[5];

static void semihost(int operation, const void *argument)
{
    register int r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

static void print(const char *text) { semihost(4, text); }

void *memmove(void *to, const void *from, size_t size)
{
    for (size_t done = 0; done < size; done++)
    {
        size_t i = (uintptr_t)to < (uintptr_t)from ? done : size - 1 - done;
        ((volatile char *)to)[i] = ((const char *)from)[i];
    }

    return to;
}

void *memcpy(void *to, const void *from, size_t size) { return memmove(to, from, size); }

void *memset(void *to, int value, size_t size)
{
    while (size != 0)
    {
        ((volatile char *)to)[--size] = (char)value;
    }

    return to;
}

int main(void);

/* QEMU loads and clears the variables. This turns the FPU on, and at the end asks QEMU to exit. */
void _start(void)
{
    *(volatile uint32_t *)0xE000ED88 = 0xF00000;
    __asm__ volatile("dsb\n\tisb" ::: "memory");
    main();
    semihost(0x18, (void *)0x20026);
}

static void fail(void) { semihost(0x18, 0); }

__attribute__((section(".vectors"))) void (*const vectors[])(void) = { (void (*)(void))0x20100000, _start, fail, fail };
#else
#include <setjmp.h>
#include <stdio.h>
#define CATCH() setjmp(caught)
#define THROW() longjmp(caught, 1)

static jmp_buf caught;

static void print(const char *text) { fputs(text, stdout); }
#endif

static uint64_t storage[1 << 18];

void unit_halt(int cause, const mc_object *thrown)
{
    (void)thrown;
    print((char[]){ 'h', 'a', 'l', 't', ' ', (char)('0' + cause), '\n', 0 });
    THROW();
}

__attribute__((noinline)) static void call(size_t i)
{
    if (CATCH() == 0)
    {
        uint64_t result = (uint64_t)Run(calls[i].which, (int64_t)calls[i].x, (int64_t)calls[i].y);
        char text[18] = { [16] = '\n' };
        for (int digit = 0; digit < 16; digit++)
        {
            text[digit] = "0123456789ABCDEF"[result >> (60 - 4 * digit) & 15];
        }

        print(text);
    }
}

__attribute__((noinline)) int main(void)
{
    unit_use_storage(storage, sizeof storage);
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++)
    {
        call(i);
    }

    return 0;
}
