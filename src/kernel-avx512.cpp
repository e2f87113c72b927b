#include "kernel-prelude.h"

#ifdef APLSM_X86

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx512f,avx512dq,fma"))), \
                             apply_to = function)
#else
#pragma GCC push_options
// Interleaves the rows of a strip, whose long chains of operations otherwise
// leave the processor waiting.
#pragma GCC optimize("schedule-insns", "sched-pressure")
#pragma GCC target("avx512f,avx512dq,fma")
#endif

#define APLSM_VARIANT avx512
#define APLSM_LANES 8
#include "kernel-tile.h"

#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif

aplsm::Kernel aplsm::avx512_kernel(std::size_t family) {
  return avx512::kernel_for(family, Families{});
}

#endif  // APLSM_X86
