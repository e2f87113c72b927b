#include "moments.h"

#include <cmath>
#include <utility>

#include "linear-algebra.h"

namespace aplsm {

MomentForms::MomentForms(Spread spread, std::size_t dim, double intercept,
                         double log_scale, Square covariance)
    : spread_(spread),
      dim_(dim),
      squared_scale_(std::exp(2 * log_scale)),
      covariance_(std::move(covariance)) {
  const arma::mat s = squared_scale_ * as_matrix(covariance_.data(), dim);
  const arma::mat identity(arma::size(s), arma::fill::eye);
  forms_[kMean] = {intercept - arma::trace(s), true,
                   as_square(squared_scale_ * identity)};
  if (spread == Spread::kVariance) {
    const double squares = dot(covariance_, covariance_);
    forms_[kSpread] = {2 * squared_scale_ * squared_scale_ * squares, false,
                       as_square(-4 * squared_scale_ * s)};
    return;
  }
  arma::mat root;
  arma::mat inverse_root;
  if (s.is_finite() && arma::chol(root, identity + 2 * s) &&
      arma::inv(inverse_root, arma::trimatu(root))) {
    forms_[kSpread] = {
        intercept - arma::accu(arma::log(root.diag())), true,
        as_square(squared_scale_ * inverse_root * inverse_root.t())};
  } else {
    // Only a wild trial step gets here. NaN makes the optimiser reject it.
    forms_[kMean].offset = arma::datum::nan;
    forms_[kSpread] = forms_[kMean];
  }
}

MomentSlopes MomentForms::chain(
    const std::array<FormSlope, kForms>& slopes) const {
  const arma::mat s = squared_scale_ * as_matrix(covariance_.data(), dim_);
  const arma::mat matrix = as_matrix(forms_[kSpread].matrix.data(), dim_);
  const arma::mat scatter = as_matrix(slopes[kSpread].scatter.data(), dim_);
  const double total = slopes[kSpread].offset;

  arma::mat by_s;
  if (spread_ == Spread::kVariance) {
    by_s = 4 * (total * s + squared_scale_ * scatter);
  } else {
    by_s = (2 * matrix * scatter * matrix - total * matrix) / squared_scale_;
  }
  by_s.diag() -= slopes[kMean].offset;

  MomentSlopes result;
  result.log_scale = 2 * arma::accu(by_s % s);
  for (std::size_t k = 0; k < kForms; ++k) {
    if (forms_[k].has_effects) result.intercept += slopes[k].offset;
    result.log_scale -= 2 * dot(forms_[k].matrix, slopes[k].scatter);
  }
  result.covariance = as_square(squared_scale_ * by_s);
  return result;
}

}  // namespace aplsm
