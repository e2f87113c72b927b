#ifndef APLSM_NUTS_H_
#define APLSM_NUTS_H_

#include <cstddef>

#include "metric.h"
#include "optimiser.h"
#include "random.h"

namespace aplsm {

struct Transition {
  double acceptance = 0;  // the sum of the steps' acceptance probabilities
  double steps = 0;
  bool divergent = false;
  bool cut_short = false;
};

// One update of the no-U-turn sampler (Hoffman and Gelman, 2014), which picks
// among a trajectory's points by their density (Betancourt, 2017).
Transition nuts_update(Bound& bound, Point& point, const Metric& metric,
                       double step_size, Random& random);

}  // namespace aplsm

#endif  // APLSM_NUTS_H_
