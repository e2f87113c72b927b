#ifndef APLSM_SAMPLER_H_
#define APLSM_SAMPLER_H_

#include <cstddef>
#include <cstdint>

#include "optimiser.h"

namespace aplsm {

struct ChainSettings {
  std::size_t warmup = 0;
  std::size_t draws = 0;
  double acceptance = 0;  // the mean acceptance rate that warm-up aims for
  std::uint64_t seed = 0;
  Monitor monitor;
};

// The counts leave out the warm-up.
struct Chain {
  Vector draws;  // theta, draw after draw
  Vector log_posterior;
  double step_size = 0;
  double steps = 0;
  int divergent = 0;
  int cut_short = 0;  // trajectories that reached the longest length allowed
};

// Draws from exp(bound) with the no-U-turn sampler.
Chain sample_chain(Bound& bound, Vector start, const ChainSettings& settings);

}  // namespace aplsm

#endif  // APLSM_SAMPLER_H_
