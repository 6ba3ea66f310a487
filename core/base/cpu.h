/* Which kernels this processor can run. Every level gives the same bytes. */
#ifndef TREES_BASE_CPU_H
#define TREES_BASE_CPU_H

typedef enum { CPU_PORTABLE, CPU_AVX2, CPU_AVX512 } Cpu;

Cpu cpu_detect(void);

/* A scalar kernel is written once as a KERNEL_BODY. A TARGET_AVX2 wrapper compiles it again with
 * the bit instructions that come with AVX2; on other processors that wrapper is never picked. */
#define KERNEL_BODY static inline __attribute__((always_inline))

#if defined(__x86_64__)
#define CPU_HAS_VECTOR_KERNELS 1
#define TARGET_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define TARGET_AVX512 __attribute__((target("avx512f,avx512bw,avx2,bmi,bmi2,popcnt")))
#else
#define CPU_HAS_VECTOR_KERNELS 0
#define TARGET_AVX2
#endif

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ || !defined(__SIZEOF_INT128__)
#error "sqlite-trees needs a little-endian platform, and a compiler with 128-bit integers"
#endif

#endif
