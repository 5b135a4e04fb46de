/* The start-up code that every processor shares. The build defines MAIN and OUTPUTS_OFF. */
#include "image.h"

enum { CPU_FAULT = 1, MAIN_RETURNED = 6 };

/* The first three words are documented, for those who read them with a debugger. */
struct
{
    uint32_t cause, origin;
    const mc_object *thrown;
    mc_storage storage;
} MotorControlRuntime;

__attribute__((noreturn, cold)) void __stop(int cause, const mc_object *thrown);

#define MC_STOP __stop
#define MC_STORAGE MotorControlRuntime.storage
#include "image.c"

/* From the linker script. */
extern const struct { uint8_t *data_in_flash, *data, *zeroed, *heap, *heap_end; } __memory_map;
extern uint8_t __stack_top[];

/* GCC calls these to copy and clear structs, in handlers too. Both processors load and store single words at any alignment. */

typedef struct __attribute__((packed, may_alias)) { uint32_t bits; } word;

void *memcpy(void *destination, const void *source, size_t size)
{
    uint8_t *to = destination;
    const uint8_t *from = source;
    for (; size >= 4; size -= 4, to += 4, from += 4)
    {
        ((word *)to)->bits = ((const word *)from)->bits;
    }

    while (size-- != 0)
    {
        *to++ = *from++;
    }

    return destination;
}

MC_COLD void *memmove(void *destination, const void *source, size_t size)
{
    if ((uintptr_t)destination - (uintptr_t)source >= size)
    {
        return memcpy(destination, source, size);
    }

    while (size-- != 0)
    {
        ((uint8_t *)destination)[size] = ((const uint8_t *)source)[size];
    }

    return destination;
}

void *memset(void *destination, int value, size_t size)
{
    uint8_t *to = destination;
    for (; size >= 4; size -= 4, to += 4)
    {
        ((word *)to)->bits = (uint8_t)value * 0x01010101u;
    }

    while (size-- != 0)
    {
        *to++ = (uint8_t)value;
    }

    return destination;
}

static MC_KEEP MC_COLD MC_NO_RETURN void __start(void)
{
    memcpy(__memory_map.data, __memory_map.data_in_flash, (size_t)(__memory_map.zeroed - __memory_map.data));
    memset(__memory_map.zeroed, 0, (size_t)(__memory_map.heap - __memory_map.zeroed));
    MC_BARRIER();
    uint8_t *heap = __memory_map.heap + (-(uintptr_t)__memory_map.heap & 7);
    image_use_storage(heap, heap < __memory_map.heap_end ? (size_t)(__memory_map.heap_end - heap) : 0);
    MAIN();
    __stop(MAIN_RETURNED, NULL);
}

static MC_KEEP MC_COLD MC_NO_RETURN void __halt(uint32_t cause, const mc_object *thrown, uint32_t origin)
{
    /* Should OutputsOff itself fail, the first cause stands and it is not tried for ever. */
    if (MotorControlRuntime.cause == 0)
    {
        MotorControlRuntime.cause = cause;
        MotorControlRuntime.origin = origin;
        MotorControlRuntime.thrown = thrown;
        MC_BARRIER();
        OUTPUTS_OFF();
    }

    for (;;)
    {
        mc_wait_for_interrupt();
    }
}
