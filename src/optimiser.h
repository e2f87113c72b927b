#ifndef APLSM_OPTIMISER_H_
#define APLSM_OPTIMISER_H_

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <utility>

#include "bound.h"

namespace aplsm {

// Told of each iteration and its value. May throw to stop the work.
using Monitor = std::function<void(std::size_t iteration, double value)>;

struct Settings {
  std::size_t max_iter = 0;
  double tol = 0;
  std::size_t partners = 0;  // for the sampled method
  std::uint64_t seed = 0;
  Monitor monitor;
};

struct Optimum {
  Vector theta;
  Vector trace;  // the bound at the start and after each iteration
  bool converged = false;
};

// A parameter vector with the bound's value and gradient there.
struct Point {
  Vector theta;
  Vector gradient;
  double value = 0;

  void evaluate(Bound& bound) { value = bound.evaluate(theta, gradient); }

  // A change in the value below this is lost to rounding.
  double resolution() const {
    return std::numeric_limits<double>::epsilon() * std::abs(value);
  }

  // Moves to `from` + step * direction. False when the bound is not finite.
  bool move(Bound& bound, const Point& from, double step,
            const Vector& direction) {
    theta = from.theta;
    add_scaled(theta, step, direction);
    evaluate(bound);
    return std::isfinite(value) && std::isfinite(dot(gradient, gradient));
  }
};

// Has the bound risen by less than `tol`, relative to its size, in each of the
// last few iterations on average? One small step alone proves nothing.
inline bool has_levelled_off(const Vector& trace, double tol) {
  constexpr std::size_t kWindow = 10;
  if (trace.size() <= kWindow) return false;
  const double gain = trace.back() - trace[trace.size() - 1 - kWindow];
  return gain <= kWindow * tol * (1 + std::abs(trace.back()));
}

// Repeats step(point), which returns false when it cannot raise the bound.
template <class Step>
Optimum ascend(Bound& bound, Vector start, const Settings& settings,
               Step step) {
  Point point{std::move(start), {}, 0};
  point.evaluate(bound);
  Optimum result{{}, {point.value}, false};
  while (std::isfinite(point.value) && !result.converged &&
         result.trace.size() <= settings.max_iter) {
    const bool moved = step(point);
    result.trace.push_back(point.value);
    result.converged = !moved || has_levelled_off(result.trace, settings.tol);
    settings.monitor(result.trace.size() - 1, point.value);
  }
  result.theta = std::move(point.theta);
  return result;
}

Optimum fit_vbem(Bound& bound, Vector start, const Settings& settings);
Optimum fit_lbfgs(Bound& bound, Vector start, const Settings& settings);
Optimum fit_sampled(Bound& bound, Vector start, const Settings& settings);

}  // namespace aplsm

#endif  // APLSM_OPTIMISER_H_
