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

// R leaves out what a model does not have.
bool has(const Rcpp::List& list, const char* name) {
  return list.size() > 0 && list.containsElementNamed(name) &&
         Rf_length(list[name]) > 0;
}

template <class Value>
Value read(const Rcpp::List& list, const char* name, Value otherwise = {}) {
  if (!has(list, name)) return otherwise;
  return Rcpp::as<Value>(list[name]);
}

// R counts from 1. Of a run of places, this takes the first.
Place read_place(const Rcpp::List& list, const char* name) {
  if (!has(list, name)) return kNowhere;
  SEXP places = list[name];
  return static_cast<Place>(Rf_asReal(places)) - 1;
}

std::vector<int> read_indices(const Rcpp::List& list, const char* name) {
  auto indices = read<std::vector<int>>(list, name);
  for (int& index : indices) --index;
  return indices;
}

std::size_t read_length(const Rcpp::List& list, const char* name) {
  return has(list, name) ? static_cast<std::size_t>(Rf_xlength(list[name])) : 0;
}

template <class Item>
std::vector<Item> read_each(const Rcpp::List& list, const char* name,
                            Item (*read_one)(const Rcpp::List&)) {
  std::vector<Item> result;
  for (SEXP item : read<Rcpp::List>(list, name))
    result.push_back(read_one(item));
  return result;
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

NodeTerm read_node_term(const Rcpp::List& term) {
  return {read_indices(term, "places"), read<Vector>(term, "values", {1})};
}

PairTerm read_pair_term(const Rcpp::List& term) {
  const auto type = read<std::string>(term, "type");
  return {type == "match"     ? PairTerm::Type::kMatch
          : type == "absdiff" ? PairTerm::Type::kDifference
                              : PairTerm::Type::kCells,
          read_place(term, "place"),
          read<double>(term, "center"),
          read<double>(term, "scale"),
          read<Vector>(term, "values"),
          has(term, "cells") ? read_cells(term["cells"]) : CellSource{}};
}

DistanceSpec read_distances(const Rcpp::List& block) {
  DistanceSpec spec;
  spec.cells = read_cells(block["cells"]);
  spec.family = read<std::string>(block, "family");
  spec.column_set = read_place(block, "column_set");
  spec.rows = read_indices(block, "rows");
  spec.columns = read_indices(block, "columns");
  spec.square = read<bool>(block, "square");
  spec.mirrored = read<bool>(block, "mirrored");
  spec.symmetric = read<bool>(block, "symmetric");
  spec.dense = read<bool>(block, "dense");
  spec.weight = read<double>(block, "weight", 1);
  spec.zero_weight = read<double>(block, "zero_weight", 1);
  spec.intercept = read_place(block, "intercept");
  spec.row_terms = read_each(block, "row_terms", read_node_term);
  spec.column_terms = read_each(block, "column_terms", read_node_term);
  spec.pair_terms = read_each(block, "pair_terms", read_pair_term);
  spec.log_scale = read_place(block, "log_scale");
  spec.far = read_place(block, "far");
  spec.mutual = read_place(block, "mutual");
  spec.noise = read_indices(block, "noise");
  spec.center = read<Vector>(block, "center");
  spec.scale = read<Vector>(block, "scale");
  return spec;
}

Loadings read_loadings(const Rcpp::List& loadings) {
  return {read_place(loadings, "set"), read_place(loadings, "means"),
          read_place(loadings, "variances"),
          read<double>(loadings, "prior_degrees"),
          read<double>(loadings, "prior_scale")};
}

Question read_question(const Rcpp::List& question) {
  return {read<std::string>(question, "family"),
          read_place(question, "columns"),
          read_length(question, "columns"),
          has(question, "parameters") ? read_place(question, "parameters") : 0,
          read_length(question, "parameters"),
          read<Vector>(question, "values"),
          read<double>(question, "center"),
          read<double>(question, "scale")};
}

DirectionSpec read_directions(const Rcpp::List& block) {
  return {read_cells(block["cells"]),
          read_indices(block, "rows"),
          read_length(block, "intercepts"),
          read<double>(block, "zero_weight", 1),
          read_place(block, "intercepts"),
          read_each(block, "loadings", read_loadings),
          read_each(block, "questions", read_question),
          read<Vector>(block, "points"),
          read<Vector>(block, "weights")};
}

NodeSet read_set(const Rcpp::List& set) {
  return {read_size(set, "count"),       read_size(set, "dim"),
          read_place(set, "positions"),  read_place(set, "covariance"),
          read<double>(set, "prior_sd"), read<bool>(set, "estimate_prior"),
          read<bool>(set, "traits")};
}

Penalty read_penalty(const Rcpp::List& penalty) {
  return {read_place(penalty, "places"), read_length(penalty, "places"),
          read<double>(penalty, "mean"), read<double>(penalty, "sd")};
}

FarLimit read_far_limit(const Rcpp::List& limit) {
  return {read_place(limit, "far"), read_place(limit, "log_scale"),
          read<double>(limit, "log_odds"), read<double>(limit, "stiffness")};
}

CovariateSpan read_span(const Rcpp::List& span) {
  return {read_cells(span["basis"]), read_size(span, "rank"),
          read<double>(span, "most")};
}

Ridge read_ridge(const Rcpp::List& ridge) {
  return {read_indices(ridge, "places"), read<Vector>(ridge, "steps")};
}

RowEffectVariance read_effect_variance(const Rcpp::List& effect) {
  return {read<double>(effect, "count"), read<double>(effect, "sd"),
          read_indices(effect, "noise"), read<Vector>(effect, "shares")};
}

Link read_link(const Rcpp::List& link) {
  return {read_cells(link["cells"]),    read_size(link, "columns"),
          read<bool>(link, "square"),   read<bool>(link, "mirrored"),
          read<Vector>(link, "center"), read<Vector>(link, "scale")};
}

}  // namespace

Model read_model(const Rcpp::List& model) {
  return {read_size(model, "size"),
          read_each(model, "sets", read_set),
          read_each(model, "distances", read_distances),
          read_each(model, "directions", read_directions),
          read_indices(model, "groups"),
          read_indices(model, "focus"),
          read_each(model, "penalties", read_penalty),
          read_each(model, "ridges", read_ridge),
          read_indices(model, "held"),
          read<std::string>(model, "instruction_set"),
          read_effect_variance(read<Rcpp::List>(model, "row_effect_variance")),
          read_each(model, "far_limits", read_far_limit),
          read_each(model, "spans", read_span),
          read<bool>(model, "single_precision")};
}

LinkGraph read_graph(const Rcpp::List& graph) {
  return {read_size(graph, "persons"), read_each(graph, "links", read_link),
          read_indices(graph, "groups")};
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
