#include "spectral.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "block-cells.h"
#include "cell-list.h"
#include "linear-algebra.h"

namespace aplsm {

namespace {

// A start needs no more than a rough subspace, so the effort is fixed.
constexpr int kRounds = 4;
constexpr int kDegree = 8;
constexpr std::size_t kGrain = 4096;

// How strongly a cell draws its nodes together: 1 for a binary tie.
double affinity(const BlockSpec& spec, std::size_t column, double y) {
  if (!spec.center.empty()) y = (y - spec.center[column]) / spec.scale[column];
  if (y == 1) return 1;
  return y > 0 ? std::log2(1 + y) : 0;  // 0 for a missing cell too
}

// D^-1/2 A D^-1/2, with the mean degree of a node's set added to its degree so
// that isolates and small components do not take the leading eigenvectors.
class JointGraph {
 public:
  JointGraph(const Model& model, ThreadPool& pool) : pool_(pool), firsts_{0} {
    for (const NodeSet& set : model.sets)
      firsts_.push_back(firsts_.back() + set.count);
    scales_.resize(size());
    for (const BlockSpec& spec : model.blocks) add_block(spec, model);
    for (std::size_t s = 0; s < model.sets.size(); ++s) {
      double* const begin = &scales_[firsts_[s]];
      double* const end = begin + model.sets[s].count;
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
    scaled_.resize(x.n_elem);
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
      part.cells.sum_nodes(pool_, [&](std::size_t begin, std::size_t end) {
        Vector sums(width);
        for (std::size_t node = begin; node < end; ++node) {
          part.cells.gather(node, &scaled_[part.partners * width], width,
                            sums.data());
          add_scaled(out.memptr() + (part.nodes + node) * width,
                     factor * scales_[part.nodes + node], sums.data(), width);
        }
        return 0.0;
      });
    }
  }

 private:
  // Cells, and where their nodes and their partners begin among all nodes.
  struct Part {
    CellList cells;
    std::size_t nodes;
    std::size_t partners;
  };

  void add_block(const BlockSpec& spec, const Model& model) {
    const std::size_t rows = model.sets[spec.row_set].count;
    const std::size_t columns = model.sets[spec.column_set].count;
    const std::vector<bool> in_rows = flag_nodes(spec.rows, rows);
    const std::vector<bool> in_columns = flag_nodes(spec.columns, columns);
    const std::size_t first_row = firsts_[spec.row_set];
    const std::size_t first_column = firsts_[spec.column_set];
    CellList cells;
    for (std::size_t column = 0; column < columns; ++column) {
      if (in_columns[column]) {
        for_stored_cells(spec, in_rows, column, [&](int row, double y) {
          const double weight = affinity(spec, column, y);
          if (weight == 0) return;
          cells.add(row, weight);
          scales_[first_column + column] += weight;
          if (!spec.mirrored)
            scales_[first_row + static_cast<std::size_t>(row)] += weight;
        });
      }
      cells.close_node();
    }
    if (!spec.mirrored)
      parts_.push_back({cells.transposed(rows), first_row, first_column});
    parts_.push_back({std::move(cells), first_column, first_row});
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

}  // namespace

// Subspace iteration, on a few more vectors than are kept.
Vector spectral_embedding(const Model& model, Random& random,
                          ThreadPool& pool) {
  JointGraph graph(model, pool);
  const auto nodes = static_cast<arma::uword>(graph.size());
  const auto dim = static_cast<arma::uword>(model.dim);
  const arma::uword width = std::min(nodes, (dim + 5) / 4 * 4);
  arma::mat x(width, nodes);
  x.imbue([&] { return random.uniform() - 0.5; });
  arma::vec values(1, arma::fill::zeros);
  arma::mat basis;
  arma::mat small;
  arma::mat spare;
  for (int round = 0; round < kRounds; ++round) {
    filter(graph, std::max(values[0], 0.0), x, spare);
    if (!arma::qr_econ(basis, small, x.t())) break;
    x = basis.t();
    spare.zeros();
    graph.step(x, 1, 0, spare);
    const arma::mat projected = arma::symmatl(spare * basis);
    if (!arma::eig_sym(values, small, projected)) break;
    x = small.t() * x;
  }
  arma::mat embedding(dim, nodes, arma::fill::zeros);
  for (arma::uword d = 0; d < std::min(dim, width - 1); ++d) {
    embedding.row(d) = x.row(width - 2 - d);
  }
  return as_square(embedding);
}

}  // namespace aplsm
