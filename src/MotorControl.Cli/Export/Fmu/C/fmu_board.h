/* The board of a drive in a co-simulation: its converters read the unit's inputs, and its timers are the unit's outputs. */
#ifndef FMU_BOARD_H
#define FMU_BOARD_H
#include "fmu_variables.h"

typedef struct
{
    /* Every variable, by its value reference. */
    double values[HOST_COUNT];

    DRIVE(board_t) facts;

    /* The time since the start (s), and that of the latest edge that the board has seen for itself. */
    double now, edge_time;

    /* What the drive has written. It reaches the outputs when the next carrier period begins. */
    float duties[3], schedule[5];
    int32_t legs[3];

    int32_t edge_source, comparator_levels, comparator_edges;
    bool is_over_current_latched;
} host_board_t;

#define HOST_BOARD ((host_board_t *)context)
#define HOST_VALUE(name) (HOST_BOARD->values[HOST_##name])
#define HOST_CODE(name, scale) \
    host_code(HOST_VALUE(name) / HOST_BOARD->facts.scale.units_per_code + HOST_BOARD->facts.scale.zero_code, \
              HOST_BOARD->facts.scale.min_code, HOST_BOARD->facts.scale.max_code)

/* Rounds and saturates as a converter does. NaN is a conversion that failed. */
static int32_t host_code(double exact, int32_t min, int32_t max)
{
    return exact != exact ? -1 : exact <= min ? min : exact >= max ? max : (int32_t)(exact + 0.5);
}

/* Takes in what the board's latches would have caught since the last step. */
static void host_sense(void *context)
{
#if defined(HOST_ENCODER_COUNT)
    int32_t source = (int32_t)HOST_VALUE(ENCODER_COUNT);
#elif defined(HOST_HALL_CODE)
    int32_t source = (int32_t)HOST_VALUE(HALL_CODE) & 1;
#else
    int32_t source = 0;
#endif
    if (source != HOST_BOARD->edge_source)
    {
        HOST_BOARD->edge_source = source;
        HOST_BOARD->edge_time = HOST_BOARD->now;
    }

#ifdef HOST_COMPARATOR_EDGES
    int32_t levels = (int32_t)HOST_VALUE(COMPARATOR_LEVELS), edges = (int32_t)HOST_VALUE(COMPARATOR_EDGES);
    HOST_BOARD->comparator_edges |= edges < 0 ? levels ^ HOST_BOARD->comparator_levels : edges;
    HOST_BOARD->comparator_levels = levels;
#endif
}

/* Does what a timer does with its buffers when a carrier period begins. */
static void host_load_timers(void *context)
{
    for (int leg = 0; leg < 3; leg++)
    {
        HOST_BOARD->values[HOST_DUTY_U + leg] = HOST_BOARD->duties[leg];
        HOST_BOARD->values[HOST_LEG_U + leg] = HOST_BOARD->is_over_current_latched ? 0 : HOST_BOARD->legs[leg];
    }

#ifdef HOST_RISE_U
    for (int i = 0; i < 5; i++)
    {
        HOST_BOARD->values[HOST_RISE_U + i] = HOST_BOARD->schedule[i];
    }
#endif
}

void DRIVE(board_set_duties)(void *context, float u, float v, float w)
{
    HOST_BOARD->duties[0] = u, HOST_BOARD->duties[1] = v, HOST_BOARD->duties[2] = w;
}

void DRIVE(board_set_legs)(void *context, int32_t u, int32_t v, int32_t w)
{
    HOST_BOARD->legs[0] = u, HOST_BOARD->legs[1] = v, HOST_BOARD->legs[2] = w;
}

void DRIVE(board_disable_outputs)(void *context)
{
    DRIVE(board_set_legs)(context, 0, 0, 0);
    HOST_VALUE(LEG_U) = HOST_VALUE(LEG_V) = HOST_VALUE(LEG_W) = 0;
}

int32_t DRIVE(board_read_bus_voltage)(void *context) { return HOST_CODE(BUS_VOLTAGE, bus_scale); }

bool DRIVE(board_is_over_current_latched)(void *context) { return HOST_BOARD->is_over_current_latched; }

