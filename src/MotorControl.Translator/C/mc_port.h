/* All that the translated C needs from a compiler or a processor beyond C99. For another compiler, change only this file. */
#ifndef MC_PORT_H
#define MC_PORT_H
#include <float.h>
#include <limits.h>
#include <stddef.h>
#include <stdint.h>

/* Floats must be IEEE 754 singles, and each operation must round by itself. */
#if defined(__RX__) && defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "The protections rely on NaN, which GCC for RX mishandles unless it is patched. Build it with MotorControl's .ci/rx-toolchain."
#elif defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "The protections rely on NaN and on exact arithmetic. Compile this without -ffast-math."
#endif
#if FLT_MANT_DIG != 24 || (defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16)
#error "Floats must be computed in single precision. On 32-bit x86, compile with -msse2 -mfpmath=sse."
#endif
#if INT_MAX < 0x7FFFFFFF
#error "int must have at least 32 bits."
#endif
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "The processor must be little-endian, as .NET is."
#endif

/* A fused multiply and add rounds once where C# rounds twice. GCC fuses in all but its ISO modes. */
#if defined(__GNUC__) && !defined(__clang__)
#if !defined(__STRICT_ANSI__)
#pragma GCC optimize("fp-contract=off")
#endif
#elif defined(_MSC_VER) && !defined(__clang__)
#pragma fp_contract(off)
#else
#pragma STDC FP_CONTRACT OFF
#endif

#if defined(__GNUC__)

/* These warnings judge the C#, whose own compiler has passed it: it proves that each variable is set before it is read. */
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#if defined(__clang__)
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Wbitwise-instead-of-logical"
#pragma GCC diagnostic ignored "-Wsometimes-uninitialized"
#pragma GCC diagnostic ignored "-Wself-assign"
#pragma GCC diagnostic ignored "-Wunused-function"
#else
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Warray-bounds"
/* Both sides of each comparison have one type, but GCC overlooks the cast in (uint16_t)~x. */
#pragma GCC diagnostic ignored "-Wsign-compare"
/* GCC 12 does not recognise {0} inside another initializer. */
#pragma GCC diagnostic ignored "-Wmissing-braces"
#endif

#define MC_INLINE inline __attribute__((always_inline))
#define MC_NO_INLINE __attribute__((noinline))
#define MC_COLD __attribute__((cold))
#define MC_NO_RETURN __attribute__((noreturn))
#define MC_KEEP __attribute__((used))
#define MC_MAY_ALIAS __attribute__((may_alias))
#define MC_MOVE __builtin_memmove
#define MC_FILL __builtin_memset
#define MC_ABS __builtin_fabsf
#ifndef MC_BARRIER
/* The compiler may move no access across this. Interrupts run on the same core, so it needs no instruction. */
#define MC_BARRIER() __asm__ volatile("" ::: "memory")
#endif

#else

/* Turn off type-based alias analysis and fused multiply-add in this compiler's options. */
#include <string.h>
#define MC_INLINE inline
#define MC_NO_INLINE
#define MC_COLD
#define MC_NO_RETURN
#define MC_KEEP
#define MC_MAY_ALIAS
#define MC_MOVE memmove
#define MC_FILL memset
#ifndef MC_BARRIER
/* No compiler can see through a volatile pointer, but the call costs time. Put the compiler's own barrier here. */
static void mc_nothing(void) {}
static void (*const volatile mc_opaque)(void) = mc_nothing;
#define MC_BARRIER() mc_opaque()
#endif

#endif

/* Where strings go, if not among the other constants. */
#ifndef MC_TEXT_SECTION
#define MC_TEXT_SECTION
#endif

/* Single instructions, where the processor has them. mc_runtime.h has portable C for each that stays undefined. */
#if defined(__GNUC__) && !defined(MC_PORTABLE)
#if defined(__arm__) && defined(__ARM_FP) && (__ARM_FP & 4)
#define MC_SQRT(result, x) __asm__("vsqrt.f32 %0, %1" : "=t"(result) : "t"(x))
#define MC_TO_INT32(result, x) __asm__("vcvt.s32.f32 %0, %1" : "=t"(result) : "t"(x))
#define MC_TO_UINT32(result, x) __asm__("vcvt.u32.f32 %0, %1" : "=t"(result) : "t"(x))
#elif defined(__aarch64__)
#define MC_SQRT(result, x) __asm__("fsqrt %s0, %s1" : "=w"(result) : "w"(x))
#elif defined(__SSE_MATH__)
#define MC_SQRT(result, x) __asm__("sqrtss %0, %0" : "=x"(result) : "0"(x))
#elif defined(__riscv_fsqrt)
#define MC_SQRT(result, x) __asm__("fsqrt.s %0, %1" : "=f"(result) : "f"(x))
#endif
#if defined(__ARM_FEATURE_CLZ) || defined(__x86_64__)
#define MC_LEADING_ZEROS __builtin_clz
#endif
#endif

/* The processor's own operations: for the class Cpu, Interlocked.MemoryBarrier and static constructors. The drives use none of them. */
#if defined(__GNUC__) && defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M'
#define MC_MASK_INTERRUPTS(previous) __asm__ volatile("mrs %0, primask\n\tcpsid i" : "=r"(previous) : : "memory")
#define MC_RESTORE_INTERRUPTS(previous) __asm__ volatile("msr primask, %0" : : "r"(previous) : "memory")
#define MC_WAIT_FOR_INTERRUPT() __asm__ volatile("wfi" ::: "memory")
#define MC_FENCE() __asm__ volatile("dsb" ::: "memory")
#elif defined(__GNUC__) && defined(__RX__)
#define MC_MASK_INTERRUPTS(previous) __asm__ volatile("mvfc psw, %0\n\tclrpsw i" : "=r"(previous) : : "memory")
#define MC_RESTORE_INTERRUPTS(previous) __asm__ volatile("mvtc %0, psw" : : "r"(previous) : "memory", "cc")
#define MC_WAIT_FOR_INTERRUPT() __asm__ volatile("wait" ::: "memory")
#define MC_FENCE() MC_BARRIER()
#elif !defined(MC_MASK_INTERRUPTS)
/* Right for a PC, which has no interrupts. On another chip, define all four if the C# uses any of the above. */
#define MC_MASK_INTERRUPTS(previous) MC_BARRIER()
#define MC_RESTORE_INTERRUPTS(previous) (void)(previous); MC_BARRIER()
#define MC_WAIT_FOR_INTERRUPT() MC_BARRIER()
#define MC_FENCE() MC_BARRIER()
#endif

#endif
