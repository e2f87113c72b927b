#include "tiling.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace aplsm {

namespace {

// A group is cut into bands of rows, the tasks of the threads. More bands
// balance better, but each needs a buffer as long as the columns.
constexpr std::size_t kMaxBands = 32;
constexpr double kBandPairs = 20000;
constexpr std::size_t kBandRows = 128;
constexpr std::size_t kMergeGrain = 512;

}  // namespace

Tiling::Tiling(std::vector<int> rows, std::vector<int> columns, Shape shape,
               double weight, Kernel kernel)
    : rows_(std::move(rows)),
      columns_(std::move(columns)),
      shape_(shape),
      weight_(weight),
      kernel_(kernel) {
  cut(1);
}

void Tiling::resample(std::size_t partners, Random& random) {
  if (partners == 0) return;
  const std::size_t groups =
      std::min(rows_.size(), columns().size()) / partners;
  if (groups < 2) return;
  random.shuffle(rows_);
  if (shape_ == Shape::kRectangle) random.shuffle(columns_);
  cut(groups);
}

double Tiling::pair_count(std::size_t rows, std::size_t columns) const {
  const auto across = static_cast<double>(columns);
  return static_cast<double>(rows) *
         (shape_ == Shape::kRectangle ? across : across - 1);
}

void Tiling::cut(std::size_t groups) {
  tiles_.clear();
  const std::size_t height = rows_.size();
  const std::size_t breadth = columns().size();
  const double all = pair_count(height, breadth);
  if (all <= 0 || weight_ == 0) return;

  const double per_group = pair_count(height / groups, breadth / groups);
  const std::size_t most =
      std::min({kMaxBands / groups, height / groups / kBandRows,
                static_cast<std::size_t>(per_group / kBandPairs)});
  std::size_t bands = 1;
  while (2 * bands <= most) bands *= 2;
  columns_shared_ = bands > 1;
  double visited = 0;
  for (std::size_t g = 0; g < groups; ++g) {
    const Span down{rows_.data(), height * g / groups,
                    height * (g + 1) / groups};
    const Span across{columns().data(), breadth * g / groups,
                      breadth * (g + 1) / groups};
    visited += pair_count(down.size(), across.size());
    cut_group(down, across, bands);
  }
  for (Tile& tile : tiles_) tile.weight = weight_ * all / visited;
}

// Bands have equal areas, so those of a triangle grow taller toward its tip.
void Tiling::cut_group(const Span& rows, const Span& columns,
                       std::size_t bands) {
  const bool triangle = shape_ == Shape::kTriangle;
  std::size_t begin = rows.begin;
  for (std::size_t b = 1; b <= bands; ++b) {
    const double area = static_cast<double>(b) / static_cast<double>(bands);
    const double share = triangle ? 1 - std::sqrt(1 - area) : area;
    const auto taken =
        static_cast<std::size_t>(share * static_cast<double>(rows.size()));
    const std::size_t end = b == bands ? rows.end : rows.begin + taken / 8 * 8;
    if (end == begin) continue;
    tiles_.push_back(
        {{rows.nodes, begin, end},
         {columns.nodes, triangle ? begin : columns.begin, columns.end},
         shape_});
    begin = end;
  }
}

double Tiling::run(const PairPass& pass, ThreadPool& pool) {
  scratch_.resize(pool.size());
  buffers_.resize(tiles_.size());
  Vector values(tiles_.size());
  // Small tiles go out in runs, to keep the threads off each other's counter.
  const std::size_t run = divide_up(tiles_.size() + 1, 8 * kMaxBands);
  pool.run(
      divide_up(tiles_.size(), run), [&](std::size_t task, std::size_t thread) {
        const std::size_t end = std::min(tiles_.size(), (task + 1) * run);
        for (std::size_t t = task * run; t < end; ++t) {
          Tile tile = tiles_[t];
          if (columns_shared_) {
            buffers_[t].assign(tile.columns.size() * (pass.width() + 1), 0);
            tile.column_buffer = buffers_[t].data();
          }
          values[t] = kernel_(pass, tile, scratch_[thread]);
        }
      });
  if (columns_shared_) merge_buffers(pass, pool);
  double total = 0;
  for (const double value : values) total += value;
  return total;
}

void Tiling::merge_buffers(const PairPass& pass, ThreadPool& pool) {
  const std::size_t width = pass.width();
  pool.for_ranges(
      columns().size(), kMergeGrain, [&](std::size_t begin, std::size_t end) {
        for (std::size_t t = 0; t < tiles_.size(); ++t) {
          const Span& span = tiles_[t].columns;
          for (std::size_t c = std::max(begin, span.begin);
               c < std::min(end, span.end); ++c) {
            const auto node = static_cast<std::size_t>(span.nodes[c]);
            const double* const record =
                &buffers_[t][(c - span.begin) * (width + 1)];
            add_scaled(pass.columns.sums + node * width, 1, record, width);
            if (pass.column_values != nullptr)
              pass.column_values[node] += record[width];
          }
        }
      });
}

}  // namespace aplsm
