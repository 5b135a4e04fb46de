/* The unit's interface for FMI 2.0 co-simulation. The importing tool supplies the standard's headers. */
#include "fmu_step.h"

/* For a shared library, define FMI2_OVERRIDE_FUNCTION_PREFIX. */
#if !defined(FMI2_FUNCTION_PREFIX) && !defined(FMI2_OVERRIDE_FUNCTION_PREFIX)
#define FMI2_FUNCTION_PREFIX DRIVE(fmi2_)
#endif
#include "fmi2Functions.h"

#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-parameter"
#endif

#define HOST_STATUS(status) ((fmi2Status)(status))
#define HOST_LIST fmi2Component unit, const fmi2ValueReference references[], size_t count

static void host_log_fmi2(const host_unit_t *unit, host_status_t status, const char *message)
{
    /* The message is a format. Some tools never expand one, so it is passed as it is unless it has a percent sign. */
    ((fmi2CallbackLogger)unit->logger)(unit->environment, unit->name, HOST_STATUS(status),
        status == HOST_ERROR ? "logStatusError" : "logStatusWarning", strchr(message, '%') == NULL ? message : "%s", message);
}

const char *fmi2GetTypesPlatform(void) { return fmi2TypesPlatform; }
const char *fmi2GetVersion(void) { return fmi2Version; }

/* Errors and warnings are always logged, and nothing else is. */
fmi2Status fmi2SetDebugLogging(fmi2Component unit, fmi2Boolean is_on, size_t count, const fmi2String categories[]) { return fmi2OK; }

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources, const fmi2CallbackFunctions *functions,
                              fmi2Boolean is_visible, fmi2Boolean is_logging)
{
    host_unit_t pattern = { .log = host_log_fmi2 };
    if (functions != NULL)
    {
        pattern.logger = (void (*)(void))functions->logger;
        pattern.environment = functions->componentEnvironment;
    }

    return host_create(&pattern, name, guid, type == fmi2CoSimulation);
}

void fmi2FreeInstance(fmi2Component unit) { free(unit); }

fmi2Status fmi2SetupExperiment(fmi2Component unit, fmi2Boolean has_tolerance, fmi2Real tolerance, fmi2Real start, fmi2Boolean has_stop,
                               fmi2Real stop)
{
    return HOST_STATUS(host_set_start_time(unit, start));
}

fmi2Status fmi2EnterInitializationMode(fmi2Component unit)
{
    return HOST_STATUS(host_move(unit, HOST_INSTANTIATED, HOST_INITIALIZING, "begin its initialization"));
}

fmi2Status fmi2ExitInitializationMode(fmi2Component unit) { return HOST_STATUS(host_end_initialization(unit)); }
fmi2Status fmi2Terminate(fmi2Component unit) { return HOST_STATUS(host_move(unit, HOST_STEPPING, HOST_TERMINATED, "terminate")); }
fmi2Status fmi2Reset(fmi2Component unit) { return HOST_STATUS(host_reset(unit)); }
fmi2Status fmi2DoStep(fmi2Component unit, fmi2Real time, fmi2Real size, fmi2Boolean is_final)
{
    return HOST_STATUS(host_step(unit, time, size));
}

fmi2Status fmi2GetReal(HOST_LIST, fmi2Real values[]) { HOST_GET(HOST_AS_REAL, fmi2Real); }
fmi2Status fmi2GetInteger(HOST_LIST, fmi2Integer values[]) { HOST_GET(HOST_AS_INTEGER, fmi2Integer); }
fmi2Status fmi2GetBoolean(HOST_LIST, fmi2Boolean values[]) { HOST_GET(HOST_AS_BOOLEAN, fmi2Boolean); }
fmi2Status fmi2GetString(HOST_LIST, fmi2String values[]) { HOST_NONE; }
fmi2Status fmi2SetReal(HOST_LIST, const fmi2Real values[]) { HOST_SET(HOST_AS_REAL); }
fmi2Status fmi2SetInteger(HOST_LIST, const fmi2Integer values[]) { HOST_SET(HOST_AS_INTEGER); }
fmi2Status fmi2SetBoolean(HOST_LIST, const fmi2Boolean values[]) { HOST_SET(HOST_AS_BOOLEAN); }
fmi2Status fmi2SetString(HOST_LIST, const fmi2String values[]) { HOST_NONE; }

fmi2Status fmi2GetFMUstate(fmi2Component unit, fmi2FMUstate *state) { return HOST_STATUS(host_save(unit, state)); }
fmi2Status fmi2SetFMUstate(fmi2Component unit, fmi2FMUstate state) { return HOST_STATUS(host_restore(unit, state)); }
fmi2Status fmi2FreeFMUstate(fmi2Component unit, fmi2FMUstate *state) { return HOST_STATUS(host_discard(state)); }

/* A step never ends early or runs on, so there is no status to ask for. The standard's answer to that is Discard. */
fmi2Status fmi2GetStatus(fmi2Component unit, const fmi2StatusKind kind, fmi2Status *value) { return fmi2Discard; }
fmi2Status fmi2GetRealStatus(fmi2Component unit, const fmi2StatusKind kind, fmi2Real *value) { return fmi2Discard; }
fmi2Status fmi2GetIntegerStatus(fmi2Component unit, const fmi2StatusKind kind, fmi2Integer *value) { return fmi2Discard; }
fmi2Status fmi2GetBooleanStatus(fmi2Component unit, const fmi2StatusKind kind, fmi2Boolean *value) { return fmi2Discard; }
fmi2Status fmi2GetStringStatus(fmi2Component unit, const fmi2StatusKind kind, fmi2String *value) { return fmi2Discard; }

/* The model description offers none of these, but they must exist. */
fmi2Status fmi2SerializedFMUstateSize(fmi2Component unit, fmi2FMUstate state, size_t *size) { HOST_LACKS; }
fmi2Status fmi2SerializeFMUstate(fmi2Component unit, fmi2FMUstate state, fmi2Byte bytes[], size_t size) { HOST_LACKS; }
fmi2Status fmi2DeSerializeFMUstate(fmi2Component unit, const fmi2Byte bytes[], size_t size, fmi2FMUstate *state) { HOST_LACKS; }
fmi2Status fmi2GetDirectionalDerivative(HOST_LIST, const fmi2ValueReference knowns[], size_t known_count, const fmi2Real seed[],
                                        fmi2Real values[]) { HOST_LACKS; }
fmi2Status fmi2SetRealInputDerivatives(HOST_LIST, const fmi2Integer orders[], const fmi2Real values[]) { HOST_LACKS; }
fmi2Status fmi2GetRealOutputDerivatives(HOST_LIST, const fmi2Integer orders[], fmi2Real values[]) { HOST_LACKS; }
fmi2Status fmi2CancelStep(fmi2Component unit) { HOST_LACKS; }

#undef HOST_STATUS
#undef HOST_LIST
