#ifndef APLSM_KERNEL_H_
#define APLSM_KERNEL_H_

#include <cstddef>
#include <string>
#include <vector>

#include "cell-list.h"
#include "pairs.h"
#include "questions.h"

// On Windows, GCC can misalign AVX values on the stack (GCC bug 54412). AVX2 is
// used there only if Makevars.win has found an assembler that makes this
// harmless. AVX-512 has not been tried there.
#if defined(__x86_64__) && (!defined(_WIN32) || defined(APLSM_UNALIGNED_MOVES))
#define APLSM_X86
#ifndef _WIN32
#define APLSM_AVX512
#endif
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

// Some nodes' cells in a list of corrections (corrections.h).
struct CellRun {
  const CellList& list;
  bool by_row;  // are the list's nodes the block's rows?
  std::size_t begin;
  std::size_t end;
  double weight;
  double column_weight;  // in the sum of a column's terms
};

// The fields of such a list. A cell has the term `weight` * zero(), plus
// nonzero() if it has a value. Each pair term that is given by cells adds two
// fields: its x in the cell, and in the reverse cell.
constexpr std::size_t kWeightField = 0;
constexpr std::size_t kValueField = 1;
constexpr std::size_t kReverseField = 2;
constexpr std::size_t kCovariateFields = 3;

// Adds a tile's sums as if every cell were zero.
using TileKernel = void (*)(const PairPass& pass, const Tile& tile,
                            Vector& scratch, double* totals);

// Adds the corrections to the sums of the run's own nodes.
using CellKernel = void (*)(const PairPass& pass, const CellRun& run,
                            Vector& scratch, double* totals);

// Adds the n-th chunk's terms to sums[0], and its questions' sums after it.
using ChunkKernel = void (*)(const QuestionPass& pass, const Chunk& chunk,
                             std::size_t n, Vector& scratch, double* sums);

// The kernels of one instruction set. The first two are by family.
struct Kernels {
  std::vector<TileKernel> tiles;
  std::vector<CellKernel> cells;
  ChunkKernel chunk;
  TileKernel single_binary;  // see kernel-single.h
};

Kernels baseline_kernels();
#ifdef APLSM_X86
Kernels avx2_kernels();
#endif
#ifdef APLSM_AVX512
Kernels avx512_kernels();
#endif

// The instruction sets that this machine runs, fastest first.
std::vector<std::string> instruction_sets();

Kernels find_kernels(const std::string& instruction_set);

}  // namespace aplsm

#endif  // APLSM_KERNEL_H_
