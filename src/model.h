#ifndef APLSM_MODEL_H_
#define APLSM_MODEL_H_

#include <cmath>
#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "vectors.h"

// A model as R describes it: sets of nodes, blocks of cells between them, and
// penalties. All parameters sit in one vector, theta; the members of type
// Place say where.

namespace aplsm {

using Place = std::size_t;
constexpr Place kNowhere = std::numeric_limits<Place>::max();

struct NodeSet {
  std::size_t count = 0;
  Place positions = 0;  // D for each node, node by node
  // The log-Cholesky factor of the variational covariance. Without one, the
  // bound is the exact log posterior.
  Place covariance = kNowhere;
  double prior_sd = 1;
  bool estimate_prior = false;  // then prior_sd is the floor
};

// A normal prior, of mean zero, on a run of point estimates.
struct Penalty {
  Place begin = 0;
  std::size_t size = 0;
  double sd = 1;
};

// An effect of each of `count` rows on columns with residual variances. As a
// mere point estimate it could reproduce one column and drive that variance to
// zero, so here it is given a variational variance too. At its optimum, that
// adds -count * log(1 + sd^2 * sum(share / variance)) / 2 to the bound.
struct RowEffectSpread {
  double count = 0;
  double sd = 0;
  std::vector<int> noise;  // by column
  Vector shares;           // of its cells that are observed
};

// A direction along which the likelihood is flat, as when an intercept rises
// and all its effects fall. Its length is the prior's standard deviation there.
struct Ridge {
  std::vector<int> places;
  Vector steps;
};

// A compressed sparse column matrix that R owns. NaN marks a missing cell.
struct CellSource {
  const int* rows = nullptr;
  const int* starts = nullptr;
  const double* values = nullptr;
};

struct BlockSpec {
  CellSource cells;
  std::string family;
  std::size_t row_set = 0;
  std::size_t column_set = 0;
  std::vector<int> rows;  // the nodes that take part, in rising order
  std::vector<int> columns;
  bool square = false;    // the same nodes on both sides, and no diagonal
  bool mirrored = false;  // square and symmetric: a pair is one cell
  bool listed = false;    // visit zeros one by one instead of in the kernel
  double weight = 1;      // how often each cell counts
  double zero_weight = 1;
  Place intercept = 0;
  Place row_effects = kNowhere;
  Place column_effects = kNowhere;
  Place log_scale = kNowhere;
  // By column node, for a noisy family. The model describes
  // (y - center) / scale, with the variance Model::variance(theta[noise]).
  std::vector<int> noise;
  Vector center;
  Vector scale;
};

struct Model {
  std::size_t dim = 0;
  std::size_t size = 0;  // of theta
  std::vector<NodeSet> sets;
  std::vector<BlockSpec> blocks;
  std::vector<Penalty> penalties;
  std::vector<Ridge> ridges;
  std::vector<int> held;  // parameters that must not move
  std::string instruction_set;
  RowEffectSpread row_effect_spread;
  double noise_floor = 0;

  double variance(double parameter) const {
    return noise_floor + std::exp(parameter);
  }
};

}  // namespace aplsm

#endif  // APLSM_MODEL_H_
