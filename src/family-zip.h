#ifndef APLSM_FAMILY_ZIP_H_
#define APLSM_FAMILY_ZIP_H_

#include "family-binary.h"
#include "family-poisson.h"
#include "family.h"

namespace aplsm {

// Zero-inflated Poisson: with probability logistic(eta) a Poisson count of
// rate exp(eta), and otherwise zero. With xi = log E[exp eta], the bounds are
//   y > 0:  (y + 1) E[eta] - exp(xi) - softplus(xi) - log y!
//   y = 0:  softplus(E[eta] - exp(xi)) - softplus(xi)
struct ZeroInflatedPoisson {
  static constexpr const char* kName = "zip";
  static constexpr Spread kSpread = Spread::kLogMeanExp;
  static constexpr bool kLinear = false;
  static constexpr bool kNoisy = false;
  static constexpr double kSilent = -kExpLimit;

  template <class Math, class T = typename Math::T>
  static Term<T> zero(const Moments<T>& cell, Math& math) {
    const T rate = Math::exp(cell.spread);
    const Sloped<T> active = math.softplus(cell.mean - rate);
    const Sloped<T> any = math.minus_softplus(cell.spread);
    return {active.value + any.value, active.slope,
            any.slope - active.slope * rate};
  }

  // The squared score, averaged over y = 0 and then over y > 0.
  template <class Math, class T = typename Math::T>
  static T information(const T& eta, const T& /*precision*/) {
    const T rate = Math::exp(eta);
    const T off = 1.0 / (1.0 + rate);
    const T on = rate * off;
    const T none = Math::exp(-rate);
    const T slope = on * (off * (1.0 - none) + rate * none);
    return slope * slope / (off + on * none) +
           on * (off * off + rate - none * (off - rate) * (off - rate));
  }

  static Term<double> nonzero(double y, const Moments<double>& cell) {
    const Term<double> on = Binary::nonzero(1, cell);
    const Term<double> count = Poisson::nonzero(y, cell);
    return {on.value + count.value, on.by_mean + count.by_mean,
            on.by_spread + count.by_spread};
  }

  static double constant(double y) { return Poisson::constant(y); }

  static double presence(double eta) {
    return Binary::presence(eta) * Poisson::presence(eta);
  }
};

}  // namespace aplsm

#endif  // APLSM_FAMILY_ZIP_H_
