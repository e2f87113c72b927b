#ifndef APLSM_KERNEL_H_
#define APLSM_KERNEL_H_

#include <cstddef>
#include <string>
#include <vector>

#include "pairs.h"

// Windows takes the baseline: MinGW's GCC can misalign AVX values on the stack
// (GCC bug 54412).
#if defined(__x86_64__) && !defined(_WIN32)
#define APLSM_X86
#endif

namespace aplsm {

// Which pairs of a block the kernel visits.
enum class Shape {
  kRectangle,  // all
  kSquare,     // all but a node with itself
  kTriangle,   // each unordered pair once
};

// A range of places in a list of nodes.
struct Span {
  const int* nodes = nullptr;
  std::size_t begin = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - begin; }
};

// One task for the kernel. No other tile has its rows. When others have its
// columns, it sums them into a buffer of its own: for each column, the pass's
// sums and then the column's value.
struct Tile {
  Span rows;
  Span columns;
  Shape shape = Shape::kRectangle;
  double weight = 1;
  double* column_buffer = nullptr;
};

// Adds a tile's sums as if every cell were zero, and returns its value.
using Kernel = double (*)(const PairPass& pass, const Tile& tile,
                          Vector& scratch);

Kernel baseline_kernel(std::size_t family);
#ifdef APLSM_X86
Kernel avx2_kernel(std::size_t family);
Kernel avx512_kernel(std::size_t family);
#endif

// The instruction sets that this machine runs, fastest first.
std::vector<std::string> instruction_sets();

Kernel find_kernel(const std::string& instruction_set, std::size_t family);

}  // namespace aplsm

#endif  // APLSM_KERNEL_H_
