#include "sampler-chart.h"

#include <cmath>

#include "sampler-bends.h"

namespace aplsm {

namespace {

double log_factor(const Scaling& scaling, const Vector& theta) {
  double sum = -scaling.origin;
  for (const Place driver : scaling.drivers) sum += theta[driver];
  return scaling.power * sum;
}

void pull_back_scaling(const Scaling& scaling, const Vector& theta,
                       Vector& gradient) {
  const double factor = std::exp(log_factor(scaling, theta));
  double by_log_factor = 0;
  for (const Place place : scaling.places) {
    by_log_factor += gradient[place] * theta[place] + 1;  // 1 is the Jacobian's
    gradient[place] *= factor;
  }
  for (const Place driver : scaling.drivers) {
    gradient[driver] += scaling.power * by_log_factor;
  }
}

}  // namespace

std::size_t Chart::response_count() const {
  return spec_.measurements.empty() ? 0 : bound_.model().sets[0].count;
}

double Chart::squared_scale(const Vector& theta) const {
  return spec_.log_scale == kNowhere ? 1 : std::exp(2 * theta[spec_.log_scale]);
}

Chart::Shared Chart::shared(const Vector& theta) const {
  Shared result{squared_scale(theta), {}};
  for (const Measurement& column : spec_.measurements) {
    result.precisions.push_back(1 / noise_variance(theta[column.noise]));
  }
  return result;
}

// The posterior holds the prior's variance fixed.
FarCeiling Chart::far_ceiling(const FarLimit& limit,
                              const Vector& theta) const {
  const NodeSet& persons = bound_.model().sets[0];
  return limit.ceiling(persons.prior_sd * persons.prior_sd, persons.dim, theta);
}

double Chart::lift(const Offset& offset, const Vector& theta) const {
  const double* const position = &theta[offset.position];
  return offset.share * squared_scale(theta) *
         dot(position, position, bound_.model().dim());
}

double Chart::squared_distance(const Measurement& column, std::size_t person,
                               const Vector& theta) const {
  const NodeSet& persons = bound_.model().sets[0];
  double sum = 0;
  for (std::size_t d = 0; d < persons.dim; ++d) {
    const double gap = theta[persons.positions + person * persons.dim + d] -
                       theta[column.position + d];
    sum += gap * gap;
  }
  return sum;
}

// A value less all of its eta but the response level.
double Chart::residual(const Measurement& column, std::size_t person,
                       const Shared& shared, const Vector& theta) const {
  return column.values[person] - theta[column.intercept] -
         theta[column.effect] +
         shared.squared_scale * squared_distance(column, person, theta);
}

Chart::Conditional Chart::conditional(std::size_t person, const Shared& shared,
                                      const Vector& theta) const {
  double precision = 1 / (spec_.response_sd * spec_.response_sd);
  double sum = 0;
  for (std::size_t k = 0; k < spec_.measurements.size(); ++k) {
    const double left = residual(spec_.measurements[k], person, shared, theta);
    if (std::isnan(left)) continue;
    precision += shared.precisions[k];
    sum += shared.precisions[k] * left;
  }
  return {sum / precision, precision};
}

double Chart::to_theta(Vector& x) const {
  double log_jacobian = 0;
  for (const Measurement& column : spec_.measurements) {
    x[column.noise] = VarianceBend::to_theta(x[column.noise]);
    log_jacobian += std::log(VarianceBend(x[column.noise]).jacobian());
  }
  for (const FarLimit& limit : bound_.model().far_limits) {
    const double ceiling = far_ceiling(limit, x).value;
    x[limit.far] = CeilingBend::to_theta(x[limit.far], ceiling);
    log_jacobian += std::log(CeilingBend(x[limit.far], ceiling).jacobian());
  }
  for (const Scaling& scaling : spec_.scalings) {
    const double logarithm = log_factor(scaling, x);
    const double factor = std::exp(logarithm);
    for (const Place place : scaling.places) x[place] *= factor;
    log_jacobian += logarithm * static_cast<double>(scaling.places.size());
  }
  for (const Offset& offset : spec_.offsets)
    x[offset.effect] += lift(offset, x);
  const Shared common = shared(x);
  for (std::size_t person = 0; person < response_count(); ++person) {
    const Conditional given = conditional(person, common, x);
    double& response = x[spec_.responses + person];
    response = given.mean + response / std::sqrt(given.precision);
    log_jacobian -= std::log(given.precision) / 2;
  }
  return log_jacobian;
}

Vector Chart::from_theta(Vector theta) const {
  const Shared common = shared(theta);
  for (std::size_t person = 0; person < response_count(); ++person) {
    const Conditional given = conditional(person, common, theta);
    double& response = theta[spec_.responses + person];
    response = (response - given.mean) * std::sqrt(given.precision);
  }
  for (const Offset& offset : spec_.offsets)
    theta[offset.effect] -= lift(offset, theta);
  for (const Scaling& scaling : spec_.scalings) {
    const double factor = std::exp(log_factor(scaling, theta));
    for (const Place place : scaling.places) theta[place] /= factor;
  }
  for (const Measurement& column : spec_.measurements)
    theta[column.noise] = VarianceBend(theta[column.noise]).coordinate();
  for (const FarLimit& limit : bound_.model().far_limits) {
    theta[limit.far] = CeilingBend::coordinate(theta[limit.far],
                                               far_ceiling(limit, theta).value);
  }
  return theta;
}

// The response level is mean + score / sqrt(precision), so its slope passes on
// to all that the mean and the precision depend on.
void Chart::pull_back_response(std::size_t person, const Shared& shared,
                               Vector& gradient) const {
  const NodeSet& persons = bound_.model().sets[0];
  const Place position = persons.positions + person * persons.dim;
  const Place response = spec_.responses + person;
  const Conditional given = conditional(person, shared, theta_);
  const double slope = gradient[response];
  gradient[response] /= std::sqrt(given.precision);
  for (std::size_t k = 0; k < spec_.measurements.size(); ++k) {
    const Measurement& column = spec_.measurements[k];
    const double left = residual(column, person, shared, theta_);
    if (std::isnan(left)) continue;
    const double precision = shared.precisions[k];
    const double by_residual = slope * precision / given.precision;
    const double pull = 2 * shared.squared_scale * by_residual;
    gradient[column.intercept] -= by_residual;
    gradient[column.effect] -= by_residual;
    for (std::size_t d = 0; d < persons.dim; ++d) {
      const double gap = theta_[position + d] - theta_[column.position + d];
      gradient[position + d] += pull * gap;
      gradient[column.position + d] -= pull * gap;
    }
    if (spec_.log_scale != kNowhere) {
      gradient[spec_.log_scale] +=
          pull * squared_distance(column, person, theta_);
    }
    const double by_precision =
        (slope * (left - (given.mean + theta_[response]) / 2) - 0.5) /
        given.precision;
    gradient[column.noise] -=
        by_precision * precision * (1 - kNoiseFloor * precision);
  }
}

// The chain rule takes the steps of to_theta() from the last to the first.
void Chart::evaluate(Point& point) {
  theta_ = point.theta;
  Vector& gradient = point.gradient;
  const double log_jacobian = to_theta(theta_);
  point.value = bound_.evaluate(theta_, gradient) + log_jacobian;
  const Shared common = shared(theta_);
  for (std::size_t person = 0; person < response_count(); ++person)
    pull_back_response(person, common, gradient);
  for (const Offset& offset : spec_.offsets) {
    const double slope = gradient[offset.effect];
    add_scaled(&gradient[offset.position],
               2 * slope * offset.share * common.squared_scale,
               &theta_[offset.position], bound_.model().dim());
    if (spec_.log_scale != kNowhere)
      gradient[spec_.log_scale] += 2 * slope * lift(offset, theta_);
  }
  for (const Scaling& scaling : spec_.scalings)
    pull_back_scaling(scaling, theta_, gradient);
  for (const Measurement& column : spec_.measurements) {
    gradient[column.noise] =
        VarianceBend(theta_[column.noise]).pull_back(gradient[column.noise]);
  }
  for (const FarLimit& limit : bound_.model().far_limits) {
    const FarCeiling ceiling = far_ceiling(limit, theta_);
    const CeilingBend far(theta_[limit.far], ceiling.value);
    if (limit.log_scale != kNowhere) {
      gradient[limit.log_scale] +=
          2 * ceiling.by_log_width * far.by_ceiling(gradient[limit.far]);
    }
    gradient[limit.far] = far.pull_back(gradient[limit.far]);
  }
}

}  // namespace aplsm
