#include "cell-list.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace aplsm {

namespace {

// The work of one task, in cells; a node itself costs about as much as four.
constexpr std::size_t kRunCells = 8192;
constexpr std::size_t kNodeCost = 4;
constexpr std::size_t kPrefetch = 32;

}  // namespace

void CellList::add(int partner, double value) {
  if (!values_.empty() || value != 1) {
    values_.resize(partners_.size(), 1);
    values_.push_back(value);
  }
  partners_.push_back(partner);
}

void CellList::close_node() {
  starts_.push_back(partners_.size());
  const std::size_t nodes = starts_.size() - 1;
  const std::size_t first = runs_.back();
  if (starts_[nodes] - starts_[first] + kNodeCost * (nodes - first) >=
      kRunCells) {
    runs_.push_back(nodes);
  }
}

CellList CellList::transposed(std::size_t partner_count) const {
  CellList result;
  if (empty()) return result;
  std::vector<std::size_t> next(partner_count);
  for (std::size_t cell = 0; cell < partners_.size(); ++cell)
    ++next[partner(cell)];
  result.reserve(partners_.size());
  for (std::size_t node = 0; node < partner_count; ++node) {
    const std::size_t start = result.partners_.size();
    result.partners_.resize(start + next[node]);
    result.close_node();
    next[node] = start;
  }
  result.values_.resize(values_.size());
  for (std::size_t node = 0; node + 1 < starts_.size(); ++node) {
    for (std::size_t cell = begin(node); cell < end(node); ++cell) {
      const std::size_t to = next[partner(cell)]++;
      result.partners_[to] = static_cast<int>(node);
      if (!values_.empty()) result.values_[to] = values_[cell];
    }
  }
  return result;
}

double CellList::total(std::size_t node) const {
  if (values_.empty()) return static_cast<double>(end(node) - begin(node));
  return std::accumulate(values_.data() + begin(node),
                         values_.data() + end(node), 0.0);
}

template <std::size_t kWidth>
void CellList::gather_part(std::size_t node, const double* table,
                           std::size_t width, double* out) const {
  std::array<double, kWidth> sums{};
  const std::size_t last = partners_.size() - 1;
  for (std::size_t cell = begin(node); cell < end(node); ++cell) {
    __builtin_prefetch(table +
                       partner(std::min(cell + kPrefetch, last)) * width);
    const double* const row = table + partner(cell) * width;
    const double weight = value(cell);
#pragma GCC unroll 8
    for (std::size_t k = 0; k < kWidth; ++k) sums[k] += weight * row[k];
  }
  std::copy(sums.begin(), sums.end(), out);
}

// The table is taken a few columns at a time, so that sums stay in registers.
void CellList::gather(std::size_t node, const double* table, std::size_t width,
                      double* out) const {
  std::size_t k = 0;
  for (; k + 8 <= width; k += 8)
    gather_part<8>(node, table + k, width, out + k);
  for (; k + 4 <= width; k += 4)
    gather_part<4>(node, table + k, width, out + k);
  for (; k + 2 <= width; k += 2)
    gather_part<2>(node, table + k, width, out + k);
  if (k < width) gather_part<1>(node, table + k, width, out + k);
}

double CellList::sum_nodes(ThreadPool& pool,
                           const ThreadPool::RangeSum& task) const {
  if (empty()) return 0;
  return pool.sum_ranges(
      runs_.size(), 1, [&](std::size_t run, std::size_t next) {
        return task(runs_[run],
                    next < runs_.size() ? runs_[next] : starts_.size() - 1);
      });
}

}  // namespace aplsm
