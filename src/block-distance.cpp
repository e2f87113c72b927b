#include "block-distance.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "large-pages.h"

namespace aplsm {

namespace {

// Not a power of two, at which lines of this length share their cache sets.
constexpr std::size_t kNodeGrain = 200;
constexpr std::size_t kFillGrain = 8192;

double value_at(const Vector& theta, Place place, double otherwise) {
  return place == kNowhere ? otherwise : theta[place];
}

// Carries the slopes by each node's effect to the parameters behind it.
void add_term_gradient(const NodeTerm& term, const Vector& by_effects,
                       std::size_t count, Vector& gradient) {
  if (term.places.size() == 1 && term.values.size() == count) {
    gradient[term.place(0)] +=
        dot(term.values.data(), by_effects.data(), count);
    return;
  }
  for (std::size_t node = 0; node < count; ++node) {
    gradient[term.place(node)] += term.value(node) * by_effects[node];
  }
}

}  // namespace

DistanceBlock::DistanceBlock(const DistanceSpec& spec, const Model& model,
                             const Kernels& kernels, BlockMemory& memory,
                             ThreadPool& pool)
    : DistanceBlock(spec, model, kernels, memory, pool, Region(spec, model)) {}

DistanceBlock::DistanceBlock(const DistanceSpec& spec, const Model& model,
                             const Kernels& kernels, BlockMemory& memory,
                             ThreadPool& pool, const Region& region)
    : spec_(spec),
      model_(model),
      pool_(pool),
      family_(block_family(spec)),
      corrections_(spec, model, region, kernels),
      observed_(corrections_.added_cells()) {
  const bool paired = spec.mutual != kNowhere;
  sides_.push_back(
      {spec.square ? spec.columns : spec.rows, 0, spec.row_terms, memory[0]});
  if (paired || !spec.symmetric) {
    sides_.push_back(
        {spec.columns, spec.column_set, spec.column_terms, memory[1]});
  }
  if (kernel_weight(spec) == 0) return;
  for (Piece& piece : region.pieces(paired || spec.symmetric)) {
    // Two cells with the same eta are one cell counted twice.
    const double cells = piece.both_ways && !spec.mirrored && !paired ? 2 : 1;
    const Family family = block_family(spec, !piece.both_ways);
    tilings_.emplace_back(std::move(piece),
                          cells * spec.weight * kernel_weight(spec),
                          kernels.tiles[family.index]);
    if (family_.noisy) tilings_.back().count_cells(observed_);
  }
}

void DistanceBlock::resample(std::size_t partners, Random& random) {
  for (Tiling& tiling : tilings_) tiling.resample(partners, random);
}

MomentForms DistanceBlock::moments(const Vector& theta,
                                   const Covariances& covariances) const {
  double intercept = theta[spec_.intercept];
  for (const PairTerm& term : spec_.pair_terms) {
    intercept -= theta[term.place] * term.center / term.scale;
  }
  Square covariance = covariances[0];
  add_scaled(covariance, 1, covariances[spec_.column_set]);
  return {family_, model_.dim(), intercept, value_at(theta, spec_.log_scale, 0),
          std::move(covariance)};
}

// Zeroes a side's sums, and adds up each node's terms.
Side DistanceBlock::prepare_side(const SideView& side, const Vector& theta,
                                 std::size_t width) {
  const NodeSet& set = model_.sets[side.set];
  SideMemory& memory = side.memory;
  // Shifting eta, rather than centring the data, keeps the zeros zero.
  const bool shifted = family_.noisy && &side == &sides_.back();
  const bool has_effects = shifted || !side.terms.empty();
  const auto grow = [](Vector& x, std::size_t size) {
    if (x.size() < size) x = scattered_table(size);
  };
  grow(memory.sums, set.count * width);
  grow(memory.effects, has_effects ? set.count : 0);
  grow(memory.by_effects, has_effects ? set.count : 0);
  pool_.for_ranges(
      set.count, kFillGrain, [&](std::size_t begin, std::size_t end) {
        std::fill_n(&memory.sums[begin * width], (end - begin) * width, 0.0);
        if (!has_effects) return;
        std::fill_n(&memory.by_effects[begin], end - begin, 0.0);
        for (std::size_t node = begin; node < end; ++node) {
          double effect = shifted ? spec_.center[node] / spec_.scale[node] /
                                        (sides_.size() == 1 ? 2 : 1)
                                  : 0;
          for (const NodeTerm& term : side.terms) {
            effect += term.value(node) * theta[term.place(node)];
          }
          memory.effects[node] = effect;
        }
      });
  return {theta.data() + set.positions,
          has_effects ? memory.effects.data() : nullptr, nullptr,
          memory.sums.data()};
}

void DistanceBlock::prepare_noise(const Vector& theta, PairPass& pass) {
  precisions_.resize(spec_.noise.size());
  column_values_.assign(spec_.noise.size(), 0);
  for (const int node : spec_.columns) {
    const auto column = static_cast<std::size_t>(node);
    precisions_[column] =
        1 / noise_variance(theta[static_cast<Place>(spec_.noise[column])]);
  }
  pass.precisions = precisions_.data();
  pass.column_values = column_values_.data();
}

PairPass DistanceBlock::prepare(Pass kind, const Vector& theta,
                                const MomentForms& moments) {
  PairPass pass;
  pass.pass = kind;
  pass.dim = model_.dim();
  pass.forms = moments.forms();
  for (std::size_t k = 0; k < kMoments; ++k) {
    const std::size_t sums = pass.forms[k].matrix.empty() ? 1 : 1 + pass.dim;
    pass.first_sums[k + 1] =
        pass.first_sums[k] + (has_moment(family_.moments, k) ? sums : 0);
  }
  pass.rows = prepare_side(sides_.front(), theta, pass.width());
  pass.columns = sides_.size() == 1
                     ? pass.rows
                     : prepare_side(sides_.back(), theta, pass.width());
  if (spec_.mutual != kNowhere) {
    pass.rows.reverse_effects = pass.columns.effects;
    pass.columns.reverse_effects = pass.rows.effects;
  }
  pass.pair_terms = &spec_.pair_terms;
  for (const PairTerm& term : spec_.pair_terms) {
    pass.coefficients.push_back(theta[term.place] / term.scale);
  }
  constexpr double kNoFarTies = -1e100;
  pass.log_far = value_at(theta, spec_.far, kNoFarTies);
  pass.log_mutual = value_at(theta, spec_.mutual, 0);
  if (family_.noisy) prepare_noise(theta, pass);
  return pass;
}

Vector DistanceBlock::run(const PairPass& pass) {
  Vector totals(pass.total_count());
  for (Tiling& tiling : tilings_) tiling.run(pass, pool_, totals.data());
  // A missing cell's term is added by the kernel and taken out by a correction.
  // If it is vast, what rounding leaves of it must not pass for a gain.
  constexpr double kRounding = 1e-12;
  totals[kValue] -= kRounding * std::abs(totals[kValue]);
  corrections_.run(pass, pool_, totals.data());
  return totals;
}

double DistanceBlock::evaluate(const Vector& theta,
                               const Covariances& covariances, Vector& gradient,
                               Covariances& by_covariances) {
  const MomentForms forms = moments(theta, covariances);
  const PairPass pass = prepare(Pass::kTerms, theta, forms);
  const Vector totals = run(pass);

  std::array<FormSlope, kMoments> slopes;
  for (FormSlope& slope : slopes) slope.scatter.resize(pass.dim * pass.dim);
  for (std::size_t side = 0; side < sides_.size(); ++side) {
    add_side_gradient(pass, side, theta, gradient, slopes);
  }
  for (const SideView& side : sides_) {
    for (const NodeTerm& term : side.terms) {
      add_term_gradient(term, side.memory.by_effects,
                        model_.sets[side.set].count, gradient);
    }
  }
  const MomentSlopes chained = forms.chain(slopes);
  add_shared_gradient(totals, chained, gradient);
  add_scaled(by_covariances[0], 1, chained.covariance);
  add_scaled(by_covariances[spec_.column_set], 1, chained.covariance);
  return totals[kValue] + (family_.noisy ? add_noise(theta, gradient) : 0);
}

void DistanceBlock::add_shared_gradient(const Vector& totals,
                                        const MomentSlopes& slopes,
                                        Vector& gradient) const {
  const auto add = [&](Place place, double slope) {
    if (place != kNowhere) gradient[place] += slope;
  };
  add(spec_.intercept, slopes.intercept);
  add(spec_.log_scale, slopes.log_scale);
  add(spec_.far, totals[kByFar]);
  add(spec_.mutual, totals[kByMutual]);
  for (std::size_t t = 0; t < spec_.pair_terms.size(); ++t) {
    const PairTerm& term = spec_.pair_terms[t];
    add(term.place,
        (totals[kByPairTerms + t] - term.center * slopes.intercept) /
            term.scale);
  }
}

// With slopes P, a node x feels the pull sum P (x - y). Its gradient is
// -2 A pull, and x pull' summed over both sides is the form's scatter.
void DistanceBlock::add_side_gradient(
    const PairPass& pass, std::size_t number, const Vector& theta,
    Vector& gradient, std::array<FormSlope, kMoments>& slopes) const {
  const SideView& side = sides_[number];
  const Place positions = model_.sets[side.set].positions;
  const std::size_t dim = pass.dim;
  const std::size_t stride = 1 + dim * dim;
  const std::size_t width = pass.width();
  const auto sum_nodes = [&](std::size_t task, Vector& lines, double* part) {
    const std::size_t begin = task * kNodeGrain;
    const std::size_t count = std::min(kNodeGrain, side.nodes.size() - begin);
    const auto node_at = [&](std::size_t n) {
      return static_cast<std::size_t>(side.nodes[begin + n]);
    };
    // One line of `count` numbers for each coordinate.
    lines.resize(std::max(lines.size(), 3 * dim * count));
    const auto x = [&](std::size_t d) { return &lines[d * count]; };
    const auto pull = [&](std::size_t d) { return x(dim + d); };
    const auto slope = [&](std::size_t d) { return x(2 * dim + d); };
    std::fill_n(slope(0), dim * count, 0.0);
    for (std::size_t k = 0; k < kMoments; ++k) {
      if (pass.sum_count(k) == 0) continue;
      const Form& form = pass.forms[k];
      const std::size_t used = pass.sum_count(k) - 1;
      // In the reverse cell, a node has the effects of the other side.
      const SideView& owner =
          sides_[form.effects == Effects::kOfReverse ? 1 - number : number];
      const bool effects =
          form.effects != Effects::kNone && !owner.terms.empty();
      double total = 0;
      for (std::size_t n = 0; n < count; ++n) {
        const std::size_t node = node_at(n);
        const double* const sums =
            &side.memory.sums[node * width + pass.first_sums[k]];
        for (std::size_t d = 0; d < used; ++d) {
          x(d)[n] = theta[positions + node * dim + d];
          pull(d)[n] = sums[0] * x(d)[n] - sums[1 + d];
        }
        total += sums[0];
        if (effects) owner.memory.by_effects[node] += sums[0];
      }
      part[k * stride] = total;
      for (std::size_t d = 0; d < used; ++d) {
        // The mean's matrix is diagonal, and only its scatter's trace is used.
        for (std::size_t e = k == kMean ? d : 0; e < (k == kMean ? d + 1 : dim);
             ++e) {
          add_scaled(slope(d), -2 * form.matrix[d * dim + e], pull(e), count);
          part[k * stride + 1 + d * dim + e] = dot(x(d), pull(e), count);
        }
      }
    }
    for (std::size_t n = 0; n < count; ++n) {
      double* const out = &gradient[positions + node_at(n) * dim];
      for (std::size_t d = 0; d < dim; ++d) out[d] += slope(d)[n];
    }
  };
  Vector sums(kMoments * stride);
  pool_.sum_tasks(divide_up(side.nodes.size(), kNodeGrain), sums.size(),
                  sum_nodes, sums.data());
  for (std::size_t k = 0; k < kMoments; ++k) {
    slopes[k].offset += sums[k * stride] / 2;  // Each cell has two nodes.
    add_scaled(slopes[k].scatter.data(), 1, &sums[k * stride + 1], dim * dim);
  }
}

// A noisy column's terms are proportional to 1 / s^2, and each of its cells
// adds -log(2 pi s^2) / 2.
double DistanceBlock::add_noise(const Vector& theta, Vector& gradient) const {
  double value = 0;
  for (const int node : spec_.columns) {
    const auto column = static_cast<std::size_t>(node);
    const auto place = static_cast<Place>(spec_.noise[column]);
    const double half_count = observed_[column] / 2;
    value += half_count * (std::log(precisions_[column]) - kLogTwoPi);
    gradient[place] -= (column_values_[column] + half_count) *
                       precisions_[column] * std::exp(theta[place]);
  }
  return value;
}

}  // namespace aplsm
