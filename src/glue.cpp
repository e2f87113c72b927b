#include "glue.h"

#include <chrono>
#include <string>
#include <vector>

namespace aplsm {

namespace {

// True at most ten times a second.
class Throttle {
 public:
  bool due() {
    const Clock::time_point now = Clock::now();
    if (now - last_ < std::chrono::milliseconds(100)) return false;
    last_ = now;
    return true;
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point last_ = Clock::now();
};

// R counts from 1, and leaves out what a model does not have.
Place read_place(const Rcpp::List& list, const char* name) {
  const bool given =
      list.containsElementNamed(name) && Rf_length(list[name]) > 0;
  return given ? read_size(list, name) - 1 : kNowhere;
}

std::vector<int> read_indices(const Rcpp::List& list, const char* name) {
  auto indices = Rcpp::as<std::vector<int>>(list[name]);
  for (int& index : indices) --index;
  return indices;
}

CellSource read_cells(const Rcpp::List& cells) {
  SEXP rows = cells["i"];
  SEXP starts = cells["p"];
  SEXP values = cells["x"];
  if (TYPEOF(rows) != INTSXP || TYPEOF(starts) != INTSXP ||
      TYPEOF(values) != REALSXP) {
    Rcpp::stop("the fit's data is damaged");
  }
  return {INTEGER(rows), INTEGER(starts), REAL(values)};
}

BlockSpec read_block(const Rcpp::List& block) {
  BlockSpec spec;
  spec.cells = read_cells(block["cells"]);
  spec.family = Rcpp::as<std::string>(block["family"]);
  spec.row_set = read_place(block, "row_set");
  spec.column_set = read_place(block, "column_set");
  spec.rows = read_indices(block, "rows");
  spec.columns = read_indices(block, "columns");
  spec.square = Rcpp::as<bool>(block["square"]);
  spec.mirrored = Rcpp::as<bool>(block["mirrored"]);
  spec.listed = Rcpp::as<bool>(block["listed"]);
  spec.weight = Rcpp::as<double>(block["weight"]);
  spec.zero_weight = Rcpp::as<double>(block["zero_weight"]);
  spec.intercept = read_place(block, "intercept");
  spec.row_effects = read_place(block, "row_effects");
  spec.column_effects = read_place(block, "column_effects");
  spec.log_scale = read_place(block, "log_scale");
  if (block.containsElementNamed("noise")) {
    spec.noise = read_indices(block, "noise");
    spec.center = Rcpp::as<Vector>(block["center"]);
    spec.scale = Rcpp::as<Vector>(block["scale"]);
  }
  return spec;
}

NodeSet read_set(const Rcpp::List& set) {
  return {read_size(set, "count"), read_place(set, "positions"),
          read_place(set, "covariance"), Rcpp::as<double>(set["prior_sd"]),
          Rcpp::as<bool>(set["estimate_prior"])};
}

Penalty read_penalty(const Rcpp::List& penalty) {
  return {read_place(penalty, "begin"), read_size(penalty, "size"),
          Rcpp::as<double>(penalty["sd"])};
}

Ridge read_ridge(const Rcpp::List& ridge) {
  return {read_indices(ridge, "places"), Rcpp::as<Vector>(ridge["steps"])};
}

RowEffectSpread read_spread(const Rcpp::List& spread) {
  return {Rcpp::as<double>(spread["count"]), Rcpp::as<double>(spread["sd"]),
          read_indices(spread, "noise"), Rcpp::as<Vector>(spread["shares"])};
}

template <class Item>
std::vector<Item> read_each(const Rcpp::List& items,
                            Item (*read)(const Rcpp::List&)) {
  std::vector<Item> result;
  for (SEXP item : items) result.push_back(read(item));
  return result;
}

}  // namespace

Model read_model(const Rcpp::List& model) {
  return {read_size(model, "dim"),
          read_size(model, "size"),
          read_each(model["sets"], read_set),
          read_each(model["blocks"], read_block),
          read_each(model["penalties"], read_penalty),
          read_each(model["ridges"], read_ridge),
          read_indices(model, "held"),
          Rcpp::as<std::string>(model["instruction_set"]),
          read_spread(model["row_effect_spread"]),
          Rcpp::as<double>(model["noise_floor"])};
}

ThreadPool make_pool(const Rcpp::List& settings) {
  return {read_size(settings, "threads"), [throttle = Throttle()]() mutable {
            if (throttle.due()) Rcpp::checkUserInterrupt();
          }};
}

Monitor make_monitor(const Rcpp::List& settings) {
  return [report = Rcpp::as<Rcpp::Function>(settings["report"]),
          throttle = Throttle()](std::size_t iteration, double value) mutable {
    if (!throttle.due()) return;
    Rcpp::checkUserInterrupt();
    report(static_cast<double>(iteration), value);
  };
}

}  // namespace aplsm
