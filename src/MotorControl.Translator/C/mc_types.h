#ifndef MC_TYPES
#define MC_TYPES
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MC_ASSERT(condition) extern char mc_assertion[(condition) ? 1 : -1]

/* Why the program halts. */
enum
{
    MC_EXCEPTION = 2,
    MC_INDEX_OUT_OF_RANGE = 3,
    MC_ARITHMETIC = 4,
    MC_OUT_OF_STORAGE = 5,
    MC_INVALID_OPERATION = 7
};

typedef struct { uint16_t number; } mc_class;
typedef struct { const mc_class *type; } mc_object;
typedef struct { mc_object base; int32_t length; } mc_array;
typedef struct { mc_object base; int32_t length; } mc_string;
typedef struct { uint8_t *next, *end; } mc_storage;
typedef void (*mc_function)(void);

/* The characters follow the length. Unless the program was translated with UTF-16 strings, they are UTF-8 and end in a zero. */
#define MC_CHARACTERS(string) ((const char *)((const mc_string *)(string) + 1))
#endif
