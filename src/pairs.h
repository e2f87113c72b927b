#ifndef APLSM_PAIRS_H_
#define APLSM_PAIRS_H_

#include <array>
#include <cstddef>

#include "vectors.h"

// What a pass over a block's cells reads and writes. The pair kernel and the
// pass over listed cells both add into the same sums.

namespace aplsm {

// One moment of the linear predictor of row node x and column node y:
//   offset + (their effects, if it has them) - (x - y)' matrix (x - y)
struct Form {
  double offset = 0;
  bool has_effects = true;
  Square matrix;
};

constexpr std::size_t kMean = 0;
constexpr std::size_t kSpread = 1;
constexpr std::size_t kForms = 2;

// What a pass sums for each node, over its partners y:
enum class Pass {
  kTerms,        // for each form, the term's slope times (1, y)
  kDiagonal,     // the information at the first form times (1, y, y_d^2)
  kInformation,  // the same times (1, y, y_d y_e) for every e <= d
};

inline std::size_t feature_count(Pass pass, std::size_t dim) {
  if (pass == Pass::kTerms) return 1 + dim;
  return 1 + dim + (pass == Pass::kDiagonal ? dim : dim * (dim + 1) / 2);
}

// The nodes along one side of a block. Arrays are indexed by node.
struct Side {
  const double* positions = nullptr;  // D for each node
  const double* effects = nullptr;    // or none
  const double* shifts = nullptr;     // fixed effects, or none
  double* sums = nullptr;             // PairPass::width() for each node

  double effect(std::size_t node) const {
    return (effects != nullptr ? effects[node] : 0) +
           (shifts != nullptr ? shifts[node] : 0);
  }
};

struct PairPass {
  Pass pass = Pass::kTerms;
  std::size_t dim = 0;
  std::array<Form, kForms> forms;
  Side rows;
  Side columns;
  // For a family with a residual variance, by column node: its inverse, and
  // the sum of the column's terms.
  const double* precisions = nullptr;
  double* column_values = nullptr;

  // The part of form k that depends on one node alone.
  double level(std::size_t k, const Side& side, std::size_t node) const {
    return forms[k].offset / 2 +
           (forms[k].has_effects ? side.effect(node) : 0) -
           quadratic_form(forms[k].matrix.data(), side.positions + node * dim,
                          dim);
  }

  std::size_t features() const { return feature_count(pass, dim); }
  std::size_t width() const {
    return features() * (pass == Pass::kTerms ? kForms : 1);
  }
};

}  // namespace aplsm

#endif  // APLSM_PAIRS_H_
