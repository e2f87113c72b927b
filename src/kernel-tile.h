#ifndef APLSM_KERNEL_TILE_H_
#define APLSM_KERNEL_TILE_H_

// The all-pairs sums over one tile, compiled once for each instruction set.
// A strip of four rows by one panel of columns stays in the L1 cache through
// three loops: compute the moments, turn them into slopes, and add the slopes
// into the sums of both sides. Only the middle loop knows the family.

#include "family-list.h"
#include "kernel-panel.h"

namespace aplsm::APLSM_VARIANT {

constexpr std::size_t kStripRows = 4;
constexpr std::size_t kPanelRows = 1024;
constexpr std::size_t kPanelColumns = 256;
constexpr std::size_t kStripSize = kStripRows * kPanelColumns;
static_assert(kStripSize / kLanes <= LaneMath::kMaxFactors);

// Rows row..row + 3 of one panel against columns begin..end of the other. Cells
// are stored a group of lanes at a time, with the four rows side by side.
struct Strip {
  const Panel& rows;
  const Panel& columns;
  std::size_t row;
  std::size_t begin;
  std::size_t end;

  static std::size_t cell(std::size_t r, std::size_t column) {
    return (column / kLanes * kStripRows + r) * kLanes + column % kLanes;
  }
};

inline void compute_moment(const Strip& strip, std::size_t k, std::size_t dim,
                           double* cells) {
  const double* const levels = strip.rows.form(k) + strip.row;
  const double* const column_levels = strip.columns.form(k);
  const double* const coordinates = strip.columns.feature(1);
  const std::size_t row_stride = strip.rows.stride();
  const std::size_t column_stride = strip.columns.stride();
  const std::size_t end = strip.end;
  for (std::size_t c = strip.begin; c < end; c += kLanes) {
    const Lanes level = load(column_levels + c);
    Lanes z0 = level + levels[0];
    Lanes z1 = level + levels[1];
    Lanes z2 = level + levels[2];
    Lanes z3 = level + levels[3];
    for (std::size_t d = 0; d < dim; ++d) {
      const double* const loadings = levels + (1 + d) * row_stride;
      const Lanes y = load(coordinates + d * column_stride + c);
      z0 += y * loadings[0];
      z1 += y * loadings[1];
      z2 += y * loadings[2];
      z3 += y * loadings[3];
    }
    double* const out = cells + c * kStripRows;
    store(out, z0);
    store(out + kLanes, z1);
    store(out + 2 * kLanes, z2);
    store(out + 3 * kLanes, z3);
  }
}

// Overwrites the cells that are padding, or that the shape leaves out.
inline void mask(const Strip& strip, Shape shape, double value, double* cells) {
  const Span& rows = strip.rows.span();
  const Span& columns = strip.columns.span();
  for (std::size_t r = 0; r < kStripRows; ++r) {
    const bool padding = strip.row + r >= rows.size();
    for (std::size_t c = padding ? strip.begin : columns.size(); c < strip.end;
         ++c) {
      cells[Strip::cell(r, c)] = value;
    }
    const std::size_t place = rows.begin + strip.row + r;
    if (shape == Shape::kRectangle || place < columns.begin) continue;
    const std::size_t own = place - columns.begin;
    for (std::size_t c = shape == Shape::kTriangle ? strip.begin : own;
         c <= own && c < strip.end; ++c) {
      cells[Strip::cell(r, c)] = value;
    }
  }
}

inline void accumulate(const Strip& strip, std::size_t features,
                       std::size_t first_sum, const double* cells) {
  const std::size_t end = strip.end;
  for (std::size_t f = 0; f < features; ++f) {
    const double* const x = strip.rows.feature(f) + strip.row;
    const double* const y = strip.columns.feature(f);
    double* const column_sums = strip.columns.sum(first_sum + f);
    const Lanes x0 = broadcast(x[0]);
    const Lanes x1 = broadcast(x[1]);
    const Lanes x2 = broadcast(x[2]);
    const Lanes x3 = broadcast(x[3]);
    Lanes s0{};
    Lanes s1{};
    Lanes s2{};
    Lanes s3{};
    for (std::size_t c = strip.begin; c < end; c += kLanes) {
      const double* const in = cells + c * kStripRows;
      const Lanes p0 = load(in);
      const Lanes p1 = load(in + kLanes);
      const Lanes p2 = load(in + 2 * kLanes);
      const Lanes p3 = load(in + 3 * kLanes);
      const Lanes feature = load(y + c);
      s0 += p0 * feature;
      s1 += p1 * feature;
      s2 += p2 * feature;
      s3 += p3 * feature;
      store(column_sums + c,
            load(column_sums + c) + p0 * x0 + p1 * x1 + p2 * x2 + p3 * x3);
    }
    double* const row_sums = strip.rows.sum(first_sum + f) + strip.row;
    row_sums[0] += sum_lanes(s0);
    row_sums[1] += sum_lanes(s1);
    row_sums[2] += sum_lanes(s2);
    row_sums[3] += sum_lanes(s3);
  }
}

// Replaces the moments by the terms' slopes, and returns the terms' sum.
template <class F>
inline Lanes apply_terms(const Strip& strip, LaneMath& shared_math,
                         double* means, double* spreads) {
  LaneMath math = shared_math;  // A local copy stays in registers.
  const double* const precisions = strip.columns.precisions();
  double* const values = strip.columns.values();
  const std::size_t end = strip.end;
  Lanes total{};
  for (std::size_t c = strip.begin; c < end; c += kLanes) {
    const Lanes precision = F::kNoisy ? load(precisions + c) : Lanes{};
    Lanes value{};
#pragma GCC unroll 4
    for (std::size_t r = 0; r < kStripRows; ++r) {
      const std::size_t at = c * kStripRows + r * kLanes;
      const Lanes mean = F::kLinear ? Lanes{} : load(means + at);
      const Term<Lanes> term =
          F::zero(Moments<Lanes>{mean, load(spreads + at), precision}, math);
      value += term.value;
      if (!F::kLinear) store(means + at, term.by_mean);
      store(spreads + at, term.by_spread);
    }
    if (F::kNoisy) store(values + c, load(values + c) + value);
    total += value;
  }
  math.rescale();
  shared_math = math;
  return total;
}

template <class F>
inline void apply_information(const Strip& strip, double* cells) {
  for (std::size_t c = strip.begin; c < strip.end; c += kLanes) {
    const Lanes precision =
        F::kNoisy ? load(strip.columns.precisions() + c) : Lanes{};
    for (std::size_t r = 0; r < kStripRows; ++r) {
      double* const at = cells + c * kStripRows + r * kLanes;
      store(at, F::template information<LaneMath>(load(at), precision));
    }
  }
}

// The forms that a pass evaluates are first_form()..last_form().
template <class F>
inline std::size_t first_form(const PairPass& pass) {
  return pass.pass == Pass::kTerms && F::kLinear ? kSpread : kMean;
}

inline std::size_t last_form(const PairPass& pass) {
  return pass.pass == Pass::kTerms ? kSpread : kMean;
}

template <class F>
double sum_panels(const PairPass& pass, Shape shape, const Panel& rows,
                  const Panel& columns, double* cells) {
  const std::size_t features = pass.features();
  LaneMath math;
  Lanes total{};
  Strip strip{rows, columns, 0, 0, round_up(columns.span().size(), kLanes)};
  for (; strip.row < rows.span().size(); strip.row += kStripRows) {
    const std::size_t next = rows.span().begin + strip.row + 1;
    if (shape == Shape::kTriangle && next > columns.span().begin) {
      if (next >= columns.span().end) break;
      strip.begin = (next - columns.span().begin) / kLanes * kLanes;
    }
    for (std::size_t k = first_form<F>(pass); k <= last_form(pass); ++k) {
      compute_moment(strip, k, pass.dim, cells + k * kStripSize);
      mask(strip, shape, F::kSilent, cells + k * kStripSize);
    }
    if (pass.pass == Pass::kTerms) {
      total += apply_terms<F>(strip, math, cells, cells + kStripSize);
    } else {
      apply_information<F>(strip, cells);
    }
    for (std::size_t k = first_form<F>(pass); k <= last_form(pass); ++k) {
      // Slopes that do not come through exp() are not zero at kSilent.
      if (F::kSpread != Spread::kLogMeanExp) {
        mask(strip, shape, 0, cells + k * kStripSize);
      }
      accumulate(strip, features, k * features, cells + k * kStripSize);
    }
  }
  return sum_lanes(total) + math.logarithms();
}

inline void unpack_columns(const PairPass& pass, const Tile& tile,
                           const Panel& columns, std::size_t first_sum) {
  const std::size_t width = pass.width();
  const std::size_t skipped = columns.span().begin - tile.columns.begin;
  for (std::size_t n = 0; n < columns.span().size(); ++n) {
    const double value = tile.weight * columns.values()[n];
    if (tile.column_buffer != nullptr) {
      double* const record = tile.column_buffer + (skipped + n) * (width + 1);
      columns.add_sums(n, first_sum, tile.weight, record);
      record[width] += value;
    } else {
      const std::size_t node = columns.node(n);
      columns.add_sums(n, first_sum, tile.weight,
                       pass.columns.sums + node * width);
      if (pass.column_values != nullptr) pass.column_values[node] += value;
    }
  }
}

inline Span part_of(const Span& whole, std::size_t begin, std::size_t size) {
  return {whole.nodes, begin, std::min(begin + size, whole.end)};
}

template <class F>
double sum_tile(const PairPass& pass, const Tile& tile, Vector& scratch) {
  const std::size_t height = std::min(kPanelRows, tile.rows.size());
  const std::size_t breadth = std::min(kPanelColumns, tile.columns.size());
  const std::size_t needed = kForms * kStripSize + Panel::memory(pass, height) +
                             Panel::memory(pass, breadth);
  if (scratch.size() < needed + 8) scratch.resize(needed + 8);
  void* memory = scratch.data();
  std::size_t space = scratch.size() * sizeof(double);
  auto* const cells = static_cast<double*>(
      std::align(64, needed * sizeof(double), memory, space));
  double* const panels = cells + kForms * kStripSize;
  Panel columns(pass, breadth, panels);
  Panel rows(pass, height, panels + Panel::memory(pass, breadth));

  const std::size_t first = first_form<F>(pass);
  const std::size_t first_sum = first * pass.features();
  double value = 0;
  for (std::size_t r = tile.rows.begin; r < tile.rows.end; r += height) {
    rows.pack(pass.rows, part_of(tile.rows, r, height), first, last_form(pass));
    for (std::size_t c = tile.shape == Shape::kTriangle ? r
                                                        : tile.columns.begin;
         c < tile.columns.end; c += breadth) {
      columns.pack(pass.columns, part_of(tile.columns, c, breadth), first,
                   last_form(pass));
      if (F::kNoisy) columns.pack_precisions();
      value += sum_panels<F>(pass, tile.shape, rows, columns, cells);
      unpack_columns(pass, tile, columns, first_sum);
    }
    for (std::size_t n = 0; n < rows.span().size(); ++n) {
      rows.add_sums(n, first_sum, tile.weight,
                    pass.rows.sums + rows.node(n) * pass.width());
    }
  }
  return tile.weight * value;
}

template <class... F>
Kernel kernel_for(std::size_t family, FamilyList<F...> /*list*/) {
  constexpr std::array<Kernel, sizeof...(F)> kKernels{&sum_tile<F>...};
  return kKernels.at(family);
}

}  // namespace aplsm::APLSM_VARIANT

#endif  // APLSM_KERNEL_TILE_H_
