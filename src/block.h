#ifndef APLSM_BLOCK_H_
#define APLSM_BLOCK_H_

#include <array>
#include <cstddef>
#include <vector>

#include "block-cells.h"
#include "model.h"
#include "moments.h"
#include "tiling.h"

namespace aplsm {

// Memory for the sums of a block's two sides, which the blocks take in turn.
using SideSums = std::array<Vector, 2>;

// One block's term in the bound: the kernel's "every cell is zero" plus the
// corrections for its data. `covariance` is always that of x - y.
class Block {
 public:
  Block(const BlockSpec& spec, const Model& model, SideSums& sums,
        ThreadPool& pool);

  const BlockSpec& spec() const { return spec_; }
  Tiling& tiling() { return tiling_; }

  // Returns the term. Adds its gradient to `gradient`, all but the derivative
  // by the covariance, which it writes to `by_covariance`.
  double evaluate(const Vector& theta, const Square& covariance,
                  Vector& gradient, Square& by_covariance);

  // Adds the diagonal of the Fisher information.
  void add_curvature(const Vector& theta, const Square& covariance,
                     Vector& diagonal);

  // Both add a D x D matrix for each node to its set's vector in `by_set`: the
  // Fisher information, or minus the term's Hessian. The Hessian is that of a
  // binary or Poisson block, whose information is its terms' curvature.
  void add_information(const Vector& theta, const Square& covariance,
                       std::vector<Vector>& by_set);
  void add_hessians(const Vector& theta, const Square& covariance,
                    std::vector<Vector>& by_set);

 private:
  // One side's nodes, where its parameters are, and its sums.
  struct SideView {
    const std::vector<int>& nodes;
    std::size_t set;
    Place positions;
    Place effects;
    double* sums;
  };

  MomentForms moments(const Vector& theta, const Square& covariance) const;
  PairPass prepare(Pass kind, const Vector& theta, const MomentForms& moments);
  double run(const PairPass& pass);
  std::vector<SideView> sides(const PairPass& pass) const;
  void add_side_gradient(const PairPass& pass, const SideView& side,
                         const Vector& theta, Vector& gradient,
                         std::array<FormSlope, kForms>& slopes) const;
  double add_noise(const Vector& theta, Vector& gradient) const;

  const BlockSpec& spec_;
  const Model& model_;
  SideSums& sums_;
  ThreadPool& pool_;
  const Family family_;
  // Is eta the same for (i, j) and (j, i)? Both sides then share their sums.
  const bool symmetric_;
  const BlockCells cells_;
  Tiling tiling_;
  // By column node, for a noisy family.
  Vector shifts_;
  Vector precisions_;
  Vector column_values_;
};

}  // namespace aplsm

#endif  // APLSM_BLOCK_H_
