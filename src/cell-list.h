#ifndef APLSM_CELL_LIST_H_
#define APLSM_CELL_LIST_H_

#include <cstddef>
#include <vector>

#include "threads.h"
#include "vectors.h"

namespace aplsm {

// Cells grouped by the node on one side. A pass over them writes only to that
// node's sums, so threads never meet; the other side has a list of its own.
class CellList {
 public:
  // Build by adding each node's cells and closing it, in order of node.
  void add(int partner, double value);
  void close_node();
  void reserve(std::size_t cells) { partners_.reserve(cells); }

  CellList transposed(std::size_t partner_count) const;

  bool empty() const { return partners_.empty(); }
  std::size_t begin(std::size_t node) const { return starts_[node]; }
  std::size_t end(std::size_t node) const { return starts_[node + 1]; }
  std::size_t partner(std::size_t cell) const {
    return static_cast<std::size_t>(partners_[cell]);
  }
  double value(std::size_t cell) const {
    return values_.empty() ? 1 : values_[cell];
  }

  // The sum of a node's values.
  double total(std::size_t node) const;

  // Adds up value * (the partner's row of `table`) over a node's cells.
  void gather(std::size_t node, const double* table, std::size_t width,
              double* out) const;

  // Sums task(first node, last node + 1) over runs with similar numbers of
  // cells.
  double sum_nodes(ThreadPool& pool, const ThreadPool::RangeSum& task) const;

 private:
  template <std::size_t kWidth>
  void gather_part(std::size_t node, const double* table, std::size_t width,
                   double* out) const;

  std::vector<std::size_t> starts_{0};
  std::vector<int> partners_;
  Vector values_;  // empty while every value is 1
  std::vector<std::size_t> runs_{0};
};

}  // namespace aplsm

#endif  // APLSM_CELL_LIST_H_
