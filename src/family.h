#ifndef APLSM_FAMILY_H_
#define APLSM_FAMILY_H_

#include <algorithm>
#include <cmath>

// A family gives one cell's term in the bound as a function of two moments of
// the cell's linear predictor eta: its `mean`, and a `spread` of the family's
// choosing. It is a struct with these members:
//
//   kName         its name in R
//   kSpread       which second moment it needs
//   kLinear       is term(y) = term(0) + y * mean + constant(y), with a term(0)
//                 that does not depend on the mean?
//   kNoisy        does it have a residual variance for each column? Its terms
//                 then leave out -log(2 pi variance) / 2, which the block adds.
//   kSilent       a value of both moments at which term(0) is zero
//   zero()        term(0)
//   information() the Fisher information about eta
//   nonzero()     term(y), less constant(y)
//   constant()    the part of term(y) that depends on y alone
//   presence()    the probability that y is not 0, rising in eta
//
// zero() and information() run on scalars and on SIMD lanes alike, through a
// `Math` object.

namespace aplsm {

enum class Spread { kLogMeanExp, kVariance };

// A cell's moments, and the inverse of its column's residual variance.
template <class T>
struct Moments {
  T mean;
  T spread;
  T precision;
};

// A term and its derivatives with respect to the two moments.
template <class T>
struct Term {
  T value;
  T by_mean;
  T by_spread;
};

template <class T>
struct Sloped {
  T value;
  T slope;
};

constexpr double kLogTwoPi = 1.8378770664093453;

// exp() is held to this range: above it squares would overflow, and below it
// products would become subnormal, which is slow.
constexpr double kExpLimit = 200;

struct ScalarMath {
  using T = double;

  static double exp(double x) {
    return std::exp(std::clamp(x, -kExpLimit, kExpLimit));
  }

  static Sloped<double> softplus(double x) {
    const double small = exp(-std::abs(x));
    return {std::max(x, 0.0) + std::log1p(small),
            (x > 0 ? 1 : small) / (1 + small)};
  }

  static Sloped<double> minus_softplus(double x) {
    const Sloped<double> plus = softplus(x);
    return {-plus.value, -plus.slope};
  }
};

}  // namespace aplsm

#endif  // APLSM_FAMILY_H_
