# One chain: a warm-up in stages, and then the draws.

# The stages' shares of the warm-up. Each but the last learns the metric for the
# next. The last settles the step size and the trajectories' length.
warmup_shares <- c(0.1, 0.2, 0.45, 0.25)

# The most steps that a warm-up fixes a trajectory at.
most_steps <- 128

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
    theta = engine$theta + jitter, done = 0, step_size = 0.1, fixed_steps = 0,
    curvature = pool_axes(curvature, engine$layout), ridges = list()
  )
  sizes <- diff(round(cumsum(c(0, warmup_shares)) * settings$warmup))
  for (k in seq_along(sizes)) {
    stage <- run_stage(engine, state, sizes[[k]], TRUE, settings)
    learnt <- if (k < length(sizes)) {
      learn_metric(stage, state$curvature, engine)
    } else {
      list(fixed_steps = trajectory_steps(stage, engine$model))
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
#'   has learnt: `step_size`, `fixed_steps`, `curvature` and `ridges`.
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
    state[c("step_size", "fixed_steps", "curvature")],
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

#' The number of steps in each trajectory, or 0 for until it turns back
#'
#' A trajectory turns back when most parameters do. The few that are much slower
#' then creep like a random walk, so twice the distance gives them four times
#' the effective draws. A warm-up is too short to tell whether there are any.
#'
#' @param stage List, from `run_stage()`, whose trajectories ended as they
#'   turned back.
#' @param model List, from `engine_model()`.
#' @noRd
trajectory_steps <- function(stage, model) {
  n <- ncol(stage$draws)
  steps <- 1.5 * stage$steps / n
  # The no-U-turn sampler copes better with a step size that had no time to
  # settle, and with a posterior that needs very many steps.
  if (n < 50 || steps > 2 * most_steps) {
    return(0)
  }
  # With far ties, someone can sit with either of two circles of friends, and
  # only a long trajectory carries them across. The fewer the persons, the more
  # that move shifts the coefficients, and the less a step costs.
  if (length(model$far_limits) > 0) {
    steps <- max(steps, 2e4 / model$sets[[1]]$count)
  }
  min(ceiling(steps), most_steps)
}
