/* The unit's interface for FMI 3.0 co-simulation. The importing tool supplies the standard's headers. */
#include "fmu_step.h"

/* For a shared library, define FMI3_OVERRIDE_FUNCTION_PREFIX. */
#if !defined(FMI3_FUNCTION_PREFIX) && !defined(FMI3_OVERRIDE_FUNCTION_PREFIX)
#define FMI3_FUNCTION_PREFIX DRIVE(fmi3_)
#endif
#include "fmi3Functions.h"

#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-parameter"
#endif

#define HOST_STATUS(status) ((fmi3Status)(status))
#define HOST_LIST fmi3Instance unit, const fmi3ValueReference references[], size_t count
#define HOST_IDENTITY fmi3String name, fmi3String token, fmi3String resources, fmi3Boolean is_visible, fmi3Boolean is_logging
#define HOST_SCALARS \
    if (value_count != count) { return HOST_STATUS(host_report(unit, HOST_ERROR, "Each of the unit's variables has one value.")); }

static void host_log_fmi3(const host_unit_t *unit, host_status_t status, const char *message)
{
    ((fmi3LogMessageCallback)unit->logger)(
        unit->environment, HOST_STATUS(status), status == HOST_ERROR ? "logStatusError" : "logStatusWarning", message);
}

static fmi3Instance host_create_fmi3(
    fmi3String name, fmi3String token, void *environment, fmi3LogMessageCallback log, bool is_co_simulation)
{
    host_unit_t pattern = { .log = host_log_fmi3, .logger = (void (*)(void))log, .environment = environment };
    return host_create(&pattern, name, token, is_co_simulation);
}

const char *fmi3GetVersion(void) { return fmi3Version; }

/* Errors and warnings are always logged, and nothing else is. */
fmi3Status fmi3SetDebugLogging(fmi3Instance unit, fmi3Boolean is_on, size_t count, const fmi3String categories[]) { return fmi3OK; }

fmi3Instance fmi3InstantiateCoSimulation(HOST_IDENTITY, fmi3Boolean uses_events, fmi3Boolean may_return_early,
    const fmi3ValueReference intermediates[], size_t count, fmi3InstanceEnvironment environment, fmi3LogMessageCallback log,
    fmi3IntermediateUpdateCallback update)
{
    return host_create_fmi3(name, token, environment, log, true);
}

fmi3Instance fmi3InstantiateModelExchange(HOST_IDENTITY, fmi3InstanceEnvironment environment, fmi3LogMessageCallback log)
{
    return host_create_fmi3(name, token, environment, log, false);
}

fmi3Instance fmi3InstantiateScheduledExecution(HOST_IDENTITY, fmi3InstanceEnvironment environment, fmi3LogMessageCallback log,
    fmi3ClockUpdateCallback update, fmi3LockPreemptionCallback lock, fmi3UnlockPreemptionCallback unlock)
{
    return host_create_fmi3(name, token, environment, log, false);
}

void fmi3FreeInstance(fmi3Instance unit) { free(unit); }

fmi3Status fmi3EnterInitializationMode(fmi3Instance unit, fmi3Boolean has_tolerance, fmi3Float64 tolerance, fmi3Float64 start,
                                       fmi3Boolean has_stop, fmi3Float64 stop)
{
    return HOST_STATUS(host_set_start_time(unit, start) == HOST_OK
        ? host_move(unit, HOST_INSTANTIATED, HOST_INITIALIZING, "begin its initialization")
        : HOST_ERROR);
}

fmi3Status fmi3ExitInitializationMode(fmi3Instance unit) { return HOST_STATUS(host_end_initialization(unit)); }
fmi3Status fmi3Terminate(fmi3Instance unit) { return HOST_STATUS(host_move(unit, HOST_STEPPING, HOST_TERMINATED, "terminate")); }
fmi3Status fmi3Reset(fmi3Instance unit) { return HOST_STATUS(host_reset(unit)); }

fmi3Status fmi3DoStep(fmi3Instance unit, fmi3Float64 time, fmi3Float64 size, fmi3Boolean is_final, fmi3Boolean *has_event,
                      fmi3Boolean *terminates, fmi3Boolean *is_early, fmi3Float64 *reached)
{
    host_status_t status = host_step(unit, time, size);
    *has_event = *terminates = *is_early = fmi3False;
    *reached = status == HOST_ERROR ? time : time + size;
    return HOST_STATUS(status);
}

