/* An ideal bridge, averaged over each period, and a surface-magnet motor in stator coordinates. */
#include "stand_in.h"
#include "mps2.h"

#define POLE_PAIRS 4
#define RESISTANCE 0.6f
#define INDUCTANCE 0.0008f
#define FLUX 0.0085f
#define INERTIA 1.2e-5f
#define FRICTION 1e-4f
#define BUS 24.0f
#define COUNTS_PER_RADIAN (4000 / 6.2831853f)
#define SQRT3 1.7320508f

volatile power_stage_t power_stage =
    { .current = { CURRENT_ZERO_CODE, CURRENT_ZERO_CODE, CURRENT_ZERO_CODE }, .bus = BUS / VOLTS_PER_CODE };
volatile bench_t bench;

/* The rotor starts at an angle that the drive does not know. */
static float cosine = 0.6f, sine = 0.8f;
static float current_alpha, current_beta, part_of_count, duty[3];
static bool is_switching;

static uint16_t convert(float current)
{
    float code = current / AMPERES_PER_CODE + CURRENT_ZERO_CODE + 0.5f;
    return code < 0 ? 0 : code > HIGHEST_CODE ? HIGHEST_CODE : (uint16_t)code;
}

static void step_windings(float period)
{
    float emf = FLUX * POLE_PAIRS * bench.speed;
    float alpha = BUS * (2 * duty[0] - duty[1] - duty[2]) / 3, beta = BUS * (duty[1] - duty[2]) / SQRT3;
    current_alpha += (alpha - RESISTANCE * current_alpha + emf * sine) * period / INDUCTANCE;
    current_beta += (beta - RESISTANCE * current_beta - emf * cosine) * period / INDUCTANCE;

    /* With the gates off the diodes soon end the current, as long as the back-EMF is below the bus. */
    if (!is_switching)
    {
        current_alpha = current_beta = 0;
    }
}

static void step_shaft(float period, uint32_t ticks)
{
    float turn = POLE_PAIRS * bench.speed * period, along = 1 - turn * turn / 2, across = turn - turn * turn * turn / 6;
    float x = cosine * along - sine * across, y = sine * along + cosine * across, to_unit_length = (3 - x * x - y * y) / 2;
    cosine = x * to_unit_length;
    sine = y * to_unit_length;

    float counts = COUNTS_PER_RADIAN * bench.speed * period;
    part_of_count += counts;
    int32_t edges = (int32_t)part_of_count - (part_of_count < 0);
    if (edges != 0 && counts != 0)
    {
        part_of_count -= edges;
        power_stage.encoder += edges;
        power_stage.edge_time = power_stage.time - (int32_t)(ticks * (part_of_count - (edges < 0)) / counts);
    }

    bench.current_q = current_beta * cosine - current_alpha * sine;
    bench.speed += (1.5f * POLE_PAIRS * FLUX * bench.current_q - FRICTION * bench.speed - bench.load_torque) * period / INERTIA;
}

void stand_in_on_carrier(void)
{
    uint32_t ticks = TIMER0->reload + 1;
    TIMER0->clear = 1;
    power_stage.time += ticks;
    step_windings((float)ticks / CLOCK_HZ);
    step_shaft((float)ticks / CLOCK_HZ, ticks);
    if (power_stage.fault_line && !power_stage.is_tripped)
    {
        power_stage.is_tripped = true;
        NVIC_PEND = 1u << IRQ_FAULT_LINE;
    }

    is_switching = power_stage.enable == 7 && !power_stage.is_tripped;
    for (int leg = 0; leg < 3; leg++)
    {
        duty[leg] = (float)power_stage.compare[leg] / ticks;
    }

    power_stage.current[0] = convert(current_alpha);
    power_stage.current[1] = convert((SQRT3 * current_beta - current_alpha) / 2);
    power_stage.current[2] = convert((-SQRT3 * current_beta - current_alpha) / 2);
    NVIC_PEND = 1u << IRQ_CONVERTER;
}
