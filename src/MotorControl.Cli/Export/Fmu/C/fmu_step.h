/* Runs the drive: creates it, passes the commands on, and raises its interrupts as a chip's timers would. */
#ifndef FMU_STEP_H
#define FMU_STEP_H
#include <setjmp.h>
#include "fmu_unit.h"

#ifdef _MSC_VER
#include <intrin.h>
#define HOST_THREAD_LOCAL __declspec(thread)
#define HOST_EXCHANGE(place, value) _InterlockedExchange(place, value)
#else
#define HOST_THREAD_LOCAL __thread
#define HOST_EXCHANGE(place, value) __atomic_exchange_n(place, value, __ATOMIC_ACQ_REL)
#endif

/* Times that differ by less than this share of a carrier period are the same instant. */
#define HOST_SAME_INSTANT 1e-3

/* All instances share the start-up code's variables, and a tool may run them on several threads. */
static volatile long host_lock;
static HOST_THREAD_LOCAL struct { jmp_buf escape; int cause; bool has_lock; } host_thread;

static void host_hold_lock(bool hold)
{
    if (hold != host_thread.has_lock)
    {
        while (HOST_EXCHANGE(&host_lock, hold) && hold) { }
        host_thread.has_lock = hold;
    }
}

/* A halt must not take the importing tool with it. */
void DRIVE(halt)(int cause)
{
    host_thread.cause = cause;
    longjmp(host_thread.escape, 1);
}

static host_status_t host_refuse(const host_unit_t *unit, const DRIVE(problem_t) *problem)
{
    char value[48] = "", range[96] = "";
    if (problem->value == problem->value)
    {
        snprintf(value, sizeof value, " = %g", problem->value);
    }

    if (problem->min > 0 && problem->min <= FLT_MIN)
    {
        snprintf(range, sizeof range, " It must be above 0, and at most %g.", problem->max);
    }
    else if (problem->min <= problem->max)
    {
        snprintf(range, sizeof range, " It must be from %g to %g.", problem->min, problem->max);
    }

    return host_report(unit, HOST_ERROR, "The drive refuses %s%s%s%s.%s", problem->name, value, problem->reason == NULL ? "" : ": ",
                       problem->reason == NULL ? "" : problem->reason, range);
}

/* Creates the drive, or gives it new settings. */
static host_status_t host_configure(host_unit_t *unit, bool create)
{
    host_state_t *state = &unit->state;
    host_parameters_t given;
    DRIVE(problem_t) problem;
    memset(&given, 0, sizeof given);
    host_read_parameters(&given, state->board.values);
    state->board.facts = given.board;
    state->is_retuned = false;
    host_hold_lock(true);
    bool is_accepted = create
        ? DRIVE(init)(&state->drive, &given.settings,
#ifdef HOST_RELAY_CLOSED
                      &given.relay,
#endif
                      &given.board, &state->board, &problem)
        : DRIVE(apply)(&state->drive, &given.settings, &problem);
    host_hold_lock(false);
    return is_accepted ? HOST_OK : host_refuse(unit, &problem);
}

/* Gives how many of one period make another, or 0 after an error. */
static int64_t host_ratio(const host_unit_t *unit, uint32_t whole, uint32_t part)
{
    double exact = unit->state.board.values[whole] / unit->state.board.values[part], count = (double)host_round(exact);
    if (unit->state.board.values[part] > 0 && count >= 1 && count <= 1e6 && exact > count * (1 - 1e-4) && exact < count * (1 + 1e-4))
    {
        return (int64_t)count;
    }

    host_report(unit, HOST_ERROR, "%s must be a whole multiple of %s, but is %g times it.", host_variables[whole].name,
                host_variables[part].name, exact);
    return 0;
}

static host_status_t host_check_parameters(host_unit_t *unit, double unused)
{
    host_state_t *state = &unit->state;
    const double *values = state->board.values;
    (void)unused;
    for (size_t i = 0; i < HOST_COUNT; i++)
    {
        bool is_changed = (float)values[i] != (float)host_variables[i].start;
        for (uint32_t flag = host_variables[i].flag; is_changed && flag != 0; flag = host_variables[flag].flag)
        {
            if (values[flag] == 0)
            {
                return host_report(unit, HOST_ERROR, "%s was changed, but has no effect while %s is false.", host_variables[i].name,
                                   host_variables[flag].name);
            }
        }
    }

    state->carriers_per_current = host_ratio(unit, HOST_BOARD_CURRENT_PERIOD, HOST_BOARD_CARRIER_PERIOD);
    state->carriers_per_speed = state->carriers_per_current * host_ratio(unit, HOST_BOARD_SPEED_PERIOD, HOST_BOARD_CURRENT_PERIOD);
    return state->carriers_per_speed == 0 ? HOST_ERROR : host_configure(unit, true);
}

