#ifndef APLSM_SAMPLER_H_
#define APLSM_SAMPLER_H_

#include <cstddef>
#include <cstdint>

#include "metric.h"
#include "sampler-chart.h"

// One stage of a chain, with one metric. R/posterior-chain.R strings the stages
// together, and learns each one's metric from the one before.

namespace aplsm {

struct StageSettings {
  std::size_t draws = 0;
  double step_size = 0;
  int fixed_steps = 0;    // of a trajectory, or 0 for until it turns back
  bool warmup = false;    // tune the step size, and keep the gradients?
  double acceptance = 0;  // the mean acceptance rate that tuning aims for
  std::uint64_t seed = 0;
  Monitor monitor;
};

struct Stage {
  Vector draws;      // theta, draw after draw
  Vector gradients;  // in the chart, at each draw of a warm-up
  Vector log_posterior;
  double step_size = 0;
  double steps = 0;
  int divergent = 0;
  int cut_short = 0;  // trajectories that reached the longest length allowed
};

// The metric is in the chart's coordinates.
Stage sample_stage(Chart& chart, const Metric& metric, Vector start,
                   const StageSettings& settings);

}  // namespace aplsm

#endif  // APLSM_SAMPLER_H_
