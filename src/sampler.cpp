#include "sampler.h"

#include <cmath>
#include <utility>

#include "trajectory.h"

namespace aplsm {

namespace {

// Dual averaging of the log step size (Hoffman and Gelman, 2014).
class StepTuner {
 public:
  StepTuner(double step, double target)
      : target_(target),
        centre_(std::log(2 * step)),
        log_step_(std::log(step)),
        log_average_(log_step_) {}

  double step() const { return std::exp(log_step_); }
  double settled_step() const { return std::exp(log_average_); }

  void learn(double acceptance) {
    ++count_;
    shortfall_ += (target_ - acceptance - shortfall_) / (count_ + 10);
    log_step_ = centre_ - std::sqrt(count_) / 0.05 * shortfall_;
    log_average_ += std::pow(count_, -0.75) * (log_step_ - log_average_);
  }

 private:
  double target_;
  double centre_;
  double log_step_;
  double log_average_;
  double shortfall_ = 0;
  double count_ = 0;
};

}  // namespace

Stage sample_stage(Chart& chart, const Metric& metric, Vector start,
                   const StageSettings& settings) {
  Random random(settings.seed);
  Point point{chart.from_theta(std::move(start)), {}, 0};
  chart.evaluate(point);
  StepTuner tuner(settings.step_size, settings.acceptance);
  Stage stage;
  stage.draws.reserve(settings.draws * point.theta.size());
  for (std::size_t t = 0; t < settings.draws; ++t) {
    const Transition made =
        settings.fixed_steps == 0
            ? nuts_update(chart, point, metric, tuner.step(), random)
            : plain_update(chart, point, metric, tuner.step(),
                           settings.fixed_steps, random);
    if (settings.warmup) {
      tuner.learn(made.acceptance / made.steps);
      stage.gradients.insert(stage.gradients.end(), point.gradient.begin(),
                             point.gradient.end());
    }
    Vector theta = point.theta;
    stage.log_posterior.push_back(point.value - chart.to_theta(theta));
    stage.draws.insert(stage.draws.end(), theta.begin(), theta.end());
    stage.steps += made.steps;
    stage.divergent += made.divergent ? 1 : 0;
    stage.cut_short += made.cut_short ? 1 : 0;
    settings.monitor(t + 1, stage.log_posterior.back());
  }
  stage.step_size = tuner.settled_step();
  return stage;
}

}  // namespace aplsm
