#include <Rcpp/Lightest>
#include <cstdint>
#include <string>

#include "simulate.h"

namespace {

bool every_cell(int /*row*/, int /*column*/) { return true; }
bool off_diagonal(int row, int column) { return row != column; }
bool above_diagonal(int row, int column) { return row < column; }

aplsm::Cloud read_cloud(const Rcpp::NumericMatrix& positions,
                        const Rcpp::NumericVector& effects) {
  return {positions.begin(), effects.begin(),
          static_cast<std::size_t>(effects.size())};
}

}  // namespace

// The rows and columns, counted from 0, of a simulated block's non-zero cells.
// Nodes are the columns of `x` and `y`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_draw_cells(const Rcpp::NumericMatrix& x,
                          const Rcpp::NumericVector& x_effects,
                          const Rcpp::NumericMatrix& y,
                          const Rcpp::NumericVector& y_effects,
                          const std::string& family, const std::string& shape,
                          int seed) {
  aplsm::Random random(static_cast<std::uint64_t>(seed));
  const auto keep = shape == "triangle" ? above_diagonal
                    : shape == "square" ? off_diagonal
                                        : every_cell;
  const aplsm::CellPlaces cells = aplsm::draw_nonzero_cells(
      read_cloud(x, x_effects), read_cloud(y, y_effects),
      static_cast<std::size_t>(x.nrow()), aplsm::find_family(family), keep,
      random, Rcpp::checkUserInterrupt);
  return Rcpp::List::create(Rcpp::Named("row") = cells.rows,
                            Rcpp::Named("column") = cells.columns);
}
