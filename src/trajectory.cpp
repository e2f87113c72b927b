#include "trajectory.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "log-of-sum.h"

namespace aplsm {

namespace {

constexpr int kMaxDepth = 10;
constexpr double kDivergence = 1000;

// An end of the trajectory. Momentum is in the metric's units: its mass is 1.
struct End {
  Point point;
  Vector momentum;

  double log_density() const {
    return point.value - dot(momentum, momentum) / 2;
  }
};

// A stretch of the trajectory, in the order that it was grown.
struct Stretch {
  Vector first_momentum;
  Vector last_momentum;
  Vector total_momentum;
  Point pick;
  double log_weight = 0;
};

// Does a path with the total momentum `total` + `more` still lengthen?
bool lengthens(const Vector& total, const Vector& more, const Vector& first,
               const Vector& last) {
  return dot(total, first) + dot(more, first) > 0 &&
         dot(total, last) + dot(more, last) > 0;
}

// Appends `next`, and tells whether the result is free of U-turns: as a whole,
// and across the seam, where a turn can hide from both halves.
bool append(Stretch& stretch, Stretch& next) {
  const bool open = lengthens(stretch.total_momentum, next.total_momentum,
                              stretch.first_momentum, next.last_momentum) &&
                    lengthens(stretch.total_momentum, next.first_momentum,
                              stretch.first_momentum, next.first_momentum) &&
                    lengthens(next.total_momentum, stretch.last_momentum,
                              stretch.last_momentum, next.last_momentum);
  add_scaled(stretch.total_momentum, 1, next.total_momentum);
  stretch.last_momentum = std::move(next.last_momentum);
  stretch.log_weight = log_of_sum(stretch.log_weight, next.log_weight);
  return open;
}

class Trajectory {
 public:
  Trajectory(Chart& chart, const Metric& metric, Random& random,
             const Point& point)
      : chart_(chart),
        metric_(metric),
        random_(random),
        start_{point, Vector(metric.size())} {
    for (double& value : start_.momentum) value = random.normal();
    metric.drop_idle_part(start_.momentum);
    start_density_ = start_.log_density();
  }

  const End& start() const { return start_; }
  const Transition& record() const { return record_; }

  // Takes one step. Returns the log of the end's density against the start's,
  // or nothing if the trajectory has diverged.
  std::optional<double> leapfrog(End& end, double step) {
    metric_.add_scaled_gradient(end.momentum, step / 2, end.point.gradient);
    metric_.add_move(end.point.theta, step, end.momentum);
    chart_.evaluate(end.point);
    metric_.add_scaled_gradient(end.momentum, step / 2, end.point.gradient);
    ++record_.steps;
    const double log_weight = end.log_density() - start_density_;
    if (!std::isfinite(log_weight) || log_weight < -kDivergence) {
      record_.divergent = true;
      return std::nullopt;
    }
    record_.acceptance += std::exp(std::min(log_weight, 0.0));
    return log_weight;
  }

  // Takes 2^depth steps from `end`. Nothing comes of a divergence or a U-turn.
  std::optional<Stretch> grow(End& end, double step, int depth) {
    if (depth == 0) {
      const std::optional<double> log_weight = leapfrog(end, step);
      if (!log_weight) return std::nullopt;
      return Stretch{end.momentum, end.momentum, end.momentum, end.point,
                     *log_weight};
    }
    std::optional<Stretch> stretch = grow(end, step, depth - 1);
    if (!stretch) return std::nullopt;
    std::optional<Stretch> next = grow(end, step, depth - 1);
    if (!next || !append(*stretch, *next)) return std::nullopt;
    if (std::log(random_.uniform()) < next->log_weight - stretch->log_weight) {
      stretch->pick = std::move(next->pick);
    }
    return stretch;
  }

 private:
  Chart& chart_;
  const Metric& metric_;
  Random& random_;
  End start_;
  double start_density_ = 0;
  Transition record_;
};

}  // namespace

Transition nuts_update(Chart& chart, Point& point, const Metric& metric,
                       double step_size, Random& random) {
  Trajectory trajectory(chart, metric, random, point);
  std::array<End, 2> ends{trajectory.start(), trajectory.start()};
  const Vector& momentum = trajectory.start().momentum;
  Stretch whole{momentum, momentum, momentum, {}, 0};
  bool open = true;
  for (int depth = 0; open && depth < kMaxDepth; ++depth) {
    const std::size_t side = random.uniform() < 0.5 ? 0 : 1;
    whole.first_momentum = ends[1 - side].momentum;
    whole.last_momentum = ends[side].momentum;
    std::optional<Stretch> next =
        trajectory.grow(ends[side], side == 0 ? -step_size : step_size, depth);
    // Favouring the new half moves further, and keeps the target intact.
    if (next &&
        std::log(random.uniform()) < next->log_weight - whole.log_weight) {
      point = std::move(next->pick);
    }
    open = next && append(whole, *next);
  }
  Transition record = trajectory.record();
  record.cut_short = open;
  return record;
}

Transition plain_update(Chart& chart, Point& point, const Metric& metric,
                        double step_size, int steps, Random& random) {
  Trajectory trajectory(chart, metric, random, point);
  End end = trajectory.start();
  // With one step size, some parameter would always come back to where it
  // began, and the chain would stick where the posterior is narrow.
  const double step = step_size * (0.5 + 0.6 * random.uniform());
  std::optional<double> log_weight = 0;
  for (int taken = 0; log_weight && taken < steps; ++taken)
    log_weight = trajectory.leapfrog(end, step);
  if (log_weight && std::log(random.uniform()) < *log_weight)
    point = std::move(end.point);
  return trajectory.record();
}

}  // namespace aplsm
