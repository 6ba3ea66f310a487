#include "base/cpu.h"

Cpu cpu_detect(void) {
#if CPU_HAS_VECTOR_KERNELS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt"))
        return __builtin_cpu_supports("avx512bw") ? CPU_AVX512 : CPU_AVX2;
#endif
    return CPU_PORTABLE;
}
