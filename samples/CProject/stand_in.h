/* The MPS2 has no bridge, converter or encoder. This stands in for them, and for the motor. A real project has no such file. */
#ifndef STAND_IN_H
#define STAND_IN_H
#include <stdbool.h>
#include <stdint.h>

#define AMPERES_PER_CODE (16.0f / 2048)
#define VOLTS_PER_CODE (60.0f / 4095)
enum { CURRENT_ZERO_CODE = 2048, HIGHEST_CODE = 4095 };

/* What a chip with a motor timer would have as registers. */
typedef struct
{
    /* The high sides' on times in clock ticks, and the legs that switch, with U in bit 0. Both are taken at the next period. */
    uint32_t compare[3], enable;

    /* Set by the fault line. It holds the gates off until it is cleared. */
    bool is_tripped, fault_line;

    uint16_t current[3], bus, encoder;

    /* In clock ticks: the time of the last sample, and that of the encoder's last edge. */
    uint32_t time, edge_time;
} power_stage_t;

/* What only a test bench could see and do. */
typedef struct { float load_torque, speed, current_q; } bench_t;

extern volatile power_stage_t power_stage;
extern volatile bench_t bench;

/* The handler of timer 0: moves the motor on by one carrier period, and raises the interrupts that hardware would. */
void stand_in_on_carrier(void);

#endif
