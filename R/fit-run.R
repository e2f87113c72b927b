#' Fit a model, and tell the user what needs their attention
#'
#' @param data List. The data object.
#' @param request List, from `fit_request()`.
#' @param call Call. The user's.
#' @noRd
fit_for_user <- function(data, request, call) {
  spec <- model_spec(data, request)
  warn_if_constant(data)
  fit <- fit_model(data, spec, request$control, request$init)
  fit[c("call", "inputs")] <- lean_call(call, data)
  fit$request <- request[c("dyads", "prior_sd", "traits")]
  if (!fit$converged) {
    warn_aplsm("not_converged", c(
      "The fit has not converged after {fit$iterations} iteration{?s}.",
      i = "Resume it with {.code update(fit, init = fit)}, or raise
           {.arg max_iter} in {.fn aplsm_control}."
    ))
  }
  fit
}

#' Warn of a block that is all zeros or all ones
#'
#' @param data List. The data object.
#' @noRd
warn_if_constant <- function(data) {
  for (what in blocks_of(data)) {
    block <- data$blocks[[what]]
    ones <- length(block$cells$x) - missing_count(block)
    binary <- all(column_scaling(block)$family == "binary")
    if (ones == 0 || (binary && ones == observed_count(data, what))) {
      warn_aplsm("constant", c(
        "Every cell of {.arg {what}} is {min(ones, 1)}.",
        i = "It says nothing about the positions, and its intercept is only as
             far out as the fit took it. Check that it was read as you meant."
      ))
    }
  }
}

#' Fit a model, choosing its number of traits if the spec leaves that open
#'
#' @param data List. The data object.
#' @param spec List, from `model_spec()`.
#' @param control List, from `aplsm_control()`.
#' @param init An `aplsm` fit to resume, or `NULL`.
#' @noRd
fit_model <- function(data, spec, control, init = NULL) {
  if (identical(spec$traits, NA)) {
    return(fit_best_traits(data, spec, control, init))
  }
  job <- fitting_job(data, spec)
  pairs <- pair_count(job$engine)
  settings <- resolve_control(control, pairs)
  if (!is.null(job$engine$groups)) {
    settings <- settings_for_groups(settings, control)
  }
  if (!is.null(init)) {
    settings$starts <- control$starts %||% 1
    job$resumed <- resumed_estimates(init, job)
    # A resumed fit stays on the map that it was given.
    settings$sweeps <- settings$sweeps * (settings$starts > 1)
    settings$shakes <- settings$shakes * (settings$starts > 1)
  }
  inform_if_slow(settings, pairs, job)
  if (is.null(init) || settings$starts > 1) {
    job$spectral <- with_seed(draw_seeds(), spectral_positions(job, settings))
  }
  job$seed <- draw_seeds()
  runs <- run_tasks(settings$starts, run_start, job, settings, "start")
  bounds <- vapply(runs, `[[`, numeric(1), "bound")
  if (!any(is.finite(bounds))) {
    abort_aplsm("overflow", c(
      "The bound is not finite: the data's values are too extreme.",
      i = "Rescale them, or keep {.code standardise = TRUE}."
    ))
  }
  chosen <- which.max(replace(bounds, !is.finite(bounds), NA))
  settings$shakes <- settings$shakes * is_unsettled(bounds, job)
  job$best <- restart_groups(runs[[chosen]], job, settings)
  best <- run_tasks(1, run_finish, job, settings, "fit")[[1]]
  fit <- new_fit(best, job, settings, control)
  fit$start_bounds <- replace(bounds, chosen, best$bound)
  fit$start_congruences <- start_congruences(
    replace(runs, chosen, list(best)), best, job
  )
  fit
}

#' What all starts of a fit share
#'
#' It is plain data, so that it can be sent to parallel workers.
#'
#' @param data List. The data object.
#' @param spec List, from `model_spec()`.
#' @noRd
fitting_job <- function(data, spec) {
  model <- build_model(data, spec)
  layout <- parameter_layout(model)
  # The optimisers keep about a dozen vectors as long as theta.
  check_size(
    12 * layout_size(layout), "This fit",
    "Use fewer dimensions, or fewer persons."
  )
  list(
    data = data, spec = spec, layout = layout,
    engine = engine_model(data, spec, layout, model),
    margins = sapply(
      blocks_of(data), block_margins,
      data = data, simplify = FALSE
    )
  )
}

#' Say so before starting work that may take an hour or more
#'
#' @param settings List, from `resolve_control()`.
#' @param pairs Number. The pairs in one exact pass.
#' @param job List, from `fitting_job()`.
#' @noRd
inform_if_slow <- function(settings, pairs, job) {
  size <- layout_size(job$layout)
  exact <- settings$method != "sampled"
  # A pair takes about a nanosecond, and a start about 200 passes.
  pass <- 1e-9 * ((if (exact) pairs else 0) + 50 * size) + 2e-5
  hours <- settings$starts * (min(settings$max_iter, 200) * pass + 2e-3) / 3600
  if (hours >= 1) {
    inform_aplsm("slow", c(
      "This fit may take {format_count(signif(hours, 1))} hours or more.",
      i = if (settings$starts > 1) {
        "It has {format_count(settings$starts)} starts."
      },
      i = if (pairs > exact_pair_limit && exact) {
        'Each step visits all {format_count(round(pairs))} pairs. With
         {.code method = "sampled"} it would not.'
      }
    ))
  }
}

#' Make a fit from the best run
#'
#' @param best List, from `optimise_bound()`.
#' @param job List, from `fit_model()`.
#' @param settings List, from `resolve_control()`.
#' @param control List, from `aplsm_control()`.
#' @noRd
new_fit <- function(best, job, settings, control) {
  estimates <- unpack_estimates(best$theta, job$layout)
  fit <- list(
    format_version = fit_format_version,
    converged = best$converged,
    iterations = length(best$trace) - 1L,
    method = settings$method,
    bound = best$bound,
    trace = best$trace,
    estimates = canonical_estimates(estimates, job$layout),
    prior_sd = fitted_prior_sd(best$theta, job),
    spec = job$spec,
    control = unclass(control),
    seed = job$seed,
    added = character(),
    data = job$data
  )
  structure(fit, class = "aplsm")
}

#' The positions' prior standard deviations that go with some estimates
#'
#' @param theta Numeric vector.
#' @param job List, from `fitting_job()`.
#' @noRd
fitted_prior_sd <- function(theta, job) {
  types <- intersect(node_types, names(job$layout))
  priors <- job$engine[c("size", "sets", "spans", "instruction_set")]
  variances <- cpp_prior_variances(priors, theta, list(threads = 1))
  stats::setNames(sqrt(variances[seq_along(types)]), types)
}

#' Fit a fit's model afresh to other data, such as a fold's
#'
#' Nothing that the fit learnt from its data is used, its number of traits
#' included.
#'
#' @param fit An `aplsm` fit.
#' @param data List. The data object.
#' @param control List, from `aplsm_control()`.
#' @param dim Whole number.
#' @noRd
refit <- function(fit, data, control, dim = fit$spec$dim) {
  spec <- fit$spec
  spec$dim <- dim
  spec$traits <- choose_traits(data, list(
    model = spec$model,
    traits = if (!is.null(data$blocks$attributes)) fit$request$traits
  ))
  fit_model(data, spec, control)
}
