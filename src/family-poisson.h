#ifndef APLSM_FAMILY_POISSON_H_
#define APLSM_FAMILY_POISSON_H_

#include "family.h"

namespace aplsm {

// y E[eta] - E[exp eta] - log y!, which is exact.
struct Poisson {
  static constexpr const char* kName = "poisson";
  static constexpr Spread kSpread = Spread::kLogMeanExp;
  static constexpr bool kLinear = true;
  static constexpr bool kNoisy = false;
  static constexpr double kSilent = -kExpLimit;

  template <class Math, class T = typename Math::T>
  static Term<T> zero(const Moments<T>& cell, Math& /*math*/) {
    const T rate = Math::exp(cell.spread);
    return {-rate, T{}, -rate};
  }

  template <class Math, class T = typename Math::T>
  static T information(const T& eta, const T& /*precision*/) {
    return Math::exp(eta);
  }

  static Term<double> nonzero(double y, const Moments<double>& cell) {
    const double rate = ScalarMath::exp(cell.spread);
    return {y * cell.mean - rate, y, -rate};
  }

  // NOLINTNEXTLINE(concurrency-mt-unsafe): only the main thread calls this.
  static double constant(double y) { return -std::lgamma(y + 1); }

  static double presence(double eta) { return -std::expm1(-std::exp(eta)); }
};

}  // namespace aplsm

#endif  // APLSM_FAMILY_POISSON_H_
