#include "spectral.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "cell-list.h"
#include "large-pages.h"
#include "linear-algebra.h"

namespace aplsm {

namespace {

// A start needs no more than a rough subspace, so the effort is fixed.
constexpr int kRounds = 4;
constexpr int kDegree = 8;
constexpr std::size_t kGrain = 4096;

// How strongly a cell draws its nodes together: 1 for a binary tie.
double affinity(const Link& link, std::size_t column, double y) {
  if (!link.center.empty()) y = (y - link.center[column]) / link.scale[column];
  if (y == 1) return 1;
  return y > 0 ? std::log2(1 + y) : 0;  // 0 for a missing cell too
}

// D^-1/2 A D^-1/2, with the mean degree of a node's set added to its degree so
// that isolates and small components do not take the leading eigenvectors.
class JointGraph {
 public:
  JointGraph(const LinkGraph& graph, ThreadPool& pool)
      : pool_(pool), firsts_{0, graph.persons}, scales_(graph.persons) {
    for (const Link& link : graph.links) add_link(link);
    for (std::size_t s = 0; s + 1 < firsts_.size(); ++s) {
      double* const begin = scales_.data() + firsts_[s];
      double* const end = scales_.data() + firsts_[s + 1];
      const double mean =
          std::accumulate(begin, end, 1.0) / static_cast<double>(end - begin);
      std::transform(begin, end, begin, [=](double degree) {
        return 1 / std::sqrt(degree + mean);
      });
    }
  }

  std::size_t size() const { return firsts_.back(); }

  // out = factor * (graph - shift) x - out. Nodes are the columns of x.
  void step(const arma::mat& x, double factor, double shift, arma::mat& out) {
    const std::size_t width = x.n_rows;
    if (scaled_.empty()) scaled_ = scattered_table(x.n_elem);
    pool_.for_ranges(size(), kGrain, [&](std::size_t begin, std::size_t end) {
      const double* const from = x.memptr();
      double* const to = out.memptr();
      for (std::size_t node = begin; node < end; ++node) {
        for (std::size_t k = node * width; k < (node + 1) * width; ++k) {
          scaled_[k] = scales_[node] * from[k];
          to[k] = -factor * shift * from[k] - to[k];
        }
      }
    });
    for (const Part& part : parts_) {
      const auto add_partners = [&](std::size_t begin, std::size_t end,
                                    Vector& sums, double* /*totals*/) {
        sums.resize(width);
        for (std::size_t node = begin; node < end; ++node) {
          part.cells.gather(node, &scaled_[part.partners * width], width,
                            sums.data());
          add_scaled(out.memptr() + (part.nodes + node) * width,
                     factor * scales_[part.nodes + node], sums.data(), width);
        }
      };
      part.cells.sum_nodes(pool_, 0, add_partners, nullptr);
    }
  }

 private:
  // Cells, and where their nodes and their partners begin among all nodes.
  struct Part {
    CellList cells;
    std::size_t nodes;
    std::size_t partners;
  };

  void add_link(const Link& link) {
    const std::size_t first_column = link.square ? 0 : size();
    if (!link.square) firsts_.push_back(size() + link.columns);
    scales_.resize(size());
    CellList cells;
    for (std::size_t column = 0; column < link.columns; ++column) {
      for (int k = link.cells.starts[column]; k < link.cells.starts[column + 1];
           ++k) {
        const int row = link.cells.rows[k];
        const double weight = affinity(link, column, link.cells.values[k]);
        if (weight == 0) continue;
        cells.add(row, &weight);
        scales_[first_column + column] += weight;
        if (!link.mirrored) scales_[static_cast<std::size_t>(row)] += weight;
      }
      cells.close_node();
    }
    cells.finish();
    if (!link.mirrored)
      parts_.push_back({cells.transposed(firsts_[1]), 0, first_column});
    parts_.push_back({std::move(cells), first_column, 0});
  }

  ThreadPool& pool_;
  std::vector<std::size_t> firsts_;
  std::vector<Part> parts_;
  Vector scales_;
  Vector scaled_;
};

// Applies the Chebyshev polynomial that stays small on the eigenvalues in
// [-1, cut] and grows fastest above them.
void filter(JointGraph& graph, double cut, arma::mat& x, arma::mat& spare) {
  const double radius = (cut + 1) / 2;
  spare.zeros(arma::size(x));
  for (int degree = 1; degree <= kDegree; ++degree) {
    graph.step(x, (degree == 1 ? 1 : 2) / radius, (cut - 1) / 2, spare);
    x.swap(spare);
  }
}

// Calls change() on the columns of `x` and `other` that belong to each group,
// or on all of them.
template <class Change>
void for_groups(const std::vector<arma::uvec>& groups, arma::mat& x,
                const arma::mat& other, Change change) {
  if (groups.empty()) change(x, other);
  for (const arma::uvec& members : groups) {
    arma::mat part = x.cols(members);
    change(part, other.cols(members));
    x.cols(members) = part;
  }
}

std::vector<arma::uvec> group_members(const std::vector<int>& groups) {
  std::vector<std::vector<arma::uword>> members;
  for (std::size_t node = 0; node < groups.size(); ++node) {
    const auto group = static_cast<std::size_t>(groups[node]);
    members.resize(std::max(members.size(), group + 1));
    members[group].push_back(static_cast<arma::uword>(node));
  }
  return {members.begin(), members.end()};
}

}  // namespace

// Subspace iteration, on a few more vectors than are kept.
Vector spectral_embedding(const LinkGraph& links, std::size_t dim,
                          Random& random, ThreadPool& pool) {
  JointGraph graph(links, pool);
  const std::vector<arma::uvec> groups = group_members(links.groups);
  const auto nodes = static_cast<arma::uword>(graph.size());
  const arma::uword width =
      std::min(nodes, static_cast<arma::uword>((dim + 5) / 4 * 4));
  arma::mat x(width, nodes);
  x.imbue([&] { return random.uniform() - 0.5; });
  arma::mat spare;
  double cut = 0;
  for (int round = 0; round < kRounds; ++round) {
    filter(graph, cut, x, spare);
    for_groups(groups, x, spare,
               [](arma::mat& part, const arma::mat& /*other*/) {
                 arma::mat basis;
                 arma::mat small;
                 if (part.n_cols < part.n_rows ||
                     !arma::qr_econ(basis, small, part.t())) {
                   part.zeros();
                 } else {
                   part = basis.t();
                 }
               });
    spare.zeros();
    graph.step(x, 1, 0, spare);
    double lowest = 1;
    for_groups(groups, x, spare, [&](arma::mat& part, const arma::mat& image) {
      arma::vec values;
      arma::mat turn;
      if (!arma::eig_sym(values, turn, arma::symmatl(image * part.t()))) return;
      part = turn.t() * part;
      lowest = std::min(lowest, values[0]);
    });
    cut = std::max(lowest, 0.0);
  }
  arma::mat embedding(static_cast<arma::uword>(dim), nodes, arma::fill::zeros);
  for (arma::uword d = 0; d < std::min(embedding.n_rows, width - 1); ++d) {
    embedding.row(d) = x.row(width - 2 - d);
  }
  return as_square(embedding);
}

}  // namespace aplsm
