/* What C# defines and C does not, in portable C. The translated file defines MC_HALT and MC_WIDE_TEXT before it includes this. */
#ifndef MC_RUNTIME_H
#define MC_RUNTIME_H
#include "mc_port.h"

/* C leaves these two to the compiler: a conversion to a signed type keeps the low bits, and >> copies the sign. */
MC_ASSERT((int32_t)0xFFFFFFFFu == -1 && (-8 >> 1) == -4 && sizeof(bool) == 1);

/* Halting */

#ifndef MC_STOP
static MC_NO_RETURN MC_COLD inline void mc_stop(int cause, const mc_object *thrown)
{
    MC_HALT(cause, thrown);
    for (;;)
    {
        MC_BARRIER();
    }
}
#define MC_STOP mc_stop
#endif

#define MC_FAIL(cause) MC_STOP(cause, NULL)
#define MC_THROW(thrown) MC_STOP(MC_EXCEPTION, thrown)

#ifndef MC_UNWINDS
#define MC_UNWINDS 0
#endif

/* Between mc_begin_try and mc_end_try, start-up code that was translated to unwind returns from a throw or from a lack of storage. */
static struct { bool is_trying, has_thrown, is_full; const mc_object *thrown; } mc_unwinding;

static inline void mc_begin_try(void) { mc_unwinding.is_trying = true, mc_unwinding.is_full = false; }

static inline bool mc_has_thrown(void) { return MC_UNWINDS && mc_unwinding.has_thrown; }

static inline bool mc_end_try(void)
{
    bool has_thrown = mc_unwinding.has_thrown;
    mc_unwinding.is_trying = mc_unwinding.has_thrown = false;
    return has_thrown;
}

static inline void mc_throw(const mc_object *thrown)
{
    if (!mc_unwinding.is_trying)
    {
        MC_THROW(thrown);
    }

    mc_unwinding.has_thrown = true;
    mc_unwinding.thrown = thrown;
}

static MC_INLINE void mc_require(bool holds, int cause)
{
    if (!holds)
    {
        MC_FAIL(cause);
    }
}

static MC_INLINE intptr_t mc_index(intptr_t index, int32_t length)
{
    mc_require((uintptr_t)index < (uint32_t)length, MC_INDEX_OUT_OF_RANGE);
    return index;
}

/* Integers. Signed overflow is undefined in C and wraps in C#, so it is done unsigned. */

#define MC_ADD(a, b) ((int32_t)((uint32_t)(a) + (uint32_t)(b)))
#define MC_SUB(a, b) ((int32_t)((uint32_t)(a) - (uint32_t)(b)))
#define MC_MUL(a, b) ((int32_t)((uint32_t)(a) * (uint32_t)(b)))
#define MC_SHL(a, b) ((int32_t)((uint32_t)(a) << (b)))
#define MC_ADD64(a, b) ((int64_t)((uint64_t)(a) + (uint64_t)(b)))
#define MC_SUB64(a, b) ((int64_t)((uint64_t)(a) - (uint64_t)(b)))
#define MC_MUL64(a, b) ((int64_t)((uint64_t)(a) * (uint64_t)(b)))
#define MC_SHL64(a, b) ((int64_t)((uint64_t)(a) << (b)))
#define MC_ADD_NATIVE(a, b) ((intptr_t)((uintptr_t)(a) + (uintptr_t)(b)))
#define MC_SUB_NATIVE(a, b) ((intptr_t)((uintptr_t)(a) - (uintptr_t)(b)))
#define MC_MUL_NATIVE(a, b) ((intptr_t)((uintptr_t)(a) * (uintptr_t)(b)))
#define MC_SHL_NATIVE(a, b) ((intptr_t)((uintptr_t)(a) << (b)))

#define MC_DEFINE_CHECKED(name, type, fits, result) \
    static inline type name(type a, type b) { mc_require(fits, MC_ARITHMETIC); return result; }

