#ifndef APLSM_SAMPLER_CHART_H_
#define APLSM_SAMPLER_CHART_H_

#include <cstddef>
#include <vector>

#include "optimiser.h"

// The coordinates in which the sampler moves. In theta, the posterior has
// funnels and curved valleys that no one step size can follow. Some changes of
// variable straighten them, and their Jacobian keeps the distribution the same.
// R/posterior-chart.R says which parameters each is applied to, and why. Far
// ties always get a CeilingBend, which makes their soft limit a strict one.

namespace aplsm {

// Parameters that grow with some others: each is its own coordinate times
// exp(power * (the sum of the drivers - origin)).
struct Scaling {
  std::vector<Place> places;
  std::vector<Place> drivers;
  double power = 0;
  double origin = 0;
};

// An attribute's effect, which is its own coordinate plus share * g^2 |v|^2,
// where v is the attribute's position.
struct Offset {
  Place effect = 0;
  Place position = 0;
  double share = 0;
};

// A gaussian attribute that is a point on the map. Its residual variance gets a
// VarianceBend.
struct Measurement {
  Vector values;  // standardised, by person; NaN is missing
  Place intercept = 0;
  Place effect = 0;
  Place position = 0;
  Place noise = 0;
};

struct ChartSpec {
  std::vector<Scaling> scalings;
  std::vector<Offset> offsets;
  // Given these and all else, a person's response level is normal. Its
  // coordinate is its standard score in that distribution.
  std::vector<Measurement> measurements;
  Place responses = kNowhere;
  double response_sd = 1;
  Place log_scale = kNowhere;  // log g, of the attributes
};

class Chart {
 public:
  Chart(Bound& bound, const ChartSpec& spec) : bound_(bound), spec_(spec) {}

  Vector from_theta(Vector theta) const;

  // Turns coordinates into theta in place, and returns the log Jacobian.
  double to_theta(Vector& x) const;

  // Sets the log density of a point whose `theta` holds coordinates, and its
  // gradient by them.
  void evaluate(Point& point);

 private:
  struct Conditional {
    double mean = 0;
    double precision = 0;
  };

  // What every person's residuals share.
  struct Shared {
    double squared_scale = 1;
    Vector precisions;  // by measurement
  };

  Shared shared(const Vector& theta) const;
  std::size_t response_count() const;
  double squared_scale(const Vector& theta) const;
  FarCeiling far_ceiling(const FarLimit& limit, const Vector& theta) const;
  double lift(const Offset& offset, const Vector& theta) const;
  double squared_distance(const Measurement& column, std::size_t person,
                          const Vector& theta) const;
  double residual(const Measurement& column, std::size_t person,
                  const Shared& shared, const Vector& theta) const;
  Conditional conditional(std::size_t person, const Shared& shared,
                          const Vector& theta) const;
  void pull_back_response(std::size_t person, const Shared& shared,
                          Vector& gradient) const;

  Bound& bound_;
  const ChartSpec& spec_;
  Vector theta_;  // of the last evaluation
};

}  // namespace aplsm

#endif  // APLSM_SAMPLER_CHART_H_
