#include "tie-search.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "kd-tree.h"
#include "log-of-sum.h"

namespace aplsm {

namespace {

constexpr double kNoTie = -std::numeric_limits<double>::infinity();

// The corners of a box of persons. One person is a box with no size.
struct Extent {
  const double* low;
  const double* high;
};

double least_gap(Extent a, Extent b, std::size_t d) {
  return std::max({a.low[d] - b.high[d], b.low[d] - a.high[d], 0.0});
}

double least_squared_distance(Extent a, Extent b, std::size_t first,
                              std::size_t dim) {
  double total = 0;
  for (std::size_t d = first; d < first + dim; ++d) {
    const double gap = least_gap(a, b, d);
    total += gap * gap;
  }
  return total;
}

// The most that the covariates add to the level of a pair from two boxes.
double covariate_ceiling(const TieCeiling& ceiling, Extent a, Extent b) {
  double total = 0;
  std::size_t d = ceiling.first_covariate();
  for (const TieCeiling::Covariate& covariate : ceiling.covariates) {
    const double least = least_gap(a, b, d);
    const double most = std::max(a.high[d] - b.low[d], b.high[d] - a.low[d]);
    const auto term = [&](double gap) {
      return covariate.coefficient *
             (covariate.match ? static_cast<double>(gap == 0) : gap);
    };
    total += std::max(term(least), term(most));
    ++d;
  }
  return total;
}

// The best pairs so far, and the search for better ones.
class BestTies {
 public:
  BestTies(const TieSearch& search, const KdTree& columns,
           const std::function<void()>& poll)
      : search_(search),
        columns_(columns),
        poll_(poll),
        log_far_(std::log(search.ceiling.far)) {}

  // Searches the pairs of some rows, whose persons are `persons[rows.node()]`.
  void find(const KdTree& rows, const int* persons,
            std::vector<FoundTie>& found) {
    rows_ = &rows;
    persons_ = persons;
    visit(0, 0);
    std::sort_heap(heap_.begin(), heap_.end(), higher);
    found.insert(found.end(), heap_.begin(), heap_.end());
    heap_.clear();
  }

 private:
  static bool higher(const FoundTie& a, const FoundTie& b) {
    return a.ceiling > b.ceiling;
  }

  double to_beat() const {
    if (heap_.size() < search_.most) return kNoTie;
    return heap_.front().ceiling;
  }

  // Dividing would not keep the ceiling of two boxes above those of its pairs.
  double ceiling_of(Extent a, Extent b, bool divided) const {
    const TieCeiling& c = search_.ceiling;
    if (least_gap(a, b, TieCeiling::kGroup) > 0) return kNoTie;
    const auto most = [&](std::size_t field) {
      return a.high[field] + b.high[field];
    };
    const auto on_map = [&](std::size_t first) {
      return most(TieCeiling::kPeak) -
             least_squared_distance(a, b, first, c.dim) /
                 (1 + 2 * most(TieCeiling::kBlur));
    };
    const double shared = covariate_ceiling(c, a, b);
    const double forward = most(TieCeiling::kForward) + shared;
    const double close = c.near_offset + on_map(TieCeiling::kFields);
    const double nearness = log_of_sum(close, log_far_);
    if (!c.reciprocal) return forward + nearness;
    const double backward = most(TieCeiling::kBackward) + shared;
    const double twice =
        log_of_sum(c.twice_offset + on_map(TieCeiling::kFields + c.dim),
                   log_far_ + log_of_sum(close, nearness));
    return forward + log_of_sum(nearness, backward + c.mutual + twice) -
           (divided ? log_of_sum(0, backward + nearness) : 0);
  }

  double ceiling_of_boxes(std::size_t a, std::size_t b) const {
    return ceiling_of({rows_->low(a), rows_->high(a)},
                      {columns_.low(b), columns_.high(b)}, false);
  }

  void try_pair(std::size_t i, std::size_t j) {
    const double* const x = rows_->point(i);
    const double* const y = columns_.point(j);
    const FoundTie tie{persons_[rows_->node(i)],
                       search_.columns.persons[columns_.node(j)],
                       ceiling_of({x, x}, {y, y}, search_.ceiling.divided)};
    if (!(tie.ceiling > to_beat()) || !search_.wanted(tie.row, tie.column))
      return;
    if (heap_.size() == search_.most) {
      std::pop_heap(heap_.begin(), heap_.end(), higher);
      heap_.pop_back();
    }
    heap_.push_back(tie);
    std::push_heap(heap_.begin(), heap_.end(), higher);
  }

  // The depth is at most the two trees' together.
  void visit(std::size_t a, std::size_t b) {  // NOLINT(misc-no-recursion)
    constexpr std::size_t kVisitsPerPoll = 65536;
    if (++visits_ % kVisitsPerPoll == 0) poll_();
    const KdTree::Box& left = rows_->box(a);
    const KdTree::Box& right = columns_.box(b);
    const bool split_left = left.size >= right.size;
    const std::size_t child = split_left ? left.children : right.children;
    if (child == 0) {
      for (std::size_t i = left.begin; i < left.begin + left.size; ++i) {
        for (std::size_t j = right.begin; j < right.begin + right.size; ++j)
          try_pair(i, j);
      }
      return;
    }
    struct Half {
      std::size_t a;
      std::size_t b;
      double ceiling;
    };
    const auto half = [&](std::size_t part) {
      const std::size_t row = split_left ? part : a;
      const std::size_t column = split_left ? b : part;
      return Half{row, column, ceiling_of_boxes(row, column)};
    };
    Half first = half(child);
    Half second = half(child + 1);
    // The more promising half goes first, and often rules the other out.
    if (second.ceiling > first.ceiling) std::swap(first, second);
    if (first.ceiling > to_beat()) visit(first.a, first.b);
    if (second.ceiling > to_beat()) visit(second.a, second.b);
  }

  const TieSearch& search_;
  const KdTree& columns_;
  const std::function<void()>& poll_;
  const double log_far_;
  const KdTree* rows_ = nullptr;
  const int* persons_ = nullptr;
  std::vector<FoundTie> heap_;  // the lowest ceiling is at its front
  std::size_t visits_ = 0;
};

}  // namespace

std::vector<FoundTie> search_ties(const TieSearch& search,
                                  const std::function<void()>& poll) {
  const std::size_t width = search.ceiling.width();
  const KdTree columns(search.columns.points, search.columns.count, width);
  BestTies best(search, columns, poll);
  std::vector<FoundTie> found;
  const std::size_t step = search.each_row ? 1 : search.rows.count;
  for (std::size_t first = 0; first < search.rows.count; first += step) {
    const KdTree rows(search.rows.points + first * width, step, width);
    best.find(rows, search.rows.persons + first, found);
  }
  return found;
}

}  // namespace aplsm
