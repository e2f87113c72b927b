#ifndef APLSM_LOG_OF_SUM_H_
#define APLSM_LOG_OF_SUM_H_

#include <algorithm>
#include <cmath>
#include <limits>

namespace aplsm {

// log(exp(x) + exp(y)), for a finite x.
inline double log_of_sum(double x, double y) {
  if (y == -std::numeric_limits<double>::infinity()) return x;
  return std::max(x, y) + std::log1p(std::exp(-std::abs(x - y)));
}

}  // namespace aplsm

#endif  // APLSM_LOG_OF_SUM_H_
