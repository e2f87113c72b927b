#ifndef APLSM_SAMPLER_BENDS_H_
#define APLSM_SAMPLER_BENDS_H_

#include <cmath>

#include "log-of-sum.h"

// Coordinates for single parameters whose posterior is a plateau that ends at a
// wall. A step size that suits the plateau makes trajectories diverge at the
// wall, so the coordinate bends there. Both are made of log(1 + exp(z)).

namespace aplsm {

inline double bend(double z) { return log_of_sum(0, z); }

// The slope of bend() where it has some value, and its argument there.
inline double bend_slope(double value) { return -std::expm1(-value); }
inline double unbend(double value) {
  return value + std::log(bend_slope(value));
}

// A log residual variance that may be very low. Its coordinate is the standard
// deviation, bent near zero so as to stay positive.
class VarianceBend {
 public:
  static double to_theta(double x) {
    return 2 * std::log(kSmall * bend(x / kSmall));
  }

  explicit VarianceBend(double log_variance)
      : sd_(std::exp(log_variance / 2)), rise_(bend_slope(sd_ / kSmall)) {}

  double coordinate() const { return kSmall * unbend(sd_ / kSmall); }
  double jacobian() const { return 2 * rise_ / sd_; }

  // The slope by the coordinate, the log Jacobian's included.
  double pull_back(double slope) const {
    return slope * jacobian() + (1 - rise_) / kSmall - rise_ / sd_;
  }

 private:
  // Below about this standard deviation, of a standardised column, the
  // likelihood can hardly tell one variance from another.
  static constexpr double kSmall = 0.05;

  double sd_;
  double rise_;  // of sd_ by the coordinate
};

// A parameter with a ceiling. It is its own coordinate when well below, and
// never reaches the ceiling.
class CeilingBend {
 public:
  static double to_theta(double x, double ceiling) {
    return ceiling - bend(ceiling - x);
  }

  // A fit's ceiling is soft, so its value may have to start a little lower.
  static double coordinate(double value, double ceiling) {
    return ceiling - unbend(value < ceiling ? ceiling - value : 0.1);
  }

  CeilingBend(double value, double ceiling)
      : jacobian_(bend_slope(ceiling - value)) {}

  double jacobian() const { return jacobian_; }

  // The slopes by the coordinate and by the ceiling, the log Jacobian's
  // included.
  double pull_back(double slope) const {
    return slope * jacobian_ - (1 - jacobian_);
  }
  double by_ceiling(double slope) const {
    return (slope + 1) * (1 - jacobian_);
  }

 private:
  double jacobian_;
};

}  // namespace aplsm

#endif  // APLSM_SAMPLER_BENDS_H_
