#ifndef APLSM_BOUND_H_
#define APLSM_BOUND_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "block-distance.h"
#include "block.h"
#include "model.h"
#include "random.h"
#include "spans.h"
#include "threads.h"

namespace aplsm {

// The evidence lower bound, with every constant: blocks plus priors. For a
// model without variational covariances it is the log joint density.
class Bound {
 public:
  Bound(const Model& model, ThreadPool& pool);

  const Model& model() const { return model_; }
  ThreadPool& pool() const { return pool_; }

  double evaluate(const Vector& theta, Vector& gradient);

  // A positive stand-in for the diagonal of minus the Hessian.
  Vector curvature(const Vector& theta);

  // For each set, a matrix for each node: the prior precision plus the Fisher
  // information, or minus the Hessian (see Block). The traits have none of
  // their own.
  std::vector<NodeMatrices> node_information(const Vector& theta);
  std::vector<NodeMatrices> node_hessians(const Vector& theta);

  // From now on, every result is an estimate from a new sample of the pairs.
  void resample(std::size_t partners, Random& random);

  // Each set's prior variance at some estimates.
  const Vector& prior_variances(const Vector& theta);

  // These two describe the last evaluation. The slope leaves out the entropy.
  double prior_variance(std::size_t set) const { return prior_variances_[set]; }
  const Square& covariance_slope(std::size_t set) const {
    return covariance_slopes_[set];
  }

 private:
  double load_set(std::size_t s, const Vector& theta);
  void load(const Vector& theta);
  double add_set_prior(std::size_t s, const Vector& theta, Vector& gradient);
  double add_far_limit(const FarLimit& limit, const Vector& theta,
                       Vector& gradient);
  std::vector<NodeMatrices> prior_precisions() const;

  const Model& model_;
  ThreadPool& pool_;
  BlockMemory memory_;
  std::vector<std::unique_ptr<Block>> blocks_;
  Covariances covariances_;
  Covariances covariance_slopes_;
  Vector prior_variances_;
  // The persons' prior variance, as it would be without the spans.
  double map_variance_ = 0;
  Spans spans_;
};

}  // namespace aplsm

#endif  // APLSM_BOUND_H_
