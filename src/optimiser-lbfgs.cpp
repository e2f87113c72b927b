// Limited-memory BFGS. Its initial matrix is the bound's own curvature, taken
// afresh now and then, since nodes differ in it by orders of magnitude.

#include <algorithm>
#include <deque>
#include <limits>
#include <utility>

#include "metric.h"
#include "optimiser.h"

namespace aplsm {

namespace {

// Small problems can afford a long memory, and ill-conditioned ones need it.
constexpr std::size_t kRememberedValues = 20000;
constexpr std::size_t kLeastMemory = 8;
constexpr std::size_t kMostMemory = 60;
constexpr std::size_t kMaxTrials = 40;
constexpr std::size_t kRefresh = 20;
// No parameter moves further in one step: all are distances or logarithms.
constexpr double kMaxMove = 4;
constexpr double kEnoughRise = 1e-4;
constexpr double kEnoughBend = 0.9;

class Lbfgs {
 public:
  explicit Lbfgs(Bound& bound) : bound_(bound) {}

  bool step(Point& point) {
    // Far from the optimum of a Poisson term, curvature changes as fast as the
    // value does, and what was learned of it misleads.
    const bool stale = 4 * std::abs(point.value) < size_at_refresh_;
    if (stale) history_.clear();
    if (stale || iteration_ == next_refresh_) refresh(point);
    ++iteration_;
    if (!search(point)) {
      history_.clear();
      refresh(point);
      if (!search(point)) return false;
    }
    remember(point);
    std::swap(point, best_);
    return true;
  }

 private:
  struct Change {
    Vector step;
    Vector fall;  // of the gradient
    double bend = 0;
  };

  void refresh(const Point& point) {
    Vector curvature = bound_.curvature(point.theta);
    // No parameter's own Newton step is let exceed 1.
    for (std::size_t k = 0; k < curvature.size(); ++k) {
      curvature[k] = std::max(curvature[k], std::abs(point.gradient[k]));
    }
    metric_ = Metric(std::move(curvature), bound_.model().ridges);
    size_at_refresh_ = std::abs(point.value);
    next_refresh_ =
        iteration_ + std::clamp<std::size_t>(iteration_, 2, kRefresh);
  }

  void scale(const Vector& gradient) {
    scaled_.assign(metric_.size(), 0);
    metric_.add_scaled_gradient(scaled_, 1, gradient);
  }

  // The two-loop recursion.
  void aim(const Point& point) {
    direction_ = point.gradient;
    Vector weights(history_.size());
    for (std::size_t k = history_.size(); k-- > 0;) {
      weights[k] = dot(history_[k].step, direction_) / history_[k].bend;
      add_scaled(direction_, -weights[k], history_[k].fall);
    }
    double factor = 0.5;
    if (!history_.empty()) {
      scale(history_.back().fall);
      factor = history_.back().bend / dot(scaled_, scaled_);
    }
    scale(direction_);
    direction_.assign(direction_.size(), 0);
    metric_.add_move(direction_, factor, scaled_);
    for (std::size_t k = 0; k < history_.size(); ++k) {
      const double back = dot(history_[k].fall, direction_) / history_[k].bend;
      add_scaled(direction_, weights[k] - back, history_[k].step);
    }
  }

  // Brackets a step that meets the Wolfe conditions, and leaves it in best_.
  // Settles for any sufficient rise when the steps run out.
  bool search(const Point& point) {
    aim(point);
    double largest = 0;
    for (const double move : direction_)
      largest = std::max(largest, std::abs(move));
    const double slope = dot(point.gradient, direction_);
    const double limit = kMaxMove / largest;
    double low = 0;
    double high = std::numeric_limits<double>::infinity();
    double step = std::min(1.0, limit);
    for (std::size_t t = 0; t < kMaxTrials && step * slope > point.resolution();
         ++t) {
      if (trial_.move(bound_, point, step, direction_) &&
          trial_.value > point.value + kEnoughRise * step * slope) {
        std::swap(best_, trial_);
        low = step;
        if (dot(best_.gradient, direction_) < kEnoughBend * slope ||
            step >= limit || std::isfinite(high)) {
          break;
        }
        step = std::min(4 * step, limit);
      } else {
        high = step;
        step = low + (high - low) * (low > 0 ? 0.5 : 0.3);
      }
    }
    return low > 0;
  }

  void remember(const Point& point) {
    spare_.step = best_.theta;
    add_scaled(spare_.step, -1, point.theta);
    spare_.fall = point.gradient;
    add_scaled(spare_.fall, -1, best_.gradient);
    spare_.bend = dot(spare_.step, spare_.fall);
    if (!(spare_.bend > 0)) return;
    std::swap(history_.emplace_back(), spare_);
    if (history_.size() > std::clamp(kRememberedValues / direction_.size(),
                                     kLeastMemory, kMostMemory)) {
      std::swap(spare_, history_.front());
      history_.pop_front();
    }
  }

  Bound& bound_;
  std::deque<Change> history_;
  Change spare_;
  Metric metric_;
  Vector scaled_;
  Vector direction_;
  Point trial_;
  Point best_;
  std::size_t iteration_ = 0;
  std::size_t next_refresh_ = 0;
  double size_at_refresh_ = 0;
};

}  // namespace

Optimum fit_lbfgs(Bound& bound, Vector start, const Settings& settings) {
  Lbfgs lbfgs(bound);
  return ascend(bound, std::move(start), settings,
                [&](Point& point) { return lbfgs.step(point); });
}

}  // namespace aplsm
