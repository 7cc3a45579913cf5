/* Floats as bits. Generated code calls libm itself for the rest. */
#include <limits.h>

struct sincos {
  double sine, cosine;
};

/* Only from version 2.36 does GNU's sincos always agree with sin and cos. Elsewhere clang must not call it either. */
__attribute__((no_builtin)) struct sincos ecaml_sincos(double angle) {
  struct sincos result;
#if defined(__GLIBC__) && defined(__x86_64__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 36)
  sincos(angle, &result.sine, &result.cosine);
#else
  result.sine = sin(angle);
  result.cosine = cos(angle);
#endif
  return result;
}

double caml_ldexp_float(double number, value exponent) {
  return ldexp(number, (int)MAX(MIN(Long_val(exponent), INT_MAX), INT_MIN));
}

/* What the processor can do, for the functions that backend/llvm/multiversion.go compiles twice. */

#if defined(__x86_64__)
size_t ecaml_has_avx2;

__attribute__((constructor)) static void examine_processor(void) {
  __builtin_cpu_init();
  ecaml_has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi") &&
                   __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
}
#endif