/* Division, and the arithmetic of a checked block, for a signed type and its unsigned twin. */
#define MC_DEFINE_ARITHMETIC(name, MIN, MAX, UMAX) \
    MC_DEFINE_CHECKED(mc_div_##name, name##_t, b != 0 && (b != -1 || a != MIN), a / b) \
    MC_DEFINE_CHECKED(mc_rem_##name, name##_t, b != 0 && (b != -1 || a != MIN), a % b) \
    MC_DEFINE_CHECKED(mc_add_##name, name##_t, b < 0 ? a >= MIN - b : a <= MAX - b, a + b) \
    MC_DEFINE_CHECKED(mc_sub_##name, name##_t, b < 0 ? a <= MAX + b : a >= MIN + b, a - b) \
    MC_DEFINE_CHECKED(mc_mul_##name, name##_t, \
        a > 0 ? (b > 0 ? a <= MAX / b : b >= MIN / a) : (b > 0 ? a >= MIN / b : a == 0 || b >= MAX / a), a * b) \
    MC_DEFINE_CHECKED(mc_div_u##name, u##name##_t, b != 0, a / b) \
    MC_DEFINE_CHECKED(mc_rem_u##name, u##name##_t, b != 0, a % b) \
    MC_DEFINE_CHECKED(mc_add_u##name, u##name##_t, a <= UMAX - b, a + b) \
    MC_DEFINE_CHECKED(mc_sub_u##name, u##name##_t, a >= b, a - b) \
    MC_DEFINE_CHECKED(mc_mul_u##name, u##name##_t, b == 0 || a <= UMAX / b, a * b)

MC_DEFINE_ARITHMETIC(int32, INT32_MIN, INT32_MAX, UINT32_MAX)
MC_DEFINE_ARITHMETIC(int64, INT64_MIN, INT64_MAX, UINT64_MAX)
MC_DEFINE_ARITHMETIC(intptr, INTPTR_MIN, INTPTR_MAX, UINTPTR_MAX)

static MC_INLINE int64_t mc_check_signed(int64_t value, int64_t least, uint64_t most)
{
    mc_require(value < 0 ? value >= least : (uint64_t)value <= most, MC_ARITHMETIC);
    return value;
}

static MC_INLINE uint64_t mc_check_unsigned(uint64_t value, uint64_t most)
{
    mc_require(value <= most, MC_ARITHMETIC);
    return value;
}

static MC_INLINE float mc_check_float(float value, float below, float above)
{
    mc_require(value > below && value < above, MC_ARITHMETIC);
    return value;
}

/* Floats */

typedef union { float value; uint32_t bits; } mc_float;

static MC_INLINE uint32_t mc_bits(float value) { return (mc_float){ .value = value }.bits; }

static MC_INLINE float mc_from_bits(uint32_t bits) { return (mc_float){ .bits = bits }.value; }

static MC_INLINE float mc_abs(float x)
{
#ifdef MC_ABS
    return MC_ABS(x);
#else
    return mc_from_bits(mc_bits(x) & 0x7FFFFFFFu);
#endif
}

#ifdef MC_SQRT
static MC_INLINE float mc_sqrt(float x) { float root; MC_SQRT(root, x); return root; }
#else
/* Correctly rounded, as the instruction is: one bit of the root in each of 25 rounds. */
static inline float mc_sqrt(float x)
{
    uint32_t bits = mc_bits(x);
    if (bits - 1u >= 0x7F7FFFFFu)
    {
        return bits << 1 == 0 || bits == 0x7F800000u ? x : mc_from_bits(0x7FC00000u);
    }

    /* A denormal's bits are its value in units of 2^-149. As a float they are normalised. */
    int32_t exponent = bits < 0x800000u ? -149 : 0;
    bits = bits < 0x800000u ? mc_bits((float)(int32_t)bits) : bits;
    exponent += (int32_t)(bits >> 23) - 127;
    uint32_t rest = ((bits & 0x7FFFFFu) | 0x800000u) << (1 + (exponent & 1)), root = 0;
    for (uint32_t bit = 0x1000000u; bit != 0; bit >>= 1, rest <<= 1)
    {
        if (2 * root + bit <= rest)
        {
            rest -= 2 * root + bit;
            root += bit;
        }
    }

    /* A root is never exactly half way between two floats. */
    return mc_from_bits(((uint32_t)((exponent >> 1) + 126) << 23) + ((root + 1) >> 1));
}
#endif

/* Conversions to integers saturate and take NaN to zero. In C both are undefined. */
#ifdef MC_TO_INT32
static MC_INLINE int32_t mc_to_int32(float x) { int32_t whole; MC_TO_INT32(whole, x); return whole; }
static MC_INLINE uint32_t mc_to_uint32(float x) { uint32_t whole; MC_TO_UINT32(whole, x); return whole; }
#else
static inline int32_t mc_to_int32(float x)
{
    return mc_abs(x) < 2147483648.0f ? (int32_t)x : x > 0.0f ? INT32_MAX : x < 0.0f ? INT32_MIN : 0;
}

static inline uint32_t mc_to_uint32(float x) { return x >= 4294967296.0f ? UINT32_MAX : x > 0.0f ? (uint32_t)x : 0u; }
#endif

static inline uint64_t mc_to_uint64(float x)
{
    /* Both steps are exact, since a float has fewer bits than either half. */
    uint32_t high = mc_to_uint32(x * (1.0f / 4294967296.0f));
    return (uint64_t)high << 32 | (high == UINT32_MAX ? high : mc_to_uint32(x - (float)high * 4294967296.0f));
}

static inline int64_t mc_to_int64(float x)
{
    uint64_t magnitude = mc_to_uint64(mc_abs(x));
    return magnitude > INT64_MAX ? (x < 0.0f ? INT64_MIN : INT64_MAX) : x < 0.0f ? -(int64_t)magnitude : (int64_t)magnitude;
}

static inline intptr_t mc_to_intptr(float x) { return sizeof(intptr_t) == 8 ? (intptr_t)mc_to_int64(x) : mc_to_int32(x); }

static inline uintptr_t mc_to_uintptr(float x) { return sizeof(uintptr_t) == 8 ? (uintptr_t)mc_to_uint64(x) : mc_to_uint32(x); }

static inline float mc_from_uint64(uint64_t value)
{
    uint32_t high = (uint32_t)(value >> 32), low = (uint32_t)value;
    if (high == 0)
    {
        return (float)low;
    }

#ifdef MC_LEADING_ZEROS
    int zeros = MC_LEADING_ZEROS(high);
#else
    int zeros = 0;
    for (int step = 16; step != 0; step >>= 1)
    {
        zeros += high << zeros >> (32 - step) == 0 ? step : 0;
    }
#endif

    /* Keep the top 32 bits, and fold the rest into the lowest, so that the conversion rounds once and correctly. */
    uint32_t top = high << zeros | low >> 1 >> (31 - zeros) | (uint32_t)(low << zeros != 0);
    return (float)top * mc_from_bits((uint32_t)(127 + 32 - zeros) << 23);
}

static inline float mc_from_int64(int64_t value)
{
    if (value == (int32_t)value)
    {
        return (float)(int32_t)value;
    }

    float magnitude = mc_from_uint64(value < 0 ? 0 - (uint64_t)value : (uint64_t)value);
    return value < 0 ? -magnitude : magnitude;
}

/* Memory */

/* In .NET no later access may come before a volatile read, and no earlier one after a volatile write. C's volatile promises neither. */
#define MC_DEFINE_VOLATILE(name, type) \
    typedef struct MC_MAY_ALIAS { type volatile value; } mc_volatile_##name; \
    static MC_INLINE type mc_read_##name(type *place) { type value = ((mc_volatile_##name *)place)->value; MC_BARRIER(); return value; } \
    static MC_INLINE void mc_write_##name(type *place, type value) { MC_BARRIER(); ((mc_volatile_##name *)place)->value = value; }

/* An empty span may have a null pointer, which the C library does not allow. */
static MC_INLINE void mc_move(void *to, const void *from, size_t size) { if (size != 0) { MC_MOVE(to, from, size); } }

static MC_INLINE void mc_fill(void *to, uint8_t value, size_t size) { if (size != 0) { MC_FILL(to, value, size); } }

#ifndef MC_STORAGE
static mc_storage mc_own_storage;
#define MC_STORAGE mc_own_storage
#endif

static inline void *mc_start_object(void *place, size_t size, const mc_class *type)
{
    MC_FILL(place, 0, size);
    ((mc_object *)place)->type = type;
    return place;
}

/* Objects live for ever, so allocating is moving a pointer. It is not safe against interrupts. */
static inline void *mc_allocate(size_t size, const mc_class *type)
{
    uint8_t *place = MC_STORAGE.next;
    size = (size + 7u) & ~(size_t)7u;
    if (size > (uintptr_t)MC_STORAGE.end - (uintptr_t)place)
    {
        mc_require(MC_UNWINDS && mc_unwinding.is_trying, MC_OUT_OF_STORAGE);
        mc_unwinding.has_thrown = mc_unwinding.is_full = true;
        return NULL;
    }

    MC_STORAGE.next = place + size;

    /* The storage had another type until now. */
    MC_BARRIER();
    return mc_start_object(place, size, type);
}

static inline void *mc_allocate_array(size_t head, size_t element, intptr_t length, const mc_class *type)
{
    mc_require((uintptr_t)length <= 0x10000000u / element, MC_OUT_OF_STORAGE);
    mc_array *array = mc_allocate(head + element * (size_t)length, type);
    if (!mc_has_thrown())
    {
        array->length = (int32_t)length;
    }

    return array;
}

#define MC_NEW(name, class) ((name *)mc_allocate(sizeof(name), &(class)))
#define MC_NEW_AT(place, name, class) ((name *)mc_start_object(&(place), sizeof(name), &(class)))
#define MC_NEW_ARRAY(name, class, length) ((name *)mc_allocate_array(sizeof(name), sizeof(((name *)0)->items[0]), length, &(class)))
#define MC_HAS_CLASS(object, class) (((const mc_object *)(object))->type == &(class))

/* Strings */

#if MC_WIDE_TEXT
typedef uint16_t mc_char;
#else
typedef uint8_t mc_char;
#endif

#define MC_TEXT(name, room) static const MC_TEXT_SECTION struct { mc_string head; mc_char characters[room]; } name
#define MC_STRING(name) ((mc_string *)&(name))

static inline uint16_t mc_char_at(const mc_string *text, int32_t index)
{
    return ((const mc_char *)(text + 1))[mc_index(index, text->length)];
}

/* The processor */

static MC_INLINE uint32_t mc_mask_interrupts(void) { uint32_t previous = 0; MC_MASK_INTERRUPTS(previous); return previous; }

static MC_INLINE void mc_restore_interrupts(uint32_t previous) { MC_RESTORE_INTERRUPTS(previous); }

static MC_INLINE void mc_wait_for_interrupt(void) { MC_WAIT_FOR_INTERRUPT(); }

static MC_INLINE void mc_fence(void) { MC_FENCE(); }

#endif
