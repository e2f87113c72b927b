#ifndef APLSM_MOMENTS_H_
#define APLSM_MOMENTS_H_

#include <array>
#include <cstddef>

#include "family.h"
#include "pairs.h"

namespace aplsm {

// The derivatives of a block's value with respect to one form: with slopes P,
// `offset` is the sum of P, and `scatter`, the sum of P (x - y)(x - y)', is
// minus the derivative by the matrix.
struct FormSlope {
  double offset = 0;
  Square scatter;
};

struct MomentSlopes {
  double intercept = 0;
  double log_scale = 0;
  Square covariance;
};

// The moments of eta = intercept - g^2 |x - y|^2 when x - y is normal. With m
// and S the mean and covariance of g (x - y),
//   E[eta]         = intercept - |m|^2 - tr S
//   log E[exp eta] = intercept - log det(I + 2S) / 2 - m' (I + 2S)^-1 m
//   Var[eta]       = 2 tr(S^2) + 4 m' S m
class MomentForms {
 public:
  // `covariance` is that of x - y.
  MomentForms(Spread spread, std::size_t dim, double intercept,
              double log_scale, Square covariance);

  const std::array<Form, kForms>& forms() const { return forms_; }

  MomentSlopes chain(const std::array<FormSlope, kForms>& slopes) const;

 private:
  Spread spread_;
  std::size_t dim_;
  double squared_scale_;
  Square covariance_;
  std::array<Form, kForms> forms_;
};

}  // namespace aplsm

#endif  // APLSM_MOMENTS_H_
