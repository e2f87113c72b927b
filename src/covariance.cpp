#include "covariance.h"

#include <algorithm>
#include <cmath>

#include "linear-algebra.h"

namespace aplsm {

namespace {

// Calls visit(place in the stored form, row, column).
template <class Visit>
void for_lower_triangle(std::size_t dim, Visit visit) {
  std::size_t place = 0;
  for (std::size_t column = 0; column < dim; ++column) {
    for (std::size_t row = column; row < dim; ++row)
      visit(place++, row, column);
  }
}

}  // namespace

LogCholesky::LogCholesky(const double* packed, std::size_t dim)
    : dim_(dim), root_(dim * dim) {
  for_lower_triangle(dim, [&](std::size_t k, std::size_t row,
                              std::size_t column) {
    root_[column * dim + row] = row == column ? std::exp(packed[k]) : packed[k];
  });
}

Square LogCholesky::covariance() const {
  const arma::mat root = as_matrix(root_.data(), dim_);
  return as_square(root * root.t());
}

Square LogCholesky::precision() const {
  const arma::mat root = as_matrix(root_.data(), dim_);
  arma::mat inverse;
  if (!arma::inv(inverse, arma::trimatl(root))) inverse.eye(arma::size(root));
  return as_square(inverse.t() * inverse);
}

double LogCholesky::log_determinant() const {
  double sum = 0;
  for (std::size_t d = 0; d < dim_; ++d)
    sum += 2 * std::log(root_[d * dim_ + d]);
  return sum;
}

void LogCholesky::add_gradient(const Square& slope, double count,
                               double* gradient) const {
  for_lower_triangle(
      dim_, [&](std::size_t k, std::size_t row, std::size_t column) {
        const double* const root = &root_[column * dim_];
        const double by_root = 2 * dot(&slope[row * dim_], root, dim_);
        gradient[k] += row == column ? by_root * root[row] + count : by_root;
      });
}

void LogCholesky::curvature(double count, double* out) const {
  const Square inverse = precision();
  for_lower_triangle(dim_, [&](std::size_t k, std::size_t row,
                               std::size_t column) {
    const std::size_t diagonal = row * dim_ + row;
    out[k] = count * (row == column ? 1 + inverse[diagonal] * root_[diagonal] *
                                              root_[diagonal]
                                    : inverse[diagonal]);
  });
}

bool LogCholesky::pack_inverse(const Square& precision, std::size_t dim,
                               double* packed) {
  const arma::mat matrix = arma::symmatl(as_matrix(precision.data(), dim));
  arma::mat inverse;
  arma::mat root;
  if (!matrix.is_finite() || !arma::inv_sympd(inverse, matrix) ||
      !arma::chol(root, inverse, "lower")) {
    return false;
  }
  const Square lower = as_square(root);
  for_lower_triangle(dim,
                     [&](std::size_t k, std::size_t row, std::size_t column) {
                       const double value = lower[column * dim + row];
                       packed[k] = row == column ? std::log(value) : value;
                     });
  return true;
}

void invert_each(Vector& matrices, std::size_t dim, double least) {
  arma::vec values;
  arma::mat vectors;
  for (std::size_t first = 0; first < matrices.size(); first += dim * dim) {
    double* const entries = &matrices[first];
    const arma::mat matrix = arma::symmatl(as_matrix(entries, dim));
    std::fill_n(entries, dim * dim, 0.0);
    if (!matrix.is_finite() || !arma::eig_sym(values, vectors, matrix, "std"))
      continue;
    for (arma::uword k = 0; k < values.n_elem; ++k) {
      const double* const axis = vectors.colptr(k);
      const double inverse = 1 / std::max(std::abs(values[k]), least);
      for (std::size_t d = 0; d < dim; ++d)
        add_scaled(entries + d * dim, inverse * axis[d], axis, dim);
    }
  }
}

}  // namespace aplsm
