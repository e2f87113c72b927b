#ifndef APLSM_MODEL_H_
#define APLSM_MODEL_H_

#include <cmath>
#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "vectors.h"

// A model as R describes it: sets of nodes, blocks of cells, and priors. All
// parameters sit in one vector, theta; the members of type Place say where.

namespace aplsm {

using Place = std::size_t;
constexpr Place kNowhere = std::numeric_limits<Place>::max();

// A residual variance stays above this, because the bound has no maximum when a
// column can be fitted exactly.
constexpr double kNoiseFloor = 1e-4;

inline double noise_variance(double parameter) {
  return kNoiseFloor + std::exp(parameter);
}

// Nodes with normal coordinates: the persons' positions, the attributes'
// positions, or the persons' traits. The persons' positions come first.
struct NodeSet {
  std::size_t count = 0;
  std::size_t dim = 0;
  Place positions = 0;  // dim for each node, node by node
  // The log-Cholesky factor of the variational covariance. Without one, the
  // bound is the exact log posterior.
  Place covariance = kNowhere;
  double prior_sd = 1;
  bool estimate_prior = false;  // then prior_sd is the floor
  bool traits = false;          // are these further coordinates of the persons?
};

// A normal prior on a run of point estimates.
struct Penalty {
  Place begin = 0;
  std::size_t size = 0;
  double mean = 0;
  double sd = 1;
};

// An effect of each of `count` rows on columns with residual variances. As a
// mere point estimate it could reproduce one column and drive that variance to
// zero, so here it is given a variational variance too. At its optimum, that
// adds -count * log(1 + sd^2 * sum(share / variance)) / 2 to the bound.
struct RowEffectVariance {
  double count = 0;
  double sd = 0;
  std::vector<int> noise;  // by column
  Vector shares;           // of its cells that are observed
};

// The highest log odds that a FarLimit allows, and their slope by the logarithm
// of g^2 times the prior variance.
struct FarCeiling {
  double value = 0;
  double by_log_width = 0;
};

// A soft limit on far ties: their odds against those of the near ties, for two
// persons drawn from the prior. Without it far ties could take over all ties,
// which spares the bound the cost of placing anyone, and leaves no map.
struct FarLimit {
  Place far = 0;
  Place log_scale = kNowhere;
  double log_odds = 0;
  double stiffness = 0;  // the bound loses this times the squared excess

  // Under the prior, E[exp(-d^2)] = (1 + 4 g^2 variance)^(-D/2).
  FarCeiling ceiling(double variance, std::size_t dim,
                     const Vector& theta) const {
    const double half_dim = static_cast<double>(dim) / 2;
    const double width =
        4 * variance *
        (log_scale == kNowhere ? 1 : std::exp(2 * theta[log_scale]));
    return {log_odds - half_dim * std::log1p(width),
            -half_dim * width / (1 + width)};
  }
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

// The patterns in the persons' coordinates that a covariate can describe, such
// as offices that lie apart. Along them the prior variance is multiplied by a
// factor from 1 to `most`, whichever maximises the bound. Spans are orthogonal
// to each other.
struct CovariateSpan {
  CellSource basis;  // a row for each person, and orthonormal columns
  std::size_t rank = 0;
  double most = 1;
};

// A part of eta that depends on one node: a value times a parameter. Each of
// the two has one entry for every node, or one for all.
struct NodeTerm {
  std::vector<int> places;
  Vector values;

  Place place(std::size_t node) const {
    return static_cast<Place>(places[places.size() == 1 ? 0 : node]);
  }
  double value(std::size_t node) const {
    return values[values.size() == 1 ? 0 : node];
  }
};

// A part of eta that depends on both persons: its parameter times
// (x - center) / scale.
struct PairTerm {
  enum class Type {
    kMatch,       // x is 1 when the two persons' values are equal
    kDifference,  // x is the absolute difference of their values
    kCells,       // x is given for each pair
  };
  Type type = Type::kMatch;
  Place place = 0;
  double center = 0;
  double scale = 1;
  Vector values;
  CellSource cells;
};

// Cells with eta = intercept + terms - g^2 |x - y|^2, where x is a person's
// position and y that of a person or an attribute.
struct DistanceSpec {
  CellSource cells;
  std::string family;
  std::size_t column_set = 0;
  // The nodes that take part, in rising order. In a network, a column that is
  // no row is a non-respondent.
  std::vector<int> rows;
  std::vector<int> columns;
  bool square = false;     // a network: persons on both sides, and no diagonal
  bool mirrored = false;   // undirected: a pair is one cell, stored twice
  bool symmetric = false;  // square, with the same terms on both sides
  bool dense = false;      // visit zeros one by one instead of in the kernel
  double weight = 1;       // how often each cell counts
  double zero_weight = 1;
  Place intercept = 0;
  std::vector<NodeTerm> row_terms;
  std::vector<NodeTerm> column_terms;
  std::vector<PairTerm> pair_terms;
  Place log_scale = kNowhere;  // log g
  Place far = kNowhere;        // for binary ties: see family-ties.h
  Place mutual = kNowhere;
  // By column node, for a noisy family. The model describes
  // (y - center) / scale, with the variance noise_variance(theta[noise]).
  std::vector<int> noise;
  Vector center;
  Vector scale;
};

// Each column's loadings on one set of the persons' coordinates. Under q they
// are normal with one variance for each column, which keeps the bound the same
// when the map is turned. Their prior is a multivariate t, so that a column
// with nothing to say shrinks to no length while others stay long.
struct Loadings {
  std::size_t set = 0;
  Place means = 0;             // the set's dim for each column
  Place variances = kNowhere;  // logarithms; none in the exact posterior
  double prior_degrees = 1;
  double prior_scale = 1;
};

// A run of columns that have one likelihood: a single column, or the levels of
// a categorical question. The model describes (y - center) / scale.
struct Question {
  std::string family;
  std::size_t first = 0;
  std::size_t columns = 1;
  Place parameters = 0;  // the family's own
  std::size_t parameter_count = 0;
  Vector values;  // of an ordinal question, in rising order
  double center = 0;
  double scale = 1;
};

// Cells with eta = the column's intercept + its loadings times the person's
// coordinates.
struct DirectionSpec {
  CellSource cells;
  std::vector<int> rows;  // in rising order
  std::size_t columns = 0;
  double zero_weight = 1;
  Place intercepts = 0;
  std::vector<Loadings> loadings;
  std::vector<Question> questions;
  // The Gauss-Hermite rule for expectations over a standard normal.
  Vector points;
  Vector weights;
};

struct Model {
  std::size_t size = 0;  // of theta
  std::vector<NodeSet> sets;
  std::vector<DistanceSpec> distances;
  std::vector<DirectionSpec> directions;
  // Each person's group, from 0. Without any, all pairs were observed.
  std::vector<int> groups;
  // If there are any, only the cells of these persons are modelled.
  std::vector<int> focus;
  std::vector<Penalty> penalties;
  std::vector<Ridge> ridges;
  std::vector<int> held;  // parameters that must not move
  std::string instruction_set;
  RowEffectVariance row_effect_variance;
  std::vector<FarLimit> far_limits;
  std::vector<CovariateSpan> spans;
  bool single_precision = false;  // for the zeros of binary blocks

  // The number of the map's dimensions.
  std::size_t dim() const { return sets.front().dim; }
};

}  // namespace aplsm

#endif  // APLSM_MODEL_H_
