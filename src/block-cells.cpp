#include "block-cells.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace aplsm {

namespace {

constexpr std::size_t kLevelGrain = 4096;

// offset / 2 + effect - x' A x for each node and form, as in the kernel.
Vector node_levels(const PairPass& pass, const Side& side, std::size_t count,
                   std::size_t forms, ThreadPool& pool) {
  Vector levels(count * forms);
  pool.for_ranges(count, kLevelGrain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t node = begin; node < end; ++node) {
      for (std::size_t k = 0; k < forms; ++k) {
        levels[node * forms + k] = pass.level(k, side, node);
      }
    }
  });
  return levels;
}

// Adds weight times a partner's features to a node's sums.
void add_features(const PairPass& pass, double weight, const double* y,
                  double* sums) {
  sums[0] += weight;
  add_scaled(sums + 1, weight, y, pass.dim);
  if (pass.pass == Pass::kTerms) return;
  double* products = sums + 1 + pass.dim;
  for (std::size_t d = 0; d < pass.dim; ++d) {
    const std::size_t first = pass.pass == Pass::kDiagonal ? d : 0;
    add_scaled(products, weight * y[d], y + first, d + 1 - first);
    products += d + 1 - first;
  }
}

}  // namespace

std::vector<bool> flag_nodes(const std::vector<int>& nodes, std::size_t count) {
  std::vector<bool> flags(count);
  for (const int node : nodes) flags[static_cast<std::size_t>(node)] = true;
  return flags;
}

BlockCells::BlockCells(const BlockSpec& spec, const Model& model,
                       const Family& family)
    : spec_(spec),
      family_(family),
      kernel_weight_(spec.listed ? 0 : spec.zero_weight),
      row_count_(model.sets[spec.row_set].count),
      column_count_(model.sets[spec.column_set].count),
      observed_(family.noisy ? column_count_ : 0) {
  const std::vector<bool> in_rows = flag_nodes(spec.rows, row_count_);
  const std::vector<bool> in_columns = flag_nodes(spec.columns, column_count_);
  for (std::size_t column = 0; column < column_count_; ++column) {
    if (in_columns[column]) add_column(column, in_rows);
    by_column_.linear.close_node();
    by_column_.general.close_node();
  }
  if (!spec.mirrored) {
    by_row_ = {by_column_.linear.transposed(row_count_),
               by_column_.general.transposed(row_count_)};
  }
}

void BlockCells::add_column(std::size_t column,
                            const std::vector<bool>& in_rows) {
  auto next = spec_.rows.begin();
  const auto list_zeros_before = [&](int row) {
    for (; spec_.listed && next != spec_.rows.end() && *next <= row; ++next) {
      const bool diagonal =
          spec_.square && static_cast<std::size_t>(*next) == column;
      if (*next != row && !diagonal) add_cell(column, *next, 0);
    }
  };
  for_stored_cells(spec_, in_rows, column, [&](int row, double y) {
    list_zeros_before(row);
    add_cell(column, row, y);
  });
  list_zeros_before(static_cast<int>(row_count_));
  if (family_.noisy) {
    const std::size_t cells = spec_.rows.size() - (spec_.square ? 1 : 0);
    observed_[column] += kernel_weight_ * static_cast<double>(cells);
    observed_[column] *= spec_.weight / (spec_.mirrored ? 2 : 1);
  }
}

void BlockCells::add_cell(std::size_t column, int row, double y) {
  const bool missing = std::isnan(y);
  if (missing && spec_.listed) return;
  if (family_.noisy) {
    observed_[column] += cell_weight(y) - kernel_weight_;
    y /= spec_.scale[column];
  }
  if (!missing) constant_ += family_.constant(y);
  const bool linear = family_.linear && kernel_weight_ == 1 && !missing;
  (linear ? by_column_.linear : by_column_.general).add(row, y);
}

double BlockCells::cell_weight(double y) const {
  if (std::isnan(y)) return 0;
  return y == 0 ? spec_.zero_weight : 1;
}

// The cell's own term, less the zero's term that the kernel has added for it.
Term<double> BlockCells::correction(double y,
                                    const Moments<double>& cell) const {
  const bool nonzero = y != 0 && !std::isnan(y);
  Term<double> term =
      nonzero ? family_.nonzero(y, cell) : Term<double>{0, 0, 0};
  const double zeros = (nonzero ? 0 : cell_weight(y)) - kernel_weight_;
  if (zeros != 0) {
    ScalarMath math;
    const Term<double> zero = family_.zero(cell, math);
    term.value += zeros * zero.value;
    term.by_mean += zeros * zero.by_mean;
    term.by_spread += zeros * zero.by_spread;
  }
  return term;
}

