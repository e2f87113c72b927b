// Adam on unbiased estimates of the bound: non-zero cells are exact, and zeros
// come from a new sample of pairs at each step. A step size is kept for as long
// as the bound's running mean still rises, and then cut, which lowers the
// noise. The fit has converged when a whole step size has gained next to
// nothing.

#include <algorithm>
#include <numeric>
#include <utility>

#include "large-pages.h"
#include "optimiser.h"

namespace aplsm {

namespace {

constexpr double kFirstRate = 0.15;
constexpr double kCut = 0.35;
constexpr int kLeastCuts = 4;
// A step size that gains less than this many times `tol` is the last.
constexpr double kLastGain = 100;
constexpr std::size_t kWindow = 20;
constexpr std::size_t kGrain = 8192;

class Adam {
 public:
  explicit Adam(std::size_t size) : mean_(size), square_(size) {}

  void step(Point& point, double rate, ThreadPool& pool) {
    mean_bias_ *= kMeanDecay;
    square_bias_ *= kSquareDecay;
    const double scaled = rate * std::sqrt(1 - square_bias_) / (1 - mean_bias_);
    pool.for_ranges(
        mean_.size(), kGrain, [&](std::size_t begin, std::size_t end) {
          for (std::size_t k = begin; k < end; ++k) {
            const double slope = point.gradient[k];
            mean_[k] += (1 - kMeanDecay) * (slope - mean_[k]);
            square_[k] += (1 - kSquareDecay) * (slope * slope - square_[k]);
            point.theta[k] +=
                scaled * mean_[k] / (std::sqrt(square_[k]) + kTiny);
          }
        });
  }

 private:
  static constexpr double kMeanDecay = 0.9;
  static constexpr double kSquareDecay = 0.99;
  static constexpr double kTiny = 1e-8;

  Vector mean_;
  Vector square_;
  double mean_bias_ = 1;
  double square_bias_ = 1;
};

// The mean of the window that ends `back` windows before the trace does.
double window_mean(const Vector& trace, std::size_t back) {
  const double* const end = trace.data() + trace.size() - back * kWindow;
  return std::accumulate(end - kWindow, end, 0.0) / kWindow;
}

}  // namespace

Optimum fit_sampled(Bound& bound, Vector start, const Settings& settings) {
  Random random(settings.seed);
  Point point{scattered_table(start.size()), {}, 0};
  std::copy(start.begin(), start.end(), point.theta.begin());
  start = Vector();
  Adam adam(point.theta.size());
  Optimum result;
  int cuts = 0;
  double level_at_cut = 0;
  while (true) {
    bound.resample(settings.partners, random);
    point.evaluate(bound);
    result.trace.push_back(point.value);
    const std::size_t steps = result.trace.size();
    settings.monitor(steps - 1, point.value);
    if (steps % kWindow == 0 && steps > kWindow) {
      const double level = window_mean(result.trace, 0);
      const double gain = level - window_mean(result.trace, 1);
      const double small = settings.tol * std::abs(level);
      if (gain <= kWindow * small) {
        result.converged =
            ++cuts >= kLeastCuts && level - level_at_cut <= kLastGain * small;
        level_at_cut = level;
      }
    }
    if (result.converged || steps > settings.max_iter ||
        !std::isfinite(point.value))
      break;
    adam.step(point, kFirstRate * std::pow(kCut, cuts), bound.pool());
  }
  result.theta = std::move(point.theta);
  return result;
}

}  // namespace aplsm
