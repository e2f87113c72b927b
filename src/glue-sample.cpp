// Entry points for sampling. `model` comes from posterior_engine() in R, and
// has a `chart` besides what engine_model() gives it.

#include <vector>

#include "glue.h"
#include "sampler.h"

namespace {

// R counts from 1.
std::vector<aplsm::Place> chart_places(const Rcpp::List& list,
                                       const char* name) {
  std::vector<aplsm::Place> places;
  for (const double place : Rcpp::as<aplsm::Vector>(list[name]))
    places.push_back(static_cast<aplsm::Place>(place) - 1);
  return places;
}

// The first of a run of places, which may be empty.
aplsm::Place chart_place(const Rcpp::List& list, const char* name) {
  const std::vector<aplsm::Place> places = chart_places(list, name);
  return places.empty() ? aplsm::kNowhere : places.front();
}

aplsm::ChartSpec read_chart(const Rcpp::List& chart) {
  aplsm::ChartSpec spec;
  for (SEXP x : Rcpp::as<Rcpp::List>(chart["scalings"])) {
    const Rcpp::List own(x);
    spec.scalings.push_back(
        {chart_places(own, "places"), chart_places(own, "drivers"),
         Rcpp::as<double>(own["power"]), Rcpp::as<double>(own["origin"])});
  }
  for (SEXP x : Rcpp::as<Rcpp::List>(chart["offsets"])) {
    spec.offsets.push_back({chart_place(x, "effect"),
                            chart_place(x, "position"),
                            Rcpp::as<double>(Rcpp::List(x)["share"])});
  }
  for (SEXP x : Rcpp::as<Rcpp::List>(chart["measurements"])) {
    spec.measurements.push_back(
        {Rcpp::as<aplsm::Vector>(Rcpp::List(x)["values"]),
         chart_place(x, "intercept"), chart_place(x, "effect"),
         chart_place(x, "position"), chart_place(x, "noise")});
  }
  spec.responses = chart_place(chart, "responses");
  spec.response_sd = Rcpp::as<double>(chart["response_sd"]);
  spec.log_scale = chart_place(chart, "log_scale");
  return spec;
}

// A posterior and its chart, for the length of one call.
struct Posterior {
  Posterior(const Rcpp::List& description, const aplsm::Vector& theta,
            const Rcpp::List& settings)
      : model(aplsm::read_model(description)),
        spec(read_chart(description["chart"])),
        pool(aplsm::make_pool(settings)),
        bound(model, pool),
        chart(bound, spec) {
    if (theta.size() != model.size) {
      Rcpp::stop("the parameters do not match the model");
    }
  }

  const aplsm::Model model;
  const aplsm::ChartSpec spec;
  aplsm::ThreadPool pool;
  aplsm::Bound bound;
  aplsm::Chart chart;
};

}  // namespace

// The curvature by theta, and the point of the chart that lies `settings$move`
// away: its theta, and its log density and gradient in the chart.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_posterior_at(const Rcpp::List& model,
                            const std::vector<double>& theta,
                            const Rcpp::List& settings) {
  Posterior posterior(model, theta, settings);
  aplsm::Point point{posterior.chart.from_theta(theta), {}, 0};
  const auto move = Rcpp::as<aplsm::Vector>(settings["move"]);
  if (move.size() != theta.size()) Rcpp::stop("the move does not match theta");
  aplsm::add_scaled(point.theta, 1, move);
  posterior.chart.evaluate(point);
  posterior.chart.to_theta(point.theta);
  return Rcpp::List::create(
      Rcpp::Named("curvature") = posterior.bound.curvature(theta),
      Rcpp::Named("theta") = point.theta, Rcpp::Named("value") = point.value,
      Rcpp::Named("gradient") = point.gradient);
}

// One stage of Hamiltonian Monte Carlo, whose metric is made of
// `settings$curvature` and the model's ridges.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample(const Rcpp::List& model, const std::vector<double>& theta,
                      const Rcpp::List& settings) {
  Posterior posterior(model, theta, settings);
  const aplsm::Metric metric(Rcpp::as<aplsm::Vector>(settings["curvature"]),
                             posterior.model.ridges);
  const aplsm::Stage stage = aplsm::sample_stage(
      posterior.chart, metric, theta,
      {aplsm::read_size(settings, "draws"),
       Rcpp::as<double>(settings["step_size"]),
       Rcpp::as<int>(settings["fixed_steps"]),
       Rcpp::as<bool>(settings["warmup"]),
       Rcpp::as<double>(settings["acceptance"]),
       aplsm::read_size(settings, "seed"), aplsm::make_monitor(settings)});
  const auto by_draw = [&](const aplsm::Vector& values) {
    return Rcpp::NumericMatrix(static_cast<int>(theta.size()),
                               static_cast<int>(values.size() / theta.size()),
                               values.begin());
  };
  return Rcpp::List::create(Rcpp::Named("draws") = by_draw(stage.draws),
                            Rcpp::Named("gradients") = by_draw(stage.gradients),
                            Rcpp::Named("log_posterior") = stage.log_posterior,
                            Rcpp::Named("step_size") = stage.step_size,
                            Rcpp::Named("steps") = stage.steps,
                            Rcpp::Named("divergent") = stage.divergent,
                            Rcpp::Named("cut_short") = stage.cut_short);
}
