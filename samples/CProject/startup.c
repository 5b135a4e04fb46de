/* The vector table, the reset handler, and the three functions of the C library that the drive needs. */
#include <stddef.h>
#include "board.h"
#include "mps2.h"
#include "stand_in.h"

extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);

/* GCC may call these in an interrupt, so they move whole words where they can. */
typedef uint32_t __attribute__((may_alias)) word_t;

void *memmove(void *to, const void *from, size_t size)
{
    uint8_t *target = to;
    const uint8_t *source = from;
    size_t step = ((uintptr_t)to | (uintptr_t)from | size) % 4 == 0 ? 4 : 1;
    for (size_t done = 0; done < size; done += step)
    {
        size_t i = (uintptr_t)to < (uintptr_t)from ? done : size - step - done;
        if (step == 4)
        {
            *(word_t *)(target + i) = *(const word_t *)(source + i);
        }
        else
        {
            target[i] = source[i];
        }
    }

    return to;
}

void *memcpy(void *to, const void *from, size_t size) { return memmove(to, from, size); }

void *memset(void *to, int value, size_t size)
{
    uint8_t *target = to;
    for (; (uintptr_t)target % 4 == 0 && size >= 4; target += 4, size -= 4)
    {
        *(word_t *)target = 0x01010101u * (uint8_t)value;
    }

    while (size-- > 0)
    {
        *target++ = (uint8_t)value;
    }

    return to;
}

void on_reset(void)
{
    CPACR |= CPACR_FPU;
    __asm__ volatile("dsb\n\tisb" ::: "memory");
    memcpy(data_start, data_image, (uintptr_t)data_end - (uintptr_t)data_start);
    memset(bss_start, 0, (uintptr_t)bss_end - (uintptr_t)bss_start);
    main();
    board_end("end");
}

static void on_watchdog(void) { board_end("the watchdog ran out"); }

static void on_hard_fault(void) { board_end("hard fault"); }

/* The other faults are not enabled, so they come as hard faults. */
__attribute__((section(".vectors"), used))
static const struct { uint32_t *stack; void (*system[15])(void), (*irq[IRQ_COUNT])(void); } vectors =
{
    stack_top,
    { on_reset, on_watchdog, on_hard_fault },
    {
        [IRQ_TIMER0] = stand_in_on_carrier,
        [IRQ_TIMER1] = board_on_tick,
        [IRQ_FAULT_LINE] = board_on_fault_line,
        [IRQ_CONVERTER] = board_on_converter,
    },
};
