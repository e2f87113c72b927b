# One chain: a warm-up in stages, and then the draws.

# The stages' shares of the warm-up. Each but the last learns the metric for the
# next. The last settles the step size and the trajectories' length.
warmup_shares <- c(0.1, 0.2, 0.45, 0.25)

#' Run one chain
#'
#' @param number Whole number. Which chain; its seed is already set.
#' @param engine List, from `posterior_engine()`.
#' @param settings List, from `resolve_control()`, with `draws`, `warmup` and
#'   `acceptance`.
#' @return A list, as from `run_stage()`.
#' @noRd
run_chain <- function(number, engine, settings) {
  curvature <- cpp_posterior_at(engine$model, engine$theta, list(
    threads = settings$threads, move = 0 * engine$theta
  ))$curvature
  # Chains start apart, so that R-hat can tell when they fail to meet.
  jitter <- stats::rnorm(length(curvature)) / sqrt(pmax(curvature, 1))
  state <- list(
    theta = engine$theta + jitter, done = 0, step_size = 0.1, depth = 0,
    curvature = pool_axes(curvature, engine$layout), ridges = list()
  )
  sizes <- diff(round(cumsum(c(0, warmup_shares)) * settings$warmup))
  for (k in seq_along(sizes)) {
    stage <- run_stage(engine, state, sizes[[k]], TRUE, settings)
    learnt <- if (k < length(sizes)) {
      learn_metric(stage, state$curvature, engine)
    } else {
      list(depth = trajectory_depth(stage, engine$layout))
    }
    state[names(learnt)] <- learnt
    state$theta <- stage$last
    state$step_size <- stage$step_size
    state$done <- state$done + sizes[[k]]
  }
  run_stage(engine, state, settings$draws, FALSE, settings)
}

#' Run a chain on with one metric, and align the draws to the fit
#'
#' @param engine List, from `posterior_engine()`.
#' @param state List. The chain's `theta`, its iterations `done`, and what it
#'   has learnt: `step_size`, `depth`, `curvature` and `ridges`.
#' @param draws Whole number. How many iterations.
#' @param warmup Logical. Tune the step size, and keep the gradients?
#' @param settings List, as for `run_chain()`.
#' @return A list: see Stage in src/sampler.h. Its `last` draw is also given
#'   unaligned, for the chain to go on from.
#' @noRd
run_stage <- function(engine, state, draws, warmup, settings) {
  model <- engine$model
  model$ridges <- c(model$ridges, state$ridges)
  stage <- cpp_sample(model, state$theta, c(
    state[c("step_size", "depth", "curvature")],
    settings[c("acceptance", "threads")],
    list(
      draws = draws, warmup = warmup, seed = draw_seeds(),
      report = function(done, value) settings$report(state$done + done, value)
    )
  ))
  stage$last <- stage$draws[, draws]
  stage$draws <- align_draws(stage$draws, engine)
  stage
}

#' How often each trajectory should double, or 0 for until it turns back
#'
#' A trajectory turns back when most parameters do, and most are the persons'.
#' A reported parameter that is much slower then creeps like a random walk, so
#' twice the length gives it four times the effective draws.
#'
#' @param stage List, from `run_stage()`.
#' @param layout List, from `parameter_layout()`.
#' @noRd
trajectory_depth <- function(stage, layout) {
  n <- ncol(stage$draws)
  places <- places_of(select_parameters(layout, unlist(reported_roles)))
  if (n < 50 || length(places) == 0) {
    return(0)
  }
  slowest <- min(Inf, na.rm = TRUE, vapply(places, function(place) {
    plain_ess(split_chains(matrix(stage$draws[place, ])))
  }, 0))
  # The check of mixing asks for a tenth of the default draws. Aim for twice it.
  stretch <- min(sqrt(0.2 * n / slowest), 4)
  # Beside response levels, a residual variance has a long lower tail that a
  # warm-up seldom sees.
  if (all(c("response", "variance") %in% names(layout))) {
    stretch <- max(stretch, 2)
  }
  steps <- stage$steps / n
  depth <- min(round(log2(stretch * steps)), 7)
  if (stretch > 1 && 2^depth > 1.25 * steps) depth else 0
}
