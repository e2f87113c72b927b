#ifndef APLSM_SPANS_H_
#define APLSM_SPANS_H_

#include <vector>

#include "model.h"
#include "vectors.h"

namespace aplsm {

// What the covariates' spans (see CovariateSpan) change in the persons' prior.
// Their factors, like an estimated variance, maximise the bound, and so need no
// gradient.
class Spans {
 public:
  explicit Spans(const Model& model);

  // Projects the positions onto each span.
  void load(const Vector& theta, const Square& covariance);

  // The best prior variance that is not below its floor, given the expected sum
  // of all squared coordinates.
  double best_variance(double squares) const;

  // What the expected log prior gains by the spans. Adds to the gradient, and
  // to the slope by the covariance.
  double add_gain(double variance, Vector& gradient,
                  Square& by_covariance) const;

 private:
  struct Projection {
    const CovariateSpan* span = nullptr;
    Vector scores;       // dim for each column of the basis
    double squares = 0;  // their expected sum of squares

    double factor(double variance) const;
  };

  const NodeSet& persons_;
  std::vector<Projection> projections_;
};

}  // namespace aplsm

#endif  // APLSM_SPANS_H_
