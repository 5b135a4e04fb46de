#include "board.h"
#include "mps2.h"
#include "stand_in.h"

enum { CARRIER_TICKS = CLOCK_HZ / 20000, SPEED_TICKS = CLOCK_HZ / 2000, WATCHDOG_TICKS = CLOCK_HZ / 50 };

servo_t drive;

/* These come from the same constants as the timers' settings, so that the two cannot differ. */
const servo_board_t board_facts =
{
    .carrier_period = (float)CARRIER_TICKS / CLOCK_HZ,
    .dead_time = 0,
    .current_period = (float)CARRIER_TICKS / CLOCK_HZ,
    .speed_period = (float)SPEED_TICKS / CLOCK_HZ,
    .bus_scale = { .units_per_code = VOLTS_PER_CODE, .zero_code = 0, .min_code = 0, .max_code = HIGHEST_CODE },
    .current_scale = { .units_per_code = AMPERES_PER_CODE, .zero_code = CURRENT_ZERO_CODE, .min_code = 0, .max_code = HIGHEST_CODE },
    .min_low_side_time = 0,
    .capture_frequency = CLOCK_HZ,
    .capture_mask = UINT32_MAX,
};

void board_init(void)
{
    power_stage.enable = 0;
    UART0->divider = CLOCK_HZ / 115200;
    UART0->control = UART_SEND;
}

void board_start_interrupts(void)
{
    /* A lower number is more urgent. The stand-in is hardware, so nothing may delay it. */
    NVIC_PRIORITY[IRQ_TIMER0] = 0x00;
    NVIC_PRIORITY[IRQ_FAULT_LINE] = 0x20;
    NVIC_PRIORITY[IRQ_CONVERTER] = 0x40;
    NVIC_PRIORITY[IRQ_TIMER1] = 0x60;
    NVIC_ENABLE = 1u << IRQ_TIMER0 | 1u << IRQ_FAULT_LINE | 1u << IRQ_CONVERTER | 1u << IRQ_TIMER1;

    WATCHDOG->load = WATCHDOG_TICKS;
    WATCHDOG->control = WATCHDOG_INTERRUPT;
    TIMER0->reload = TIMER0->value = CARRIER_TICKS - 1;
    TIMER1->reload = TIMER1->value = SPEED_TICKS - 1;
    TIMER0->control = TIMER_RUN | TIMER_INTERRUPT;
    TIMER1->control = TIMER_RUN | TIMER_INTERRUPT;
}

void board_on_fault_line(void) { servo_over_current_interrupt(&drive); }

void board_on_converter(void) { servo_current_interrupt(&drive); }

void board_on_tick(void)
{
    TIMER1->clear = 1;
    servo_speed_interrupt(&drive);
}

/* What the drive calls. With one motor the context is not needed. */

void servo_halt(int cause)
{
    (void)cause;
    board_end("the drive halted");
}

void servo_board_set_duties(void *context, float u, float v, float w)
{
    (void)context;
    power_stage.compare[0] = (uint32_t)(u * CARRIER_TICKS + 0.5f);
    power_stage.compare[1] = (uint32_t)(v * CARRIER_TICKS + 0.5f);
    power_stage.compare[2] = (uint32_t)(w * CARRIER_TICKS + 0.5f);
}

/* This bridge can only switch a leg or float it, and in doubt the gates are off. */
void servo_board_set_legs(void *context, int32_t u, int32_t v, int32_t w)
{
    (void)context;
    power_stage.enable = (u == SERVO_LEG_MODE_PWM) | (v == SERVO_LEG_MODE_PWM) << 1 | (w == SERVO_LEG_MODE_PWM) << 2;
}

void servo_board_disable_outputs(void *context)
{
    (void)context;
    power_stage.enable = 0;
}

bool servo_board_try_clear_over_current(void *context)
{
    (void)context;
    bool is_clear = !power_stage.fault_line;
    if (is_clear)
    {
        power_stage.is_tripped = false;
    }

    return is_clear;
}

void servo_board_read_phase_currents(void *context, int32_t *u, int32_t *v, int32_t *w)
{
    (void)context;
    *u = power_stage.current[0];
    *v = power_stage.current[1];
    *w = power_stage.current[2];
}

int32_t servo_board_read_bus_voltage(void *context) { (void)context; return power_stage.bus; }
bool servo_board_is_over_current_latched(void *context) { (void)context; return power_stage.is_tripped; }
bool servo_board_is_over_temperature(void *context) { (void)context; return false; }
void servo_board_refresh_watchdog(void *context) { (void)context; WATCHDOG->clear = 1; }
uint16_t servo_board_read_encoder_count(void *context) { (void)context; return power_stage.encoder; }
int32_t servo_board_read_hall_code(void *context) { (void)context; return 0; }
uint32_t servo_board_read_capture_timer(void *context) { (void)context; return power_stage.time; }
uint32_t servo_board_read_last_edge_time(void *context) { (void)context; return power_stage.edge_time; }

/* For the application. */

void board_wait(uint32_t milliseconds)
{
    /* It does not sleep: under -icount, QEMU's clock can then jump past a timer's period. */
    uint32_t start = power_stage.time;
    while (power_stage.time - start < milliseconds * (CLOCK_HZ / 1000)) { }
}

void board_print(const char *text)
{
    for (; *text != '\0'; text++)
    {
        UART0->data = (uint8_t)*text;
        while (UART0->state & UART_FULL) { }
    }
}

void board_end(const char *reason)
{
    __asm__ volatile("cpsid i" ::: "memory");
    power_stage.enable = 0;
    board_print(reason);
    board_print("\n");
    AIRCR = AIRCR_RESET;
    for (;;) { }
}
