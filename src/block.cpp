#include "block.h"

#include <algorithm>
#include <cmath>

namespace aplsm {

namespace {

// Not a power of two, at which lines of this length share their cache sets.
constexpr std::size_t kNodeGrain = 200;
constexpr std::size_t kFillGrain = 32768;

Shape shape_of(const BlockSpec& spec, bool symmetric) {
  if (symmetric) return Shape::kTriangle;
  return spec.square ? Shape::kSquare : Shape::kRectangle;
}

const double* optional(const Vector& theta, Place place) {
  return place == kNowhere ? nullptr : theta.data() + place;
}

}  // namespace

Block::Block(const BlockSpec& spec, const Model& model, SideSums& sums,
             ThreadPool& pool)
    : spec_(spec),
      model_(model),
      sums_(sums),
      pool_(pool),
      family_(find_family(spec.family)),
      symmetric_(spec.square && spec.row_effects == spec.column_effects),
      cells_(spec, model, family_),
      // A pair of a directed network's triangle stands for two cells.
      tiling_(spec.rows, spec.columns, shape_of(spec, symmetric_),
              spec.weight * cells_.kernel_weight() *
                  (symmetric_ && !spec.mirrored ? 2 : 1),
              find_kernel(model.instruction_set, family_.index)) {
  // Shifting eta, rather than centring the data, keeps the zeros zero.
  for (std::size_t column = 0; column < spec.center.size(); ++column) {
    shifts_.push_back(spec.center[column] / spec.scale[column]);
  }
}

MomentForms Block::moments(const Vector& theta,
                           const Square& covariance) const {
  return {family_.spread, model_.dim, theta[spec_.intercept],
          spec_.log_scale == kNowhere ? 0 : theta[spec_.log_scale], covariance};
}

PairPass Block::prepare(Pass kind, const Vector& theta,
                        const MomentForms& moments) {
  PairPass pass;
  pass.pass = kind;
  pass.dim = model_.dim;
  pass.forms = moments.forms();
  if (kind != Pass::kTerms && family_.spread == Spread::kLogMeanExp) {
    pass.forms[kMean] = pass.forms[kSpread];
  }
  const auto side = [&](const NodeSet& set, Place effects, Vector& sums) {
    const std::size_t size = set.count * pass.width();
    if (sums.size() < size) sums.resize(size);
    pool_.for_ranges(size, kFillGrain, [&](std::size_t begin, std::size_t end) {
      std::fill(sums.data() + begin, sums.data() + end, 0.0);
    });
    return Side{theta.data() + set.positions, optional(theta, effects), nullptr,
                sums.data()};
  };
  pass.rows = side(model_.sets[spec_.row_set], spec_.row_effects, sums_[0]);
  pass.columns = symmetric_ ? pass.rows
                            : side(model_.sets[spec_.column_set],
                                   spec_.column_effects, sums_[1]);
  if (!family_.noisy) return pass;

  if (symmetric_) {
    pass.forms[kMean].offset += shifts_.front();
  } else {
    pass.columns.shifts = shifts_.data();
  }
  precisions_.resize(shifts_.size());
  column_values_.assign(shifts_.size(), 0);
  for (const int node : spec_.columns) {
    const auto column = static_cast<std::size_t>(node);
    precisions_[column] =
        1 / model_.variance(theta[static_cast<Place>(spec_.noise[column])]);
  }
  pass.precisions = precisions_.data();
  pass.column_values = column_values_.data();
  return pass;
}

double Block::run(const PairPass& pass) {
  const double zeros = tiling_.run(pass, pool_);
  // A missing cell's term is added by the kernel and taken out by a correction.
  // If it is vast, what rounding leaves of it must not pass for a gain.
  constexpr double kRounding = 1e-12;
  return zeros + cells_.run(pass, pool_) - kRounding * std::abs(zeros);
}

std::vector<Block::SideView> Block::sides(const PairPass& pass) const {
  std::vector<SideView> views{{spec_.rows, spec_.row_set,
                               model_.sets[spec_.row_set].positions,
                               spec_.row_effects, pass.rows.sums}};
  if (!symmetric_) {
    views.push_back({spec_.columns, spec_.column_set,
                     model_.sets[spec_.column_set].positions,
                     spec_.column_effects, pass.columns.sums});
  }
  return views;
}

double Block::evaluate(const Vector& theta, const Square& covariance,
                       Vector& gradient, Square& by_covariance) {
  const MomentForms forms = moments(theta, covariance);
  const PairPass pass = prepare(Pass::kTerms, theta, forms);
  double value = run(pass);
  if (family_.noisy) value += add_noise(theta, gradient);

  std::array<FormSlope, kForms> slopes;
  for (FormSlope& slope : slopes) slope.scatter.resize(covariance.size());
  for (const SideView& side : sides(pass)) {
    add_side_gradient(pass, side, theta, gradient, slopes);
  }
  const MomentSlopes chained = forms.chain(slopes);
  gradient[spec_.intercept] += chained.intercept;
  if (spec_.log_scale != kNowhere)
    gradient[spec_.log_scale] += chained.log_scale;
  by_covariance = chained.covariance;
  return value;
}

// With slopes P, a node x feels the pull sum P (x - y). Its gradient is
// -2 A pull, and x pull' summed over both sides is the form's scatter.
void Block::add_side_gradient(const PairPass& pass, const SideView& side,
                              const Vector& theta, Vector& gradient,
                              std::array<FormSlope, kForms>& slopes) const {
  const std::size_t dim = model_.dim;
  const std::size_t stride = 1 + dim * dim;
  const std::size_t width = pass.width();
  std::vector<Vector> parts(divide_up(side.nodes.size(), kNodeGrain));
  pool_.for_ranges(
      side.nodes.size(), kNodeGrain, [&](std::size_t begin, std::size_t end) {
        const std::size_t count = end - begin;
        const auto node_at = [&](std::size_t n) {
          return static_cast<std::size_t>(side.nodes[begin + n]);
        };
        // One line of `count` numbers for each coordinate.
        Vector lines(3 * dim * count);
        const auto x = [&](std::size_t d) { return &lines[d * count]; };
        const auto pull = [&](std::size_t d) { return x(dim + d); };
        const auto slope = [&](std::size_t d) { return x(2 * dim + d); };
        Vector part(kForms * stride);
        for (std::size_t k = 0; k < kForms; ++k) {
          const Form& form = pass.forms[k];
          double total = 0;
          for (std::size_t n = 0; n < count; ++n) {
            const std::size_t node = node_at(n);
            const double* const sums = side.sums + node * width + k * (1 + dim);
            for (std::size_t d = 0; d < dim; ++d) {
              x(d)[n] = theta[side.positions + node * dim + d];
              pull(d)[n] = sums[0] * x(d)[n] - sums[1 + d];
            }
            total += sums[0];
            if (form.has_effects && side.effects != kNowhere)
              gradient[side.effects + node] += sums[0];
          }
          part[k * stride] = total;
          for (std::size_t d = 0; d < dim; ++d) {
            // The mean's matrix is diagonal, and only its scatter's trace is
            // used.
            for (std::size_t e = k == kMean ? d : 0;
                 e < (k == kMean ? d + 1 : dim); ++e) {
              add_scaled(slope(d), -2 * form.matrix[d * dim + e], pull(e),
                         count);
              part[k * stride + 1 + d * dim + e] = dot(x(d), pull(e), count);
            }
          }
        }
        for (std::size_t n = 0; n < count; ++n) {
          double* const out = &gradient[side.positions + node_at(n) * dim];
          for (std::size_t d = 0; d < dim; ++d) out[d] += slope(d)[n];
        }
        parts[begin / kNodeGrain] = std::move(part);
      });
  for (const Vector& part : parts) {
    for (std::size_t k = 0; k < kForms; ++k) {
      slopes[k].offset += part[k * stride] / 2;  // Each cell has two nodes.
      add_scaled(slopes[k].scatter.data(), 1, &part[k * stride + 1], dim * dim);
    }
  }
}

// A noisy column's terms are proportional to 1 / s^2, and each of its cells
// adds -log(2 pi s^2) / 2.
double Block::add_noise(const Vector& theta, Vector& gradient) const {
  double value = 0;
  for (const int node : spec_.columns) {
    const auto column = static_cast<std::size_t>(node);
    const auto place = static_cast<Place>(spec_.noise[column]);
    const double half_count = cells_.observed(column) / 2;
    value += half_count * (std::log(precisions_[column]) - kLogTwoPi);
    gradient[place] -= (column_values_[column] + half_count) *
                       precisions_[column] * std::exp(theta[place]);
  }
  return value;
}

}  // namespace aplsm
