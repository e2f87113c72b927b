#include "bound.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "covariance.h"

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

double add_row_effect_spread(const Model& model, const Vector& theta,
                             Vector& gradient) {
  const RowEffectSpread& spread = model.row_effect_spread;
  Vector parts;
  for (std::size_t k = 0; k < spread.noise.size(); ++k) {
    const double variance =
        model.variance(theta[static_cast<Place>(spread.noise[k])]);
    parts.push_back(spread.sd * spread.sd * spread.shares[k] / variance);
  }
  const double total = std::accumulate(parts.begin(), parts.end(), 1.0);
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const auto place = static_cast<Place>(spread.noise[k]);
    gradient[place] += spread.count / 2 * parts[k] / total *
                       std::exp(theta[place]) / model.variance(theta[place]);
  }
  return -spread.count / 2 * std::log(total);
}

}  // namespace

Bound::Bound(const Model& model, ThreadPool& pool)
    : model_(model),
      pool_(pool),
      covariances_(model.sets.size(), Square(model.dim * model.dim)),
      covariance_slopes_(covariances_),
      prior_variances_(model.sets.size()) {
  for (const BlockSpec& spec : model.blocks)
    blocks_.emplace_back(spec, model, sums_, pool);
}

void Bound::resample(std::size_t partners, Random& random) {
  for (Block& block : blocks_) block.tiling().resample(partners, random);
}

// Sets a node set's covariance and prior variance, and returns the expected sum
// of its squared coordinates. An estimated variance is their mean, which
// maximises the bound, so that it needs no gradient. Its floor keeps the space
// from collapsing to a point.
double Bound::load_set(std::size_t s, const Vector& theta) {
  const NodeSet& set = model_.sets[s];
  const std::size_t dim = model_.dim;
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
  return squares;
}

void Bound::load(const Vector& theta) {
  for (std::size_t s = 0; s < model_.sets.size(); ++s) load_set(s, theta);
}

Square Bound::covariance_of(const Block& block) const {
  Square sum = covariances_[block.spec().row_set];
  add_scaled(sum, 1, covariances_[block.spec().column_set]);
  return sum;
}

// The expected log prior of a set's positions, plus their entropy.
double Bound::add_set_prior(std::size_t s, const Vector& theta,
                            Vector& gradient) {
  const NodeSet& set = model_.sets[s];
  const std::size_t dim = model_.dim;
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
      -(squares / variance + coordinates * std::log(variance)) / 2;
  if (set.covariance == kNowhere) return value - coordinates * kLogTwoPi / 2;
  const LogCholesky factor(&theta[set.covariance], dim);
  return value + (count * factor.log_determinant() + coordinates) / 2;
}

double Bound::evaluate(const Vector& theta, Vector& gradient) {
  gradient.assign(model_.size, 0);
  double value = add_row_effect_spread(model_, theta, gradient);
  for (std::size_t s = 0; s < model_.sets.size(); ++s)
    value += add_set_prior(s, theta, gradient);
  for (const Penalty& penalty : model_.penalties) {
    const double variance = penalty.sd * penalty.sd;
    const double* const values = &theta[penalty.begin];
    value -=
        (squared_norm(values, penalty.size, pool_) / variance +
         static_cast<double>(penalty.size) * (kLogTwoPi + std::log(variance))) /
        2;
    add_scaled(&gradient[penalty.begin], -1 / variance, values, penalty.size);
  }
  Square slope;
  for (Block& block : blocks_) {
    value += block.evaluate(theta, covariance_of(block), gradient, slope);
    add_scaled(covariance_slopes_[block.spec().row_set], 1, slope);
    add_scaled(covariance_slopes_[block.spec().column_set], 1, slope);
  }
  for (std::size_t s = 0; s < model_.sets.size(); ++s) {
    const NodeSet& set = model_.sets[s];
    if (set.covariance == kNowhere) continue;
    LogCholesky(&theta[set.covariance], model_.dim)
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
    std::fill_n(&diagonal[set.positions], set.count * model_.dim,
                1 / prior_variances_[s]);
    if (set.covariance == kNowhere) continue;
    LogCholesky(&theta[set.covariance], model_.dim)
        .curvature(static_cast<double>(set.count), &diagonal[set.covariance]);
  }
  for (const Penalty& penalty : model_.penalties) {
    std::fill_n(&diagonal[penalty.begin], penalty.size,
                1 / (penalty.sd * penalty.sd));
  }
  for (Block& block : blocks_)
    block.add_curvature(theta, covariance_of(block), diagonal);
  for (double& value : diagonal) value = std::max(kLeastCurvature, value);
  return diagonal;
}

std::vector<Vector> Bound::prior_precisions() const {
  const std::size_t dim = model_.dim;
  std::vector<Vector> by_set;
  for (std::size_t s = 0; s < model_.sets.size(); ++s) {
    const std::size_t rows = model_.sets[s].count * dim;
    Vector& matrices = by_set.emplace_back(rows * dim);
    for (std::size_t row = 0; row < rows; ++row) {
      matrices[row * dim + row % dim] = 1 / prior_variances_[s];
    }
  }
  return by_set;
}

std::vector<Vector> Bound::node_information(const Vector& theta) {
  load(theta);
  std::vector<Vector> by_set = prior_precisions();
  for (Block& block : blocks_)
    block.add_information(theta, covariance_of(block), by_set);
  return by_set;
}

std::vector<Vector> Bound::node_hessians(const Vector& theta) {
  load(theta);
  std::vector<Vector> by_set = prior_precisions();
  for (Block& block : blocks_)
    block.add_hessians(theta, covariance_of(block), by_set);
  return by_set;
}

}  // namespace aplsm
