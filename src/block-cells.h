#ifndef APLSM_BLOCK_CELLS_H_
#define APLSM_BLOCK_CELLS_H_

#include <cstddef>

#include "cell-list.h"
#include "family-table.h"
#include "model.h"
#include "pairs.h"

namespace aplsm {

// Calls visit(row, value) for each stored cell of a column that is in the
// block. `in_rows` flags the block's rows.
template <class Visit>
void for_stored_cells(const BlockSpec& spec, const std::vector<bool>& in_rows,
                      std::size_t column, Visit visit) {
  const CellSource& cells = spec.cells;
  for (int k = cells.starts[column]; k < cells.starts[column + 1]; ++k) {
    if (in_rows[static_cast<std::size_t>(cells.rows[k])]) {
      visit(cells.rows[k], cells.values[k]);
    }
  }
}

std::vector<bool> flag_nodes(const std::vector<int>& nodes, std::size_t count);

// What turns "every cell is zero" into the block's data: a correction for each
// cell that is non-zero or missing.
class BlockCells {
 public:
  BlockCells(const BlockSpec& spec, const Model& model, const Family& family);

  // Adds the corrections to the pass's sums, and returns their value.
  double run(const PairPass& pass, ThreadPool& pool) const;

  // The weight with which the kernel counts each cell as a zero.
  double kernel_weight() const { return kernel_weight_; }

  // The weighted number of observed cells in a column, of a noisy family.
  double observed(std::size_t column) const { return observed_[column]; }

 private:
  struct Lists {
    CellList linear;  // corrected by y times the mean, which needs no exp()
    CellList general;
  };

  void add_cell(std::size_t column, int row, double y);
  void add_column(std::size_t column, const std::vector<bool>& in_rows);
  double cell_weight(double y) const;
  Term<double> correction(double y, const Moments<double>& cell) const;
  double run_linear(const PairPass& pass, bool by_row, ThreadPool& pool) const;
  double run_general(const PairPass& pass, bool by_row, ThreadPool& pool) const;

  const BlockSpec& spec_;
  const Family family_;
  const double kernel_weight_;
  const std::size_t row_count_;
  const std::size_t column_count_;
  Lists by_column_;
  Lists by_row_;  // empty when the block is mirrored
  double constant_ = 0;
  Vector observed_;
};

}  // namespace aplsm

#endif  // APLSM_BLOCK_CELLS_H_
