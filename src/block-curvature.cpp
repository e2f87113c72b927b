// A block's second derivatives. All come from sums of W (1, y, y y') over a
// node's cells, where W is the information about eta.

#include <algorithm>

#include "block.h"

namespace aplsm {

namespace {

constexpr std::size_t kCurvatureGrain = 512;

// Entry (d, e) of sum W (x - y)(x - y)', given that of sum W y y'.
double scatter(const double* sums, const double* x, std::size_t d,
               std::size_t e, double product) {
  return sums[0] * x[d] * x[e] - x[d] * sums[1 + e] - x[e] * sums[1 + d] +
         product;
}

// out += 4 A (sum W (x - y)(x - y)') A
void add_sandwich(const Square& matrix, const double* sums, const double* x,
                  std::size_t dim, Vector& work, double* out) {
  work.resize(dim * dim + dim);
  double* const half = &work[dim * dim];
  const double* product = sums + 1 + dim;
  for (std::size_t d = 0; d < dim; ++d) {
    for (std::size_t e = 0; e <= d; ++e) {
      work[d * dim + e] = work[e * dim + d] =
          scatter(sums, x, d, e, *product++);
    }
  }
  for (std::size_t d = 0; d < dim; ++d) {
    for (std::size_t e = 0; e < dim; ++e)
      half[e] = dot(&work[e * dim], &matrix[d * dim], dim);
    for (std::size_t e = 0; e < dim; ++e)
      out[d * dim + e] += 4 * dot(&matrix[e * dim], half, dim);
  }
}

}  // namespace

void Block::add_curvature(const Vector& theta, const Square& covariance,
                          Vector& diagonal) {
  const PairPass pass =
      prepare(Pass::kDiagonal, theta, moments(theta, covariance));
  run(pass);
  const std::size_t dim = model_.dim;
  const Square& matrix = pass.forms[kMean].matrix;
  for (const SideView& side : sides(pass)) {
    for (const int member : side.nodes) {
      const auto node = static_cast<std::size_t>(member);
      const double* const sums = side.sums + node * pass.width();
      const Place place = side.positions + node * dim;
      const double weight = std::max(sums[0], 0.0);
      double distance = 0;
      for (std::size_t d = 0; d < dim; ++d) {
        const double a = matrix[d * dim + d];
        const double spread =
            a * std::max(scatter(sums, &theta[place], d, d, sums[1 + dim + d]),
                         0.0);
        diagonal[place + d] += 4 * a * spread;
        distance += spread;
      }
      diagonal[spec_.intercept] += weight / 2;
      if (side.effects != kNowhere) diagonal[side.effects + node] += weight;
      // 4 sum W |m|^4, with |m|^2 at its weighted mean.
      if (spec_.log_scale != kNowhere && weight > 0) {
        diagonal[spec_.log_scale] += 2 * distance * distance / weight;
      }
    }
  }
  if (!family_.noisy) return;
  for (const int node : spec_.columns) {
    const auto column = static_cast<std::size_t>(node);
    diagonal[static_cast<Place>(spec_.noise[column])] +=
        cells_.observed(column) / 2;
  }
}

void Block::add_information(const Vector& theta, const Square& covariance,
                            std::vector<Vector>& by_set) {
  const PairPass pass =
      prepare(Pass::kInformation, theta, moments(theta, covariance));
  run(pass);
  const std::size_t dim = model_.dim;
  for (const SideView& side : sides(pass)) {
    pool_.for_ranges(
        side.nodes.size(), kCurvatureGrain,
        [&](std::size_t begin, std::size_t end) {
          Vector work;
          for (std::size_t n = begin; n < end; ++n) {
            const auto node = static_cast<std::size_t>(side.nodes[n]);
            add_sandwich(pass.forms[kMean].matrix,
                         side.sums + node * pass.width(),
                         &theta[side.positions + node * dim], dim, work,
                         &by_set[side.set][node * dim * dim]);
          }
        });
  }
}

// Beside the information, each form adds 2 A times the sum of its slopes.
void Block::add_hessians(const Vector& theta, const Square& covariance,
                         std::vector<Vector>& by_set) {
  add_information(theta, covariance, by_set);
  const PairPass pass =
      prepare(Pass::kTerms, theta, moments(theta, covariance));
  run(pass);
  const std::size_t size = model_.dim * model_.dim;
  for (const SideView& side : sides(pass)) {
    for (const int member : side.nodes) {
      const auto node = static_cast<std::size_t>(member);
      for (std::size_t k = 0; k < kForms; ++k) {
        const double total =
            side.sums[node * pass.width() + k * pass.features()];
        add_scaled(&by_set[side.set][node * size], 2 * total,
                   pass.forms[k].matrix.data(), size);
      }
    }
  }
}

}  // namespace aplsm