bool DRIVE(board_try_clear_over_current)(void *context)
{
    bool is_active = HOST_VALUE(OVER_CURRENT) != 0;
    HOST_BOARD->is_over_current_latched &= is_active;
    return !is_active;
}

bool DRIVE(board_is_over_temperature)(void *context) { return HOST_VALUE(OVER_TEMPERATURE) != 0; }

/* The unit never misses an interrupt, so a watchdog would have nothing to catch. */
void DRIVE(board_refresh_watchdog)(void *context) { (void)context; }

#ifdef HOST_CURRENT_U
void DRIVE(board_read_phase_currents)(void *context, int32_t *u, int32_t *v, int32_t *w)
{
    *u = HOST_CODE(CURRENT_U, current_scale);
    *v = HOST_CODE(CURRENT_V, current_scale);
    *w = HOST_CODE(CURRENT_W, current_scale);
}
#endif

#ifdef HOST_LINK_CURRENT
int32_t DRIVE(board_read_link_current)(void *context) { return HOST_CODE(LINK_CURRENT, link_current_scale); }
#endif

#ifdef HOST_RISE_U
void DRIVE(board_set_shunt_schedule)(void *context, float rise_u, float rise_v, float rise_w, float first_sample, float second_sample)
{
    float *to = HOST_BOARD->schedule;
    to[0] = rise_u, to[1] = rise_v, to[2] = rise_w, to[3] = first_sample, to[4] = second_sample;
}
#endif

#ifdef HOST_SHUNT_FIRST
void DRIVE(board_read_shunt)(void *context, int32_t *first, int32_t *second)
{
    *first = HOST_CODE(SHUNT_FIRST, shunt_scale);
    *second = HOST_CODE(SHUNT_SECOND, shunt_scale);
}
#endif

#ifdef HOST_ENCODER_COUNT
uint16_t DRIVE(board_read_encoder_count)(void *context) { return (uint16_t)(int32_t)HOST_VALUE(ENCODER_COUNT); }
#endif

#ifdef HOST_ROTOR_ANGLE
bool DRIVE(board_read_rotor)(void *context, uint32_t *angle, float *age)
{
    *angle = (uint32_t)host_raw_angle(HOST_VALUE(ROTOR_ANGLE));
    *age = (float)HOST_VALUE(ROTOR_AGE);
    return host_is_finite(HOST_VALUE(ROTOR_ANGLE));
}
#endif

#ifdef HOST_HALL_CODE
int32_t DRIVE(board_read_hall_code)(void *context) { return (int32_t)HOST_VALUE(HALL_CODE); }
#endif

#ifdef HOST_BOARD_CAPTURE_FREQUENCY
/* A period often begins exactly on a tick, and rounding must not put it one before. */
static uint32_t host_ticks(void *context, double time)
{
    uint32_t ticks = (uint32_t)host_whole(time * HOST_VALUE(BOARD_CAPTURE_FREQUENCY) + 0.01);
#ifdef HOST_BOARD_CAPTURE_MASK
    ticks &= HOST_BOARD->facts.capture_mask;
#endif
    return ticks;
}

uint32_t DRIVE(board_read_capture_timer)(void *context) { return host_ticks(context, HOST_BOARD->now); }
#endif

#ifdef HOST_EDGE_TIME
uint32_t DRIVE(board_read_last_edge_time)(void *context)
{
    double time = HOST_VALUE(EDGE_TIME) >= 0 ? HOST_VALUE(EDGE_TIME) : HOST_BOARD->edge_time;
    return host_ticks(context, time < HOST_BOARD->now ? time : HOST_BOARD->now);
}
#endif

#ifdef HOST_COMPARATOR_EDGES
int32_t DRIVE(board_take_comparator_edges)(void *context)
{
    int32_t edges = HOST_BOARD->comparator_edges;
    HOST_BOARD->comparator_edges = 0;
    return edges;
}

int32_t DRIVE(board_read_comparator_levels)(void *context) { return (int32_t)HOST_VALUE(COMPARATOR_LEVELS); }
#endif

#ifdef HOST_RELAY_CLOSED
void DRIVE(board_set_relay)(void *context, bool closed) { HOST_VALUE(RELAY_CLOSED) = closed; }
#endif

#endif
