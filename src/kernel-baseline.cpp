#include "kernel-prelude.h"

// Two lanes are SSE2 on x86 and NEON on ARM; elsewhere they become scalars.
#define APLSM_VARIANT baseline
#define APLSM_LANES 2
#include "kernel-tile.h"

aplsm::Kernel aplsm::baseline_kernel(std::size_t family) {
  return baseline::kernel_for(family, Families{});
}
