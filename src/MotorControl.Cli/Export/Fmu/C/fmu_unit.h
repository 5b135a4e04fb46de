/* One instance of the unit: its life cycle and its variables, for both versions of FMI. */
#ifndef FMU_UNIT_H
#define FMU_UNIT_H
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "fmu_board.h"

/* These have the numbers of fmi2Status and fmi3Status. */
typedef enum { HOST_OK = 0, HOST_WARNING = 1, HOST_ERROR = 3 } host_status_t;

typedef enum { HOST_INSTANTIATED, HOST_INITIALIZING, HOST_STEPPING, HOST_TERMINATED, HOST_FAILED } host_mode_t;

/* All that changes in a run. The drive points into it, so a copy is good only in the place that it came from. */
typedef struct
{
    host_board_t board;
    DRIVE(t) drive;
    host_mode_t mode;

    /* The inputs of the last step, against which edges and changes are found. */
    double before[HOST_COUNT];

    double start_time;
    int64_t periods, milliseconds, carriers_per_current, carriers_per_speed;
    bool has_stepped, has_warned, is_retuned;
} host_state_t;

typedef struct host_unit
{
    host_state_t state;
    void (*log)(const struct host_unit *unit, host_status_t status, const char *message);
    void (*logger)(void);
    void *environment;
    char name[128];
} host_unit_t;

typedef struct { const host_unit_t *owner; host_state_t state; } host_snapshot_t;

static host_status_t host_report(const host_unit_t *unit, host_status_t status, const char *format, ...)
{
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (unit != NULL && unit->logger != NULL)
    {
        unit->log(unit, status, message);
    }

    return status;
}

static host_status_t host_lacks(const host_unit_t *unit, const char *function)
{
    return host_report(unit, HOST_ERROR, "This unit does not support %s.", function);
}

static host_status_t host_reset(host_unit_t *unit)
{
    if (unit == NULL)
    {
        return HOST_ERROR;
    }

    memset(&unit->state, 0, sizeof unit->state);
    for (size_t i = 0; i < HOST_COUNT; i++)
    {
        unit->state.board.values[i] = host_variables[i].start;
    }

    return HOST_OK;
}

/* Makes an instance from a pattern that holds only the means to log. */
static host_unit_t *host_create(host_unit_t *pattern, const char *name, const char *token, bool is_co_simulation)
{
    snprintf(pattern->name, sizeof pattern->name, "%s", name == NULL ? "" : name);
    const char *refusal = !is_co_simulation ? "This unit is for co-simulation only."
        : token == NULL || strcmp(token, HOST_TOKEN) != 0 ? "The model description belongs to another export than this binary."
        : NULL;
    host_unit_t *unit = refusal == NULL ? malloc(sizeof *unit) : NULL;
    if (unit == NULL)
    {
        host_report(pattern, HOST_ERROR, "%s", refusal == NULL ? "There is not enough memory." : refusal);
        return NULL;
    }

    *unit = *pattern;
    host_reset(unit);
    return unit;
}

static bool host_is_in(const host_unit_t *unit, host_mode_t mode, const char *action)
{
    static const char *const words[] =
    {
        "has not begun its initialization", "is in its initialization", "has ended its initialization", "has been terminated", "has failed",
    };
    if (unit != NULL && unit->state.mode != mode)
    {
        host_report(unit, HOST_ERROR, "The unit cannot %s, since it %s.", action, words[unit->state.mode]);
    }

    return unit != NULL && unit->state.mode == mode;
}

static host_status_t host_move(host_unit_t *unit, host_mode_t from, host_mode_t to, const char *action)
{
    return host_is_in(unit, from, action) ? (unit->state.mode = to, HOST_OK) : HOST_ERROR;
}

static host_status_t host_set_start_time(host_unit_t *unit, double time)
{
    if (!host_is_in(unit, HOST_INSTANTIATED, "take a start time"))
    {
        return HOST_ERROR;
    }

    unit->state.start_time = unit->state.board.values[HOST_TIME] = time;
    return HOST_OK;
}

static bool host_has(const host_unit_t *unit, uint32_t reference, host_type_t type)
{
    bool has = unit != NULL && reference < HOST_COUNT && host_variables[reference].type == type;
    if (!has)
    {
        host_report(unit, HOST_ERROR, "No variable of that type has the value reference %lu.", (unsigned long)reference);
    }

    return has;
}

static bool host_set(host_unit_t *unit, uint32_t reference, host_type_t type, double value)
{
    if (!host_has(unit, reference, type))
    {
        return false;
    }

    const host_variable_t *variable = &host_variables[reference];
    double *place = &unit->state.board.values[reference];
    bool is_early = unit->state.mode <= HOST_INITIALIZING, is_measurement = variable->role == HOST_IS_INPUT && type == HOST_AS_REAL;
    if (variable->role != HOST_IS_INPUT && variable->role != HOST_IS_TUNABLE && !(is_early && variable->role != HOST_IS_TIME))
    {
        host_report(unit, HOST_ERROR, variable->role == HOST_IS_FIXED ? "%s cannot change after initialization." : "%s cannot be set.",
                    variable->name);
        return false;
    }

    if (!is_measurement && !(value >= variable->min && value <= variable->max))
    {
        host_report(unit, HOST_ERROR, "%s is %.9g, but must be from %.10g to %.10g.", variable->name, value, variable->min, variable->max);
        return false;
    }

    unit->state.is_retuned |= variable->role == HOST_IS_TUNABLE && value != *place;
    *place = value;
    return true;
}

/* The bodies of the standard's getters and setters, which differ only in their types. */
#define HOST_GET(type, c_type) \
    for (size_t i = 0; i < count; i++) \
    { \
        if (!host_has(unit, references[i], type)) { return HOST_STATUS(HOST_ERROR); } \
        values[i] = (c_type)((host_unit_t *)unit)->state.board.values[references[i]]; \
    } \
    return HOST_STATUS(HOST_OK)

#define HOST_SET(type) \
    for (size_t i = 0; i < count; i++) \
    { \
        double value = type == HOST_AS_BOOLEAN ? values[i] != 0 : (double)values[i]; \
        if (!host_set(unit, references[i], type, value)) { return HOST_STATUS(HOST_ERROR); } \
    } \
    return HOST_STATUS(HOST_OK)

/* The body of a getter or a setter for a type of which the unit has no variable. */
#define HOST_NONE return HOST_STATUS(count == 0 ? HOST_OK : host_report(unit, HOST_ERROR, "The unit has no variable of that type."))

#define HOST_LACKS return HOST_STATUS(host_lacks(unit, __func__))

static host_status_t host_save(const host_unit_t *unit, void **saved)
{
    host_snapshot_t *snapshot = unit == NULL ? NULL : *saved != NULL ? *saved : malloc(sizeof *snapshot);
    if (snapshot == NULL)
    {
        return host_report(unit, HOST_ERROR, "There is not enough memory.");
    }

    snapshot->owner = unit;
    memcpy(&snapshot->state, &unit->state, sizeof unit->state);
    *saved = snapshot;
    return HOST_OK;
}

static host_status_t host_restore(host_unit_t *unit, const host_snapshot_t *snapshot)
{
    if (snapshot == NULL || snapshot->owner != unit)
    {
        return host_report(unit, HOST_ERROR, "A state can be restored only to the instance that it was taken from.");
    }

    memcpy(&unit->state, &snapshot->state, sizeof unit->state);
    return HOST_OK;
}

static host_status_t host_discard(void **saved)
{
    if (saved != NULL)
    {
        free(*saved);
        *saved = NULL;
    }

    return HOST_OK;
}

#endif
