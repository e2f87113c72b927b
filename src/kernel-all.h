#ifndef APLSM_KERNEL_ALL_H_
#define APLSM_KERNEL_ALL_H_

// Every kernel, for the instruction set that APLSM_VARIANT names.

#include "kernel-cells.h"
#include "kernel-questions.h"
#include "kernel-single.h"
#include "kernel-tile.h"

namespace aplsm::APLSM_VARIANT {

template <class... F>
Kernels all_kernels(FamilyList<F...> /*list*/) {
  return {{&sum_tile<F>...},
          {&sum_cells<F>...},
          &sum_chunk,
          &sum_single_binary_tile};
}

}  // namespace aplsm::APLSM_VARIANT

#endif  // APLSM_KERNEL_ALL_H_
