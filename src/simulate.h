#ifndef APLSM_SIMULATE_H_
#define APLSM_SIMULATE_H_

#include <cstddef>
#include <functional>
#include <vector>

#include "family-table.h"
#include "random.h"

namespace aplsm {

// One side of eta = effect(x) + effect(y) - |x - y|^2.
struct Cloud {
  const double* positions = nullptr;  // D for each node
  const double* effects = nullptr;
  std::size_t count = 0;
};

struct CellPlaces {
  std::vector<int> rows;
  std::vector<int> columns;
};

// Draws which cells are not zero, exactly, in time near their number.
// keep(row, column) says which cells exist; `poll` may throw to stop the work.
CellPlaces draw_nonzero_cells(const Cloud& rows, const Cloud& columns,
                              std::size_t dim, const Family& family,
                              bool (*keep)(int row, int column), Random& random,
                              const std::function<void()>& poll);

}  // namespace aplsm

#endif  // APLSM_SIMULATE_H_
