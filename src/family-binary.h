#ifndef APLSM_FAMILY_BINARY_H_
#define APLSM_FAMILY_BINARY_H_

#include "family.h"

namespace aplsm {

// y E[eta] - softplus(log E[exp eta]), a lower bound by Jensen's inequality.
struct Binary {
  static constexpr const char* kName = "binary";
  static constexpr Spread kSpread = Spread::kLogMeanExp;
  static constexpr bool kLinear = true;
  static constexpr bool kNoisy = false;
  static constexpr double kSilent = -kExpLimit;

  template <class Math, class T = typename Math::T>
  static Term<T> zero(const Moments<T>& cell, Math& math) {
    const Sloped<T> term = math.minus_softplus(cell.spread);
    return {term.value, T{}, term.slope};
  }

  template <class Math, class T = typename Math::T>
  static T information(const T& eta, const T& /*precision*/) {
    const T odds = Math::exp(eta);
    return odds / ((1.0 + odds) * (1.0 + odds));
  }

  static Term<double> nonzero(double y, const Moments<double>& cell) {
    const Sloped<double> term = ScalarMath::minus_softplus(cell.spread);
    return {y * cell.mean + term.value, y, term.slope};
  }

  static double constant(double /*y*/) { return 0; }

  static double presence(double eta) { return 1 / (1 + std::exp(-eta)); }
};

}  // namespace aplsm

#endif  // APLSM_FAMILY_BINARY_H_
