// The yardstick for the pair kernel: a plain loop over the pairs, with one call
// each to libm's exp() and log1p(). Compiled with R's default flags (-O2).

#include <Rcpp.h>

#include <cmath>

// The sum of -softplus(alpha - |u_i - u_j|^2) over pairs, and its gradient.
// Persons are the columns of `positions`.
// [[Rcpp::export]]
Rcpp::List scalar_loop(const Rcpp::NumericMatrix& positions, double alpha) {
  const std::ptrdiff_t dim = positions.nrow();
  const std::ptrdiff_t n = positions.ncol();
  Rcpp::NumericVector gradient(positions.size());
  const double* const u = positions.begin();
  double* const slope = gradient.begin();
  double value = 0;
  for (std::ptrdiff_t i = 0; i < n; ++i) {
    for (std::ptrdiff_t j = i + 1; j < n; ++j) {
      double eta = alpha;
      for (std::ptrdiff_t d = 0; d < dim; ++d) {
        const double gap = u[i * dim + d] - u[j * dim + d];
        eta -= gap * gap;
      }
      const double odds = std::exp(eta);
      value -= std::log1p(odds);
      const double push = 2 * odds / (1 + odds);
      for (std::ptrdiff_t d = 0; d < dim; ++d) {
        const double part = push * (u[i * dim + d] - u[j * dim + d]);
        slope[i * dim + d] += part;
        slope[j * dim + d] -= part;
      }
    }
  }
  return Rcpp::List::create(Rcpp::Named("value") = value,
                            Rcpp::Named("gradient") = gradient);
}
