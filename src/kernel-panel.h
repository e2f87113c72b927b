#ifndef APLSM_KERNEL_PANEL_H_
#define APLSM_KERNEL_PANEL_H_

#include "kernel-lanes.h"

namespace aplsm::APLSM_VARIANT {

inline std::size_t round_up(std::size_t n, std::size_t to) {
  return (n + to - 1) / to * to;
}

// Some nodes of one side, gathered so that each quantity is a contiguous line.
// A form expands into a part for each node and one inner product,
//   level(x) + level(y) + loading(x)' y,
// with level(x) = offset / 2 + effect - x' A x and loading(x) = 2 A x.
class Panel {
 public:
  // Lines are padded to whole cache lines, and by one more, so that they do
  // not all fall in the same cache set.
  static std::size_t stride_for(std::size_t nodes) {
    return round_up(nodes, 8) + 8;
  }

  static std::size_t memory(const PairPass& pass, std::size_t nodes) {
    const std::size_t lines =
        pass.features() + pass.width() + kForms * (1 + pass.dim) + 2;
    return lines * stride_for(nodes);
  }

  Panel(const PairPass& pass, std::size_t nodes, double* memory)
      : pass_(pass),
        width_(pass.width()),
        stride_(stride_for(nodes)),
        features_(memory),
        sums_(features_ + pass.features() * stride_),
        values_(sums_ + pass.width() * stride_),
        precisions_(values_ + stride_),
        forms_(precisions_ + stride_) {}

  const Span& span() const { return span_; }
  std::size_t stride() const { return stride_; }
  const double* feature(std::size_t f) const { return features_ + f * stride_; }
  double* sum(std::size_t f) const { return sums_ + f * stride_; }
  double* values() const { return values_; }
  const double* precisions() const { return precisions_; }
  // The level's line, followed by those of the loadings.
  double* form(std::size_t k) const {
    return forms_ + k * (1 + pass_.dim) * stride_;
  }

  // Gathers the nodes of `span` for forms first..last, and zeroes their sums.
  void pack(const Side& side, const Span& span, std::size_t first,
            std::size_t last) {
    span_ = span;
    const std::size_t padded = round_up(span.size(), 8);
    gather(side, padded);
    if (pass_.pass != Pass::kTerms) multiply_features(padded);
    for (std::size_t k = first; k <= last; ++k) expand(k, padded);
    for (std::size_t f = 0; f <= width_; ++f) {
      std::fill_n(sum(f), padded, 0.0);
    }
  }

  void pack_precisions() {
    std::fill_n(precisions_, stride_, 0.0);
    for (std::size_t n = 0; n < span_.size(); ++n) {
      precisions_[n] = pass_.precisions[node(n)];
    }
  }

  std::size_t node(std::size_t n) const {
    return static_cast<std::size_t>(span_.nodes[span_.begin + n]);
  }

  // Adds the sums of the panel's n-th node, from the `first` on, to a record.
  void add_sums(std::size_t n, std::size_t first, double weight,
                double* record) const {
    for (std::size_t f = first; f < width_; ++f)
      record[f] += weight * sum(f)[n];
  }

 private:
  // The line of values holds the effects until the forms are expanded.
  void gather(const Side& side, std::size_t padded) {
    const std::size_t dim = pass_.dim;
    const std::size_t count = span_.size();
    std::fill_n(features_, padded, 1.0);
    for (std::size_t n = 0; n < padded; ++n) {
      const std::size_t at = node(std::min(n, count - 1));
      const double* const position = side.positions + at * dim;
      for (std::size_t d = 0; d < dim; ++d) {
        features_[(1 + d) * stride_ + n] = position[d];
      }
      values_[n] = side.effect(at);
    }
  }

  void multiply_features(std::size_t padded) {
    double* line = features_ + (1 + pass_.dim) * stride_;
    for (std::size_t d = 1; d <= pass_.dim; ++d) {
      for (std::size_t e = pass_.pass == Pass::kDiagonal ? d : 1; e <= d; ++e) {
        for (std::size_t n = 0; n < padded; n += kLanes) {
          store(line + n, load(feature(d) + n) * load(feature(e) + n));
        }
        line += stride_;
      }
    }
  }

  void expand(std::size_t k, std::size_t padded) {
    const std::size_t dim = pass_.dim;
    const Form& source = pass_.forms[k];
    double* const lines = form(k);
    for (std::size_t n = 0; n < padded; n += kLanes) {
      Lanes level = broadcast(source.offset / 2);
      if (source.has_effects) level += load(values_ + n);
      for (std::size_t d = 0; d < dim; ++d) {
        Lanes loading{};
        for (std::size_t e = 0; e < dim; ++e) {
          loading += source.matrix[d * dim + e] * load(feature(1 + e) + n);
        }
        level -= loading * load(feature(1 + d) + n);
        store(lines + (1 + d) * stride_ + n, loading + loading);
      }
      store(lines + n, level);
    }
  }

  const PairPass& pass_;
  const std::size_t width_;
  const std::size_t stride_;
  double* const features_;
  double* const sums_;
  double* const values_;
  double* const precisions_;
  double* const forms_;
  Span span_;
};

}  // namespace aplsm::APLSM_VARIANT

#endif  // APLSM_KERNEL_PANEL_H_