fmi3Status fmi3GetFloat64(HOST_LIST, fmi3Float64 values[], size_t value_count) { HOST_SCALARS HOST_GET(HOST_AS_REAL, fmi3Float64); }
fmi3Status fmi3GetInt32(HOST_LIST, fmi3Int32 values[], size_t value_count) { HOST_SCALARS HOST_GET(HOST_AS_INTEGER, fmi3Int32); }
fmi3Status fmi3GetBoolean(HOST_LIST, fmi3Boolean values[], size_t value_count) { HOST_SCALARS HOST_GET(HOST_AS_BOOLEAN, fmi3Boolean); }
fmi3Status fmi3SetFloat64(HOST_LIST, const fmi3Float64 values[], size_t value_count) { HOST_SCALARS HOST_SET(HOST_AS_REAL); }
fmi3Status fmi3SetInt32(HOST_LIST, const fmi3Int32 values[], size_t value_count) { HOST_SCALARS HOST_SET(HOST_AS_INTEGER); }
fmi3Status fmi3SetBoolean(HOST_LIST, const fmi3Boolean values[], size_t value_count) { HOST_SCALARS HOST_SET(HOST_AS_BOOLEAN); }

fmi3Status fmi3GetFMUState(fmi3Instance unit, fmi3FMUState *state) { return HOST_STATUS(host_save(unit, state)); }
fmi3Status fmi3SetFMUState(fmi3Instance unit, fmi3FMUState state) { return HOST_STATUS(host_restore(unit, state)); }
fmi3Status fmi3FreeFMUState(fmi3Instance unit, fmi3FMUState *state) { return HOST_STATUS(host_discard(state)); }

#define HOST_UNUSED_TYPE(type) \
    fmi3Status fmi3Get##type(HOST_LIST, fmi3##type values[], size_t value_count) { HOST_NONE; } \
    fmi3Status fmi3Set##type(HOST_LIST, const fmi3##type values[], size_t value_count) { HOST_NONE; }

HOST_UNUSED_TYPE(Float32)
HOST_UNUSED_TYPE(Int8)
HOST_UNUSED_TYPE(UInt8)
HOST_UNUSED_TYPE(Int16)
HOST_UNUSED_TYPE(UInt16)
HOST_UNUSED_TYPE(UInt32)
HOST_UNUSED_TYPE(Int64)
HOST_UNUSED_TYPE(UInt64)
HOST_UNUSED_TYPE(String)
fmi3Status fmi3GetBinary(HOST_LIST, size_t sizes[], fmi3Binary values[], size_t value_count) { HOST_NONE; }
fmi3Status fmi3SetBinary(HOST_LIST, const size_t sizes[], const fmi3Binary values[], size_t value_count) { HOST_NONE; }
fmi3Status fmi3GetClock(HOST_LIST, fmi3Clock values[]) { HOST_NONE; }
fmi3Status fmi3SetClock(HOST_LIST, const fmi3Clock values[]) { HOST_NONE; }

/* The model description offers none of these, but they must exist. */
#define HOST_DERIVATIVE HOST_LIST, const fmi3ValueReference knowns[], size_t known_count, const fmi3Float64 seed[], size_t seed_count
fmi3Status fmi3GetDirectionalDerivative(HOST_DERIVATIVE, fmi3Float64 values[], size_t value_count) { HOST_LACKS; }
fmi3Status fmi3GetAdjointDerivative(HOST_DERIVATIVE, fmi3Float64 values[], size_t value_count) { HOST_LACKS; }
fmi3Status fmi3GetOutputDerivatives(HOST_LIST, const fmi3Int32 orders[], fmi3Float64 values[], size_t value_count) { HOST_LACKS; }
fmi3Status fmi3GetNumberOfVariableDependencies(fmi3Instance unit, fmi3ValueReference reference, size_t *count) { HOST_LACKS; }
fmi3Status fmi3GetVariableDependencies(
    fmi3Instance unit, fmi3ValueReference dependent, size_t elements[], fmi3ValueReference independents[],
    size_t their_elements[], fmi3DependencyKind kinds[], size_t count) { HOST_LACKS; }