static host_status_t host_command(host_unit_t *unit)
{
    DRIVE(t) *drive = &unit->state.drive;
    const double *now = unit->state.board.values, *before = unit->state.before;
#define HOST_RISES(name) (now[HOST_##name] > before[HOST_##name])
    bool starts = HOST_RISES(START) && now[HOST_STOP] == 0 && now[HOST_FORCE_OFF] == 0;
    if (HOST_RISES(RESET)) { DRIVE(reset)(drive); }
    if (starts) { DRIVE(start)(drive); }
    if (HOST_RISES(STOP)) { DRIVE(stop)(drive); }
    if (HOST_RISES(FORCE_OFF)) { DRIVE(force_off)(drive); }
    if (HOST_RISES(RAISE_FAULT)) { DRIVE(raise_fault)(drive, 0); }

#ifdef HOST_MODE
    /* A stop or a reset makes the drive forget its reference, so each start is given it again. */
    int32_t mode = (int32_t)now[HOST_MODE];
    uint32_t input = host_references[mode];
    if (input == 0)
    {
        return host_report(unit, HOST_ERROR, "mode is %ld, but the drive has no such mode.", (long)mode);
    }

    bool is_due = starts || now[HOST_MODE] != before[HOST_MODE] || now[input] != before[input];
    if (is_due && !(host_is_finite(now[input]) && host_send_reference(drive, mode, now[input])))
    {
        return host_report(unit, HOST_ERROR, "The drive refuses %s = %g. It must be finite, and the settings must allow its mode.",
                           host_variables[input].name, now[input]);
    }
#endif

    return HOST_OK;
}

/* Begins a carrier period, and returns whether the currents were sampled. */
static bool host_begin_period(host_state_t *state)
{
    bool samples = state->periods % state->carriers_per_current == 0;
    host_load_timers(&state->board);
    if (samples)
    {
        DRIVE(current_interrupt)(&state->drive);
    }

    if (state->periods % state->carriers_per_speed == 0)
    {
        DRIVE(speed_interrupt)(&state->drive);
    }

#ifdef HOST_RELAY_CLOSED
    if (state->board.now >= (double)state->milliseconds * 1e-3 - 1e-9)
    {
        state->milliseconds++;
        DRIVE(relay_interrupt)(&state->drive);
    }
#endif

    state->periods++;
    return samples;
}

static host_status_t host_advance(host_unit_t *unit, double end_time)
{
    host_state_t *state = &unit->state;
    host_board_t *board = &state->board;
    double period = board->values[HOST_BOARD_CARRIER_PERIOD], end = (end_time - state->start_time) / period;
    board->now = board->values[HOST_TIME] - state->start_time;
    host_sense(board);

    /* Many tools give the inputs only now. A drive that had seen their start values would take the change for a jump of the shaft. */
    bool is_first = !state->has_stepped;
    if (((is_first || state->is_retuned) && host_configure(unit, is_first) != HOST_OK) || host_command(unit) != HOST_OK)
    {
        return HOST_ERROR;
    }

    state->has_stepped = true;
    memcpy(state->before, board->values, sizeof state->before);
    if (board->values[HOST_OVER_CURRENT] != 0 && !board->is_over_current_latched)
    {
        board->is_over_current_latched = true;
        DRIVE(over_current_interrupt)(&state->drive);
    }

    int64_t samples = 0;
    while ((double)state->periods < end - HOST_SAME_INSTANT)
    {
        board->now = (double)state->periods * period;
        samples += host_begin_period(state);
    }

    if ((double)state->periods <= end + HOST_SAME_INSTANT)
    {
        host_load_timers(board);
    }

    host_write_outputs(board->values, &state->drive);
    board->values[HOST_TIME] = end_time;
    if (samples > 1 && !state->has_warned)
    {
        state->has_warned = true;
        return host_report(unit, HOST_WARNING, "One step held %ld current interrupts, which all saw the same measurements. "
                           "Make the step size %.9g s, or a whole fraction of that.", (long)samples, period);
    }

    return HOST_OK;
}

/* Does work that runs the drive's code. After an error the gates are off, and only a reset or a saved state helps. */
static host_status_t host_guard(host_unit_t *unit, host_status_t (*work)(host_unit_t *unit, double time), double time)
{
    volatile host_status_t status = HOST_ERROR;
    if (setjmp(host_thread.escape) == 0)
    {
        status = work(unit, time);
    }
    else
    {
        host_hold_lock(false);
        host_report(unit, HOST_ERROR, "The drive's code halted, with cause %d.", host_thread.cause);
    }

    if (status == HOST_ERROR)
    {
        DRIVE(board_disable_outputs)(&unit->state.board);
        unit->state.mode = HOST_FAILED;
    }

    return status;
}

static host_status_t host_end_initialization(host_unit_t *unit)
{
    return host_move(unit, HOST_INITIALIZING, HOST_STEPPING, "end its initialization") == HOST_OK
        ? host_guard(unit, host_check_parameters, 0)
        : HOST_ERROR;
}

static host_status_t host_step(host_unit_t *unit, double time, double size)
{
    if (!host_is_in(unit, HOST_STEPPING, "step"))
    {
        return HOST_ERROR;
    }

    const double *values = unit->state.board.values;
    double slack = HOST_SAME_INSTANT * values[HOST_BOARD_CARRIER_PERIOD];
    return size >= 0 && host_is_finite(size) && time >= values[HOST_TIME] - slack && time <= values[HOST_TIME] + slack
        ? host_guard(unit, host_advance, time + size)
        : host_report(unit, HOST_ERROR, "A step must go forwards from %.9g s, but is of %g s from %.9g s.", values[HOST_TIME], size, time);
}

#endif
