#ifndef APLSM_TRAJECTORY_H_
#define APLSM_TRAJECTORY_H_

#include <cstddef>

#include "metric.h"
#include "random.h"
#include "sampler-chart.h"

namespace aplsm {

struct Transition {
  double acceptance = 0;  // the sum of the steps' acceptance probabilities
  double steps = 0;
  bool divergent = false;
  bool cut_short = false;
};

// One update of the no-U-turn sampler (Hoffman and Gelman, 2014), which picks
// among a trajectory's points by their density (Betancourt, 2017).
Transition nuts_update(Chart& chart, Point& point, const Metric& metric,
                       double step_size, Random& random);

// One update of plain Hamiltonian Monte Carlo, which takes its `steps` however
// the trajectory turns. It proposes the trajectory's end, and so goes further
// than a no-U-turn update of as many steps.
Transition plain_update(Chart& chart, Point& point, const Metric& metric,
                        double step_size, int steps, Random& random);

}  // namespace aplsm

#endif  // APLSM_TRAJECTORY_H_
