// Both sides are sorted into k-d trees. Two boxes bound the probability of all
// cells between them; candidates are drawn at that bound by geometric skips,
// and each is kept with its own probability over the bound.

#include "simulate.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "vectors.h"

namespace aplsm {

namespace {

constexpr std::size_t kLeafSize = 8;
// Splitting a pair of boxes costs about as much as testing this many cells.
constexpr double kFewCandidates = 12;
constexpr std::size_t kPollEvery = 65536;

// Each node is a point of D + 1 numbers: its position, then its effect.
class Tree {
 public:
  struct Box {
    std::size_t begin;
    std::size_t size;
    std::size_t children;  // the first of two, or 0 for a leaf
  };

  Tree(const Cloud& cloud, std::size_t dim)
      : width_(dim + 1), order_(cloud.count) {
    std::iota(order_.begin(), order_.end(), 0);
    const auto coordinate = [&](int node, std::size_t d) {
      const auto n = static_cast<std::size_t>(node);
      return d < dim ? cloud.positions[n * dim + d] : cloud.effects[n];
    };
    boxes_.push_back({0, cloud.count, 0});
    for (std::size_t b = 0; b < boxes_.size(); ++b) {
      const Box box = boxes_[b];
      int* const first = &order_[box.begin];
      std::size_t widest = 0;
      for (std::size_t d = 0; d < width_; ++d) {
        const auto ends = std::minmax_element(
            first, first + box.size,
            [&](int i, int j) { return coordinate(i, d) < coordinate(j, d); });
        lows_.push_back(coordinate(*ends.first, d));
        highs_.push_back(coordinate(*ends.second, d));
        if (high(b, d) - low(b, d) > high(b, widest) - low(b, widest))
          widest = d;
      }
      if (box.size <= kLeafSize) continue;
      const std::size_t half = box.size / 2;
      std::nth_element(first, first + half, first + box.size,
                       [&](int i, int j) {
                         return std::make_pair(coordinate(i, widest), i) <
                                std::make_pair(coordinate(j, widest), j);
                       });
      boxes_[b].children = boxes_.size();
      boxes_.push_back({box.begin, half, 0});
      boxes_.push_back({box.begin + half, box.size - half, 0});
    }
    // The order within a leaf is up to the library; sorting makes it portable.
    for (const Box& box : boxes_) {
      if (box.children == 0)
        std::sort(&order_[box.begin], &order_[box.begin] + box.size);
    }
    for (const int node : order_) {
      for (std::size_t d = 0; d < width_; ++d)
        points_.push_back(coordinate(node, d));
    }
  }

  const Box& box(std::size_t b) const { return boxes_[b]; }
  double low(std::size_t b, std::size_t d) const {
    return lows_[b * width_ + d];
  }
  double high(std::size_t b, std::size_t d) const {
    return highs_[b * width_ + d];
  }
  const double* point(std::size_t place) const {
    return &points_[place * width_];
  }
  int node(std::size_t place) const { return order_[place]; }

 private:
  std::size_t width_;
  std::vector<int> order_;
  std::vector<Box> boxes_;
  Vector lows_;
  Vector highs_;
  Vector points_;
};

double largest_eta(const Tree& rows, std::size_t a, const Tree& columns,
                   std::size_t b, std::size_t dim) {
  double eta = rows.high(a, dim) + columns.high(b, dim);
  for (std::size_t d = 0; d < dim; ++d) {
    const double gap = std::max({rows.low(a, d) - columns.high(b, d),
                                 columns.low(b, d) - rows.high(a, d), 0.0});
    eta -= gap * gap;
  }
  return eta;
}

double eta_of(const double* x, const double* y, std::size_t dim) {
  double eta = x[dim] + y[dim];
  for (std::size_t d = 0; d < dim; ++d) eta -= (x[d] - y[d]) * (x[d] - y[d]);
  return eta;
}

// Calls visit(k) for each k below n with probability p.
template <class Visit>
void for_candidates(double n, double p, Random& random, Visit visit) {
  if (!(p > 0)) return;
  const double rate = std::log1p(-p);
  double k = std::floor(std::log(random.uniform()) / rate);
  while (k < n) {
    visit(static_cast<std::size_t>(k));
    k += 1 + std::floor(std::log(random.uniform()) / rate);
  }
}

}  // namespace

CellPlaces draw_nonzero_cells(const Cloud& rows, const Cloud& columns,
                              std::size_t dim, const Family& family,
                              bool (*keep)(int row, int column), Random& random,
                              const std::function<void()>& poll) {
  const Tree down(rows, dim);
  const Tree across(columns, dim);
  CellPlaces cells;
  std::vector<std::pair<std::size_t, std::size_t>> pending{{0, 0}};
  for (std::size_t visits = 1; !pending.empty(); ++visits) {
    if (visits % kPollEvery == 0) poll();
    const auto [a, b] = pending.back();
    pending.pop_back();
    const Tree::Box& left = down.box(a);
    const Tree::Box& right = across.box(b);
    const double ceiling =
        family.presence(largest_eta(down, a, across, b, dim));
    const double size =
        static_cast<double>(left.size) * static_cast<double>(right.size);
    const bool split_left = left.size >= right.size;
    const std::size_t child = split_left ? left.children : right.children;
    if (size * ceiling > kFewCandidates && child != 0) {
      for (const std::size_t part : {child, child + 1}) {
        pending.emplace_back(split_left ? part : a, split_left ? b : part);
      }
      continue;
    }
    for_candidates(size, ceiling, random, [&](std::size_t k) {
      const std::size_t i = left.begin + k / right.size;
      const std::size_t j = right.begin + k % right.size;
      if (keep(down.node(i), across.node(j)) &&
          random.uniform() * ceiling <
              family.presence(eta_of(down.point(i), across.point(j), dim))) {
        cells.rows.push_back(down.node(i));
        cells.columns.push_back(across.node(j));
      }
    });
  }
  return cells;
}

}  // namespace aplsm
