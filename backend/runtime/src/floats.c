/* Floats as bits. Generated code calls libm itself for the rest. */
#include <limits.h>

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