// Every cell is met twice, once from each of its nodes, and each meeting
// returns its share of the value.
double BlockCells::run(const PairPass& pass, ThreadPool& pool) const {
  double value = constant_ / (spec_.mirrored ? 2 : 1);
  for (const bool by_row : {false, true}) {
    if (pass.pass == Pass::kTerms) value += run_linear(pass, by_row, pool);
    value += run_general(pass, by_row, pool) / 2;
  }
  return spec_.weight * value;
}

double BlockCells::run_linear(const PairPass& pass, bool by_row,
                              ThreadPool& pool) const {
  const CellList& list = (by_row ? by_row_ : by_column_).linear;
  const Side& own = by_row ? pass.rows : pass.columns;
  const Side& other = by_row ? pass.columns : pass.rows;
  const std::size_t dim = pass.dim;
  const std::size_t width = pass.width();
  const Form& mean = pass.forms[kMean];
  const double scale = mean.matrix[0];  // The matrix is this times I.
  return list.sum_nodes(pool, [&](std::size_t begin, std::size_t end) {
    Vector sums(1 + dim);
    double value = 0;
    for (std::size_t node = begin; node < end; ++node) {
      if (list.begin(node) == list.end(node)) continue;
      sums[0] = list.total(node);
      list.gather(node, other.positions, dim, &sums[1]);
      const double* const x = own.positions + node * dim;
      double* const out = own.sums + node * width;
      value += sums[0] * (mean.offset / 2 + own.effect(node));
      out[0] += spec_.weight * sums[0];
      for (std::size_t d = 0; d < dim; ++d) {
        value -= scale * x[d] * (sums[0] * x[d] - sums[1 + d]);
        out[1 + d] += spec_.weight * sums[1 + d];
      }
    }
    return value;
  });
}

double BlockCells::run_general(const PairPass& pass, bool by_row,
                               ThreadPool& pool) const {
  const CellList& list = (by_row ? by_row_ : by_column_).general;
  if (list.empty()) return 0;
  const Side& own = by_row ? pass.rows : pass.columns;
  const Side& other = by_row ? pass.columns : pass.rows;
  const std::size_t dim = pass.dim;
  const bool terms = pass.pass == Pass::kTerms;
  const std::size_t forms = terms ? kForms : 1;
  const Vector levels = node_levels(
      pass, other, by_row ? column_count_ : row_count_, forms, pool);

  const auto sum_node = [&](std::size_t node, Vector& loadings) {
    std::array<double, kForms> own_levels{};
    for (std::size_t k = 0; k < forms; ++k) {
      own_levels[k] = pass.level(k, own, node);
      for (std::size_t d = 0; d < dim; ++d) {
        loadings[k * dim + d] = 2 * dot(&pass.forms[k].matrix[d * dim],
                                        own.positions + node * dim, dim);
      }
    }
    double* const sums = own.sums + node * pass.width();
    double value = 0;
    for (std::size_t cell = list.begin(node); cell < list.end(node); ++cell) {
      const std::size_t partner = list.partner(cell);
      const double* const y = other.positions + partner * dim;
      const auto moment = [&](std::size_t k) {
        return own_levels[k] + levels[partner * forms + k] +
               dot(&loadings[k * dim], y, dim);
      };
      const double precision =
          family_.noisy ? pass.precisions[by_row ? partner : node] : 0;
      if (terms) {
        const Term<double> term = correction(
            list.value(cell), {moment(kMean), moment(kSpread), precision});
        value += term.value;
        add_features(pass, spec_.weight * term.by_mean, y, sums);
        add_features(pass, spec_.weight * term.by_spread, y, sums + 1 + dim);
      } else {
        const double count =
            spec_.weight * (cell_weight(list.value(cell)) - kernel_weight_);
        add_features(pass,
                     count * family_.information(moment(kMean), precision), y,
                     sums);
      }
    }
    return value;
  };

  return list.sum_nodes(pool, [&](std::size_t begin, std::size_t end) {
    Vector loadings(forms * dim);
    double total = 0;
    for (std::size_t node = begin; node < end; ++node) {
      if (list.begin(node) == list.end(node)) continue;
      const double value = sum_node(node, loadings);
      if (!by_row && pass.column_values != nullptr) {
        pass.column_values[node] +=
            value * spec_.weight / (spec_.mirrored ? 2 : 1);
      }
      total += value;
    }
    return total;
  });
}

}  // namespace aplsm
