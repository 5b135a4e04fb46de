/* The registers of the MPS2 AN386 that this project uses. Its timers, UART and watchdog are those of Arm's CMSDK. */
#ifndef MPS2_H
#define MPS2_H
#include <stdint.h>

#define CLOCK_HZ 25000000u

typedef struct { uint32_t control, value, reload, clear; } cmsdk_timer_t;
typedef struct { uint32_t data, state, control, clear, divider; } cmsdk_uart_t;
typedef struct { uint32_t load, value, control, clear; } cmsdk_watchdog_t;

#define TIMER0 ((volatile cmsdk_timer_t *)0x40000000)
#define TIMER1 ((volatile cmsdk_timer_t *)0x40001000)
#define UART0 ((volatile cmsdk_uart_t *)0x40004000)
#define WATCHDOG ((volatile cmsdk_watchdog_t *)0x40008000)

#define NVIC_ENABLE (*(volatile uint32_t *)0xE000E100)
#define NVIC_PEND (*(volatile uint32_t *)0xE000E200)
#define NVIC_PRIORITY ((volatile uint8_t *)0xE000E400)
#define AIRCR (*(volatile uint32_t *)0xE000ED0C)
#define CPACR (*(volatile uint32_t *)0xE000ED88)

enum { TIMER_RUN = 1, TIMER_INTERRUPT = 8, UART_SEND = 1, UART_FULL = 1, WATCHDOG_INTERRUPT = 1 };
enum { AIRCR_RESET = 0x05FA0004, CPACR_FPU = 0x00F00000 };

/* The last two belong to pins that nothing drives here, and the stand-in raises them. */
enum { IRQ_TIMER0 = 8, IRQ_TIMER1 = 9, IRQ_FAULT_LINE = 24, IRQ_CONVERTER = 25, IRQ_COUNT = 32 };

#endif
