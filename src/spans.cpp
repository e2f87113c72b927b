#include "spans.h"

#include <algorithm>
#include <cmath>

namespace aplsm {

namespace {

constexpr int kMostRounds = 200;

// Calls visit(person's first place, column's first score, value) on each entry.
template <class Visit>
void for_basis_entries(const CovariateSpan& span, const NodeSet& persons,
                       const Visit& visit) {
  const CellSource& basis = span.basis;
  for (std::size_t column = 0; column < span.rank; ++column) {
    for (int k = basis.starts[column]; k < basis.starts[column + 1]; ++k) {
      visit(persons.positions + static_cast<Place>(basis.rows[k]) * persons.dim,
            column * persons.dim, basis.values[k]);
    }
  }
}

}  // namespace

Spans::Spans(const Model& model) : persons_(model.sets.front()) {
  for (const CovariateSpan& span : model.spans)
    projections_.push_back({&span, {}, 0});
}

double Spans::Projection::factor(double variance) const {
  return std::clamp(squares / static_cast<double>(scores.size()) / variance,
                    1.0, span->most);
}

void Spans::load(const Vector& theta, const Square& covariance) {
  const std::size_t dim = persons_.dim;
  for (Projection& own : projections_) {
    own.scores.assign(own.span->rank * dim, 0);
    for_basis_entries(*own.span, persons_,
                      [&](Place position, std::size_t score, double value) {
                        add_scaled(&own.scores[score], value, &theta[position],
                                   dim);
                      });
    own.squares = dot(own.scores, own.scores);
    for (std::size_t d = 0; d < dim; ++d) {
      own.squares +=
          static_cast<double>(own.span->rank) * covariance[d * dim + d];
    }
  }
}

// The variance and the factors are each best for the other, so they take turns.
// The variance only ever falls.
double Spans::best_variance(double squares) const {
  const auto count = static_cast<double>(persons_.count * persons_.dim);
  const double floor = persons_.prior_sd * persons_.prior_sd;
  double variance = std::max(floor, squares / count);
  for (int round = 0; round < kMostRounds; ++round) {
    double left = squares;
    for (const Projection& own : projections_)
      left -= (1 - 1 / own.factor(variance)) * own.squares;
    const double next = std::max(floor, left / count);
    if (!(next < variance)) break;
    variance = next;
  }
  return variance;
}

double Spans::add_gain(double variance, Vector& gradient,
                       Square& by_covariance) const {
  const std::size_t dim = persons_.dim;
  double gain = 0;
  for (const Projection& own : projections_) {
    const double factor = own.factor(variance);
    const double by_squares = (1 - 1 / factor) / (2 * variance);
    for_basis_entries(*own.span, persons_,
                      [&](Place position, std::size_t score, double value) {
                        add_scaled(&gradient[position], 2 * by_squares * value,
                                   &own.scores[score], dim);
                      });
    for (std::size_t d = 0; d < dim; ++d) {
      by_covariance[d * dim + d] +=
          by_squares * static_cast<double>(own.span->rank);
    }
    gain += by_squares * own.squares -
            static_cast<double>(own.scores.size()) * std::log(factor) / 2;
  }
  return gain;
}

}  // namespace aplsm
