#ifndef APLSM_TILING_H_
#define APLSM_TILING_H_

#include <cstddef>
#include <vector>

#include "kernel.h"
#include "random.h"
#include "threads.h"

namespace aplsm {

// A block's pairs cut into tiles: all of them, or a random sample that is
// weighted to stand for all.
class Tiling {
 public:
  // Unless the shape is a rectangle, the columns are the rows.
  Tiling(std::vector<int> rows, std::vector<int> columns, Shape shape,
         double weight, Kernel kernel);
  Tiling(const Tiling&) = delete;
  Tiling(Tiling&&) = default;
  Tiling& operator=(const Tiling&) = delete;
  Tiling& operator=(Tiling&&) = default;
  ~Tiling() = default;

  // Shuffles the nodes into groups and keeps only the pairs within a group, so
  // that each node meets about `partners` others. Zero leaves the tiles alone.
  void resample(std::size_t partners, Random& random);

  // Adds the sums over the tiles to the pass's, and returns their value.
  double run(const PairPass& pass, ThreadPool& pool);

 private:
  void cut(std::size_t groups);
  void cut_group(const Span& rows, const Span& columns, std::size_t bands);
  double pair_count(std::size_t rows, std::size_t columns) const;
  void merge_buffers(const PairPass& pass, ThreadPool& pool);
  const std::vector<int>& columns() const {
    return shape_ == Shape::kRectangle ? columns_ : rows_;
  }

  std::vector<int> rows_;
  std::vector<int> columns_;
  Shape shape_;
  double weight_;
  Kernel kernel_;
  std::vector<Tile> tiles_;
  bool columns_shared_ = false;
  std::vector<Vector> buffers_;  // by tile
  std::vector<Vector> scratch_;  // by thread
};

}  // namespace aplsm

#endif  // APLSM_TILING_H_
