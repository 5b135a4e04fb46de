/* How a unit describes its variables, and converts their values. It needs no maths library. */
#ifndef FMU_TYPES_H
#define FMU_TYPES_H
#include <float.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum { HOST_AS_REAL, HOST_AS_INTEGER, HOST_AS_BOOLEAN } host_type_t;
typedef enum { HOST_IS_TIME, HOST_IS_INPUT, HOST_IS_OUTPUT, HOST_IS_FIXED, HOST_IS_TUNABLE } host_role_t;

typedef struct
{
    const char *name;
    host_type_t type;
    host_role_t role;

    /* The flag without which the drive ignores it, or 0. */
    uint32_t flag;

    /* The limits are those of its type in C. The drive checks the rest. */
    double start, min, max;
} host_variable_t;

/* The library's angles and positions are integers, of which 2^32 make a turn. */
#define HOST_RAW_PER_TURN 4294967296.0
#define HOST_TURN 6.283185307179586

static inline bool host_is_finite(double value) { return value >= -DBL_MAX && value <= DBL_MAX; }

/* A cast that is defined for every value. */
static inline int64_t host_whole(double value)
{
    return value != value ? 0 : (int64_t)(value > 9e18 ? 9e18 : value < -9e18 ? -9e18 : value);
}

static inline int64_t host_round(double value) { return host_whole(value < 0 ? value - 0.5 : value + 0.5); }

static inline int64_t host_raw_angle(double radians) { return host_round(radians / HOST_TURN * HOST_RAW_PER_TURN); }

static inline double host_radians(int64_t raw) { return (double)raw / HOST_RAW_PER_TURN * HOST_TURN; }

#endif
