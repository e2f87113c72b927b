#ifndef APLSM_COVARIANCE_H_
#define APLSM_COVARIANCE_H_

#include <cstddef>

#include "vectors.h"

// A covariance L = C C' is stored as the lower triangle of C, column by column,
// with the logarithm of its diagonal: any numbers then give a valid matrix.

namespace aplsm {

class LogCholesky {
 public:
  LogCholesky(const double* packed, std::size_t dim);

  Square covariance() const;
  double log_determinant() const;

  // Adds to `gradient` the slope of f(L) + count * log det(L) / 2, given the
  // symmetric derivative of f.
  void add_gradient(const Square& slope, double count, double* gradient) const;

  // The curvature of the bound for `count` nodes, as it is near the optimum.
  void curvature(double count, double* out) const;

  // Sets the stored form to that of L = precision^-1. Returns false, and leaves
  // it alone, when `precision` is not positive definite.
  static bool pack_inverse(const Square& precision, std::size_t dim,
                           double* packed);

  Square precision() const;

 private:
  std::size_t dim_;
  Square root_;
};

// Inverts, in place, each of the D x D symmetric matrices in `matrices`. They
// may be indefinite, so eigenvalues are taken by size, and as at least `least`.
void invert_each(Vector& matrices, std::size_t dim, double least);

}  // namespace aplsm

#endif  // APLSM_COVARIANCE_H_
