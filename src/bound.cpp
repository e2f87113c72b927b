#include "bound.h"

#include <algorithm>
#include <cmath>

#include "block-direction.h"
#include "covariance.h"
#include "priors.h"

namespace aplsm {

namespace {

constexpr std::size_t kBoundGrain = 32768;
// An intercept has no prior, and no information when its block is all zeros.
constexpr double kLeastCurvature = 1e-2;

double squared_norm(const double* x, std::size_t n, ThreadPool& pool) {
  return pool.sum_ranges(n, kBoundGrain,
                         [&](std::size_t begin, std::size_t end) {
                           return dot(x + begin, x + begin, end - begin);
                         });
}

}  // namespace

Bound::Bound(const Model& model, ThreadPool& pool)
    : model_(model),
      pool_(pool),
      prior_variances_(model.sets.size()),
      spans_(model) {
  for (const NodeSet& set : model.sets)
    covariances_.emplace_back(set.dim * set.dim);
  covariance_slopes_ = covariances_;
  Kernels kernels = find_kernels(model.instruction_set);
  if (model.single_precision)
    kernels.tiles[find_family("binary").index] = kernels.single_binary;
  for (const DistanceSpec& spec : model.distances) {
    blocks_.push_back(
        std::make_unique<DistanceBlock>(spec, model, kernels, memory_, pool));
  }
  for (const DirectionSpec& spec : model.directions) {
    blocks_.push_back(
        std::make_unique<DirectionBlock>(spec, model, kernels, pool));
  }
}

void Bound::resample(std::size_t partners, Random& random) {
  for (const auto& block : blocks_) block->resample(partners, random);
}

// Sets a node set's covariance and prior variance, and returns the expected sum
// of its squared coordinates. An estimated variance is their mean, which
// maximises the bound, so that it needs no gradient. Its floor keeps the space
// from collapsing to a point.
double Bound::load_set(std::size_t s, const Vector& theta) {
  const NodeSet& set = model_.sets[s];
  const std::size_t dim = set.dim;
  double squares = squared_norm(&theta[set.positions], set.count * dim, pool_);
  if (set.covariance != kNowhere) {
    covariances_[s] = LogCholesky(&theta[set.covariance], dim).covariance();
    for (std::size_t d = 0; d < dim; ++d) {
      squares += static_cast<double>(set.count) * covariances_[s][d * dim + d];
    }
  }
  const double estimate = squares / static_cast<double>(set.count * dim);
  prior_variances_[s] =
      std::max(set.prior_sd * set.prior_sd, set.estimate_prior ? estimate : 0);
  if (s == 0) {
    map_variance_ = prior_variances_[s];
    spans_.load(theta, covariances_[s]);
    if (set.estimate_prior) prior_variances_[s] = spans_.best_variance(squares);
  }
  return squares;
}

void Bound::load(const Vector& theta) {
  for (std::size_t s = 0; s < model_.sets.size(); ++s) load_set(s, theta);
}

const Vector& Bound::prior_variances(const Vector& theta) {
  load(theta);
  return prior_variances_;
}

// The expected log prior of a set's positions, plus their entropy.
double Bound::add_set_prior(std::size_t s, const Vector& theta,
                            Vector& gradient) {
  const NodeSet& set = model_.sets[s];
  const std::size_t dim = set.dim;
  const auto count = static_cast<double>(set.count);
  const auto coordinates = static_cast<double>(set.count * dim);
  const double squares = load_set(s, theta);
  const double variance = prior_variances_[s];
  pool_.for_ranges(set.count * dim, kBoundGrain,
                   [&](std::size_t begin, std::size_t end) {
                     add_scaled(&gradient[set.positions + begin], -1 / variance,
                                &theta[set.positions + begin], end - begin);
                   });
  covariance_slopes_[s].assign(dim * dim, 0);
  for (std::size_t d = 0; d < dim; ++d) {
    covariance_slopes_[s][d * dim + d] = -count / (2 * variance);
  }
  const double value =
      (s == 0 ? spans_.add_gain(variance, gradient, covariance_slopes_[s])
              : 0) -
      (squares / variance + coordinates * std::log(variance)) / 2;
  if (set.covariance == kNowhere) return value - coordinates * kLogTwoPi / 2;
  const LogCholesky factor(&theta[set.covariance], dim);
  return value + (count * factor.log_determinant() + coordinates) / 2;
}

double Bound::add_far_limit(const FarLimit& limit, const Vector& theta,
                            Vector& gradient) {
  const NodeSet& set = model_.sets.front();
  const auto dim = static_cast<double>(set.dim);
  const double variance = map_variance_;
  const FarCeiling ceiling = limit.ceiling(variance, set.dim, theta);
  const double excess = theta[limit.far] - ceiling.value;
  if (!(excess > 0)) return 0;
  const double slope = -2 * limit.stiffness * excess;
  const double by_log_width = -slope * ceiling.by_log_width;
  gradient[limit.far] += slope;
  if (limit.log_scale != kNowhere)
    gradient[limit.log_scale] += 2 * by_log_width;
  // An estimated variance is the mean of the expected squared coordinates.
  if (variance > set.prior_sd * set.prior_sd) {
    const double by_variance = by_log_width / variance;
    add_scaled(&gradient[set.positions],
               2 * by_variance / (static_cast<double>(set.count) * dim),
               &theta[set.positions], set.count * set.dim);
    for (std::size_t d = 0; d < set.dim; ++d) {
      covariance_slopes_.front()[d * set.dim + d] += by_variance / dim;
    }
  }
  return -limit.stiffness * excess * excess;
}

double Bound::evaluate(const Vector& theta, Vector& gradient) {
  gradient.assign(model_.size, 0);
  double value = add_parameter_priors(model_, theta, gradient);
  for (std::size_t s = 0; s < model_.sets.size(); ++s)
    value += add_set_prior(s, theta, gradient);
  for (const FarLimit& limit : model_.far_limits)
    value += add_far_limit(limit, theta, gradient);
  for (const auto& block : blocks_)
    value += block->evaluate(theta, covariances_, gradient, covariance_slopes_);
  for (std::size_t s = 0; s < model_.sets.size(); ++s) {
    const NodeSet& set = model_.sets[s];
    if (set.covariance == kNowhere) continue;
    LogCholesky(&theta[set.covariance], set.dim)
        .add_gradient(covariance_slopes_[s], static_cast<double>(set.count),
                      &gradient[set.covariance]);
  }
  for (const int place : model_.held) gradient[static_cast<Place>(place)] = 0;
  return value;
}

Vector Bound::curvature(const Vector& theta) {
  load(theta);
  Vector diagonal(model_.size);
  for (std::size_t s = 0; s < model_.sets.size(); ++s) {
    const NodeSet& set = model_.sets[s];
    std::fill_n(&diagonal[set.positions], set.count * set.dim,
                1 / prior_variances_[s]);
    if (set.covariance == kNowhere) continue;
    LogCholesky(&theta[set.covariance], set.dim)
        .curvature(static_cast<double>(set.count), &diagonal[set.covariance]);
  }
  add_prior_curvature(model_, theta, diagonal);
  for (const auto& block : blocks_)
    block->add_curvature(theta, covariances_, diagonal);
  for (double& value : diagonal) value = std::max(kLeastCurvature, value);
  return diagonal;
}

std::vector<NodeMatrices> Bound::prior_precisions() const {
  std::vector<Vector> diagonals(model_.sets.size());
  for (std::size_t s = 0; s < model_.sets.size(); ++s) {
    Vector& diagonal = diagonals[model_.sets[s].traits ? 0 : s];
    diagonal.insert(diagonal.end(), model_.sets[s].dim,
                    1 / prior_variances_[s]);
  }
  std::vector<NodeMatrices> by_set;
  for (std::size_t s = 0; s < model_.sets.size(); ++s) {
    const std::size_t width = diagonals[s].size();
    const std::size_t rows = model_.sets[s].count * width;
    by_set.push_back({width, Vector(rows * width)});
    for (std::size_t row = 0; row < rows; ++row) {
      by_set[s].values[row * width + row % width] = diagonals[s][row % width];
    }
  }
  return by_set;
}

std::vector<NodeMatrices> Bound::node_information(const Vector& theta) {
  load(theta);
  std::vector<NodeMatrices> by_set = prior_precisions();
  for (const auto& block : blocks_)
    block->add_information(theta, covariances_, by_set);
  return by_set;
}

std::vector<NodeMatrices> Bound::node_hessians(const Vector& theta) {
  std::vector<NodeMatrices> by_set = node_information(theta);
  for (const auto& block : blocks_)
    block->add_bending(theta, covariances_, by_set);
  return by_set;
}

}  // namespace aplsm
