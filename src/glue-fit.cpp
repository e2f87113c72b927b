// Entry points for fitting. `model` comes from engine_model() in R.

#include <string>
#include <vector>

#include "bound.h"
#include "covariance.h"
#include "glue.h"
#include "kernel.h"
#include "spectral.h"

namespace {

// A model and its bound, for the length of one call.
struct Engine {
  Engine(const Rcpp::List& description, const Rcpp::List& settings)
      : model(aplsm::read_model(description)),
        pool(aplsm::make_pool(settings)),
        bound(model, pool) {}

  aplsm::Vector read_theta(const Rcpp::NumericVector& theta) const {
    if (static_cast<std::size_t>(theta.size()) != model.size) {
      Rcpp::stop("the parameters do not match the model");
    }
    return {theta.begin(), theta.end()};
  }

  const aplsm::Model model;
  aplsm::ThreadPool pool;
  aplsm::Bound bound;
};

Rcpp::List wrap_matrices(const std::vector<aplsm::NodeMatrices>& by_set) {
  Rcpp::List result;
  for (const aplsm::NodeMatrices& matrices : by_set)
    result.push_back(matrices.values);
  return result;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
std::vector<std::string> cpp_instruction_sets() {
  return aplsm::instruction_sets();
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_spectral(const Rcpp::List& graph,
                                 const Rcpp::List& settings) {
  aplsm::ThreadPool pool = aplsm::make_pool(settings);
  aplsm::Random random(aplsm::read_size(settings, "seed"));
  return aplsm::spectral_embedding(aplsm::read_graph(graph),
                                   aplsm::read_size(settings, "dim"), random,
                                   pool);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_optimise(const Rcpp::List& model,
                        const Rcpp::NumericVector& theta,
                        const Rcpp::List& settings) {
  Engine engine(model, settings);
  const auto method = Rcpp::as<std::string>(settings["method"]);
  const auto fit = method == "vbem"    ? aplsm::fit_vbem
                   : method == "lbfgs" ? aplsm::fit_lbfgs
                                       : aplsm::fit_sampled;
  const aplsm::Optimum optimum =
      fit(engine.bound, engine.read_theta(theta),
          {aplsm::read_size(settings, "max_iter"),
           Rcpp::as<double>(settings["tol"]),
           aplsm::read_size(settings, "partners"),
           aplsm::read_size(settings, "seed"), aplsm::make_monitor(settings)});
  return Rcpp::List::create(Rcpp::Named("theta") = optimum.theta,
                            Rcpp::Named("trace") = optimum.trace,
                            Rcpp::Named("converged") = optimum.converged);
}

// The bound and its gradient, averaged over `settings$samples` samples of the
// pairs. When `settings$partners` is 0, each of those is all the pairs.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_bound(const Rcpp::List& model, const Rcpp::NumericVector& theta,
                     const Rcpp::List& settings) {
  Engine engine(model, settings);
  aplsm::Random random(aplsm::read_size(settings, "seed"));
  const std::size_t samples = aplsm::read_size(settings, "samples");
  const double share = 1 / static_cast<double>(samples);
  aplsm::Point point{engine.read_theta(theta), {}, 0};
  aplsm::Vector gradient(point.theta.size());
  double value = 0;
  for (std::size_t sample = 0; sample < samples; ++sample) {
    engine.bound.resample(aplsm::read_size(settings, "partners"), random);
    point.evaluate(engine.bound);
    value += share * point.value;
    aplsm::add_scaled(gradient, share, point.gradient);
  }
  return Rcpp::List::create(Rcpp::Named("value") = value,
                            Rcpp::Named("gradient") = gradient);
}

// Each set's prior variance, as estimated at `theta`.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_prior_variances(const Rcpp::List& model,
                                        const Rcpp::NumericVector& theta,
                                        const Rcpp::List& settings) {
  Engine engine(model, settings);
  return engine.bound.prior_variances(engine.read_theta(theta));
}

// The weighted sum of the exact gradients at some points, given as shares of
// the way from `from` to `to`.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_path_gradient(const Rcpp::List& model,
                                      const Rcpp::NumericVector& from,
                                      const Rcpp::NumericVector& to,
                                      const Rcpp::List& settings) {
  Engine engine(model, settings);
  const auto points = Rcpp::as<aplsm::Vector>(settings["points"]);
  const auto weights = Rcpp::as<aplsm::Vector>(settings["weights"]);
  const aplsm::Point start{engine.read_theta(from), {}, 0};
  aplsm::Vector way = engine.read_theta(to);
  aplsm::add_scaled(way, -1, start.theta);
  aplsm::Vector sum(way.size());
  aplsm::Point point;
  for (std::size_t k = 0; k < points.size(); ++k) {
    point.move(engine.bound, start, points[k], way);
    aplsm::add_scaled(sum, weights[k], point.gradient);
  }
  return sum;
}

// For each set, the inverse of each node's information: see NodeMatrices.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_node_covariances(const Rcpp::List& model,
                                const Rcpp::NumericVector& theta,
                                const Rcpp::List& settings) {
  Engine engine(model, settings);
  aplsm::Random random(aplsm::read_size(settings, "seed"));
  engine.bound.resample(aplsm::read_size(settings, "partners"), random);
  std::vector<aplsm::NodeMatrices> by_set =
      engine.bound.node_information(engine.read_theta(theta));
  for (std::size_t s = 0; s < by_set.size(); ++s) {
    // Sampled information can fall short of the widest prior's.
    const bool has_traits = by_set[s].width > engine.model.sets[s].dim;
    const double widest =
        std::max(engine.bound.prior_variance(s), has_traits ? 1.0 : 0.0);
    aplsm::invert_each(by_set[s].values, by_set[s].width, 1 / widest);
  }
  return wrap_matrices(by_set);
}

// For each set, minus each node's D x D Hessian, as variational EM uses it.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_node_hessians(const Rcpp::List& model,
                             const Rcpp::NumericVector& theta,
                             const Rcpp::List& settings) {
  Engine engine(model, settings);
  return wrap_matrices(engine.bound.node_hessians(engine.read_theta(theta)));
}
