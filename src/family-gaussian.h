#ifndef APLSM_FAMILY_GAUSSIAN_H_
#define APLSM_FAMILY_GAUSSIAN_H_

#include "family.h"

namespace aplsm {

// -((y - E[eta])^2 + Var[eta]) / (2 s^2), which is exact.
struct Gaussian {
  static constexpr const char* kName = "gaussian";
  static constexpr Spread kSpread = Spread::kVariance;
  static constexpr bool kLinear = false;
  static constexpr bool kNoisy = true;
  static constexpr double kSilent = 0;

  template <class Math, class T = typename Math::T>
  static Term<T> zero(const Moments<T>& cell, Math& /*math*/) {
    const T half = -0.5 * cell.precision;
    return {half * (cell.mean * cell.mean + cell.spread),
            -cell.precision * cell.mean, half};
  }

  template <class Math, class T = typename Math::T>
  static T information(const T& /*eta*/, const T& precision) {
    return precision;
  }

  static Term<double> nonzero(double y, const Moments<double>& cell) {
    ScalarMath math;
    return zero(Moments<double>{cell.mean - y, cell.spread, cell.precision},
                math);
  }

  static double constant(double /*y*/) { return 0; }

  static double presence(double /*eta*/) { return 1; }
};

}  // namespace aplsm

#endif  // APLSM_FAMILY_GAUSSIAN_H_