fmi3Status fmi3SerializedFMUStateSize(fmi3Instance unit, fmi3FMUState state, size_t *size) { HOST_LACKS; }
fmi3Status fmi3SerializeFMUState(fmi3Instance unit, fmi3FMUState state, fmi3Byte bytes[], size_t size) { HOST_LACKS; }
fmi3Status fmi3DeserializeFMUState(fmi3Instance unit, const fmi3Byte bytes[], size_t size, fmi3FMUState *state) { HOST_LACKS; }
fmi3Status fmi3EnterConfigurationMode(fmi3Instance unit) { HOST_LACKS; }
fmi3Status fmi3ExitConfigurationMode(fmi3Instance unit) { HOST_LACKS; }
fmi3Status fmi3GetIntervalDecimal(HOST_LIST, fmi3Float64 intervals[], fmi3IntervalQualifier qualifiers[]) { HOST_LACKS; }
fmi3Status fmi3GetIntervalFraction(HOST_LIST, fmi3UInt64 counters[], fmi3UInt64 resolutions[], fmi3IntervalQualifier qualifiers[])
{
    HOST_LACKS;
}
fmi3Status fmi3GetShiftDecimal(HOST_LIST, fmi3Float64 shifts[]) { HOST_LACKS; }
fmi3Status fmi3GetShiftFraction(HOST_LIST, fmi3UInt64 counters[], fmi3UInt64 resolutions[]) { HOST_LACKS; }
fmi3Status fmi3SetIntervalDecimal(HOST_LIST, const fmi3Float64 intervals[]) { HOST_LACKS; }
fmi3Status fmi3SetIntervalFraction(HOST_LIST, const fmi3UInt64 counters[], const fmi3UInt64 resolutions[]) { HOST_LACKS; }
fmi3Status fmi3SetShiftDecimal(HOST_LIST, const fmi3Float64 shifts[]) { HOST_LACKS; }
fmi3Status fmi3SetShiftFraction(HOST_LIST, const fmi3UInt64 counters[], const fmi3UInt64 resolutions[]) { HOST_LACKS; }
fmi3Status fmi3EnterEventMode(fmi3Instance unit) { HOST_LACKS; }
fmi3Status fmi3EnterStepMode(fmi3Instance unit) { HOST_LACKS; }
fmi3Status fmi3EvaluateDiscreteStates(fmi3Instance unit) { HOST_LACKS; }
fmi3Status fmi3UpdateDiscreteStates(fmi3Instance unit, fmi3Boolean *again, fmi3Boolean *terminates, fmi3Boolean *new_nominals,
                                    fmi3Boolean *new_values, fmi3Boolean *has_next, fmi3Float64 *next) { HOST_LACKS; }
fmi3Status fmi3EnterContinuousTimeMode(fmi3Instance unit) { HOST_LACKS; }
fmi3Status fmi3CompletedIntegratorStep(fmi3Instance unit, fmi3Boolean is_final, fmi3Boolean *has_event, fmi3Boolean *terminates)
{
    HOST_LACKS;
}
fmi3Status fmi3SetTime(fmi3Instance unit, fmi3Float64 time) { HOST_LACKS; }
fmi3Status fmi3SetContinuousStates(fmi3Instance unit, const fmi3Float64 values[], size_t count) { HOST_LACKS; }
fmi3Status fmi3GetContinuousStates(fmi3Instance unit, fmi3Float64 values[], size_t count) { HOST_LACKS; }
fmi3Status fmi3GetContinuousStateDerivatives(fmi3Instance unit, fmi3Float64 values[], size_t count) { HOST_LACKS; }
fmi3Status fmi3GetNominalsOfContinuousStates(fmi3Instance unit, fmi3Float64 values[], size_t count) { HOST_LACKS; }
fmi3Status fmi3GetEventIndicators(fmi3Instance unit, fmi3Float64 values[], size_t count) { HOST_LACKS; }
fmi3Status fmi3GetNumberOfEventIndicators(fmi3Instance unit, size_t *count) { HOST_LACKS; }
fmi3Status fmi3GetNumberOfContinuousStates(fmi3Instance unit, size_t *count) { HOST_LACKS; }
fmi3Status fmi3ActivateModelPartition(fmi3Instance unit, fmi3ValueReference clock, fmi3Float64 time) { HOST_LACKS; }
