# With many groups, no one start is the best for all of them. But once the
# parameters that they share are held still, the bound is a sum over the groups,
# so each group can keep the best of several starts for itself.

#' The default settings of a fit with groups
#'
#' Starting the groups again gains far more than starting the whole fit again.
#' And each group's map can turn almost freely, which a very small `tol` would
#' follow for thousands of steps.
#'
#' @param settings List, from `resolve_control()`.
#' @param control List, from `aplsm_control()`.
#' @noRd
settings_for_groups <- function(settings, control) {
  settings$group_starts <- control$starts %||% min(settings$starts, 12)
  settings$starts <- control$starts %||% min(settings$starts, 3)
  settings$tol <- control$tol %||% max(settings$tol, 1e-8)
  settings$sweeps <- min(settings$sweeps, 5)
  settings$shakes <- 0
  settings
}

#' Improve a run by starting its groups again
#'
#' @param best List, from `optimise_bound()`.
#' @param job List, from `fit_model()`.
#' @param settings List, from `resolve_control()`.
#' @noRd
restart_groups <- function(best, job, settings) {
  wanted <- !is.null(job$engine$groups) && settings$method != "sampled" &&
    settings$starts > 1 && settings$max_iter > 0
  if (!wanted) {
    return(best)
  }
  owner <- group_of_places(job$data, job$layout)
  held <- job
  held$theta <- best$theta
  held$engine <- holding_priors(job, best$theta)
  held$engine$held <- which(is.na(owner))
  runs <- run_tasks(
    settings$group_starts, run_group_start, held, settings, "start"
  )
  own <- which(!is.na(owner))
  gains <- vapply(runs, function(run) {
    rowsum(run$gains[own], owner[own])[, 1]
  }, numeric(nlevels(job$data$groups)))
  chosen <- ifelse(apply(gains, 1, max) > 1e-3, max.col(gains, "first"), 0)
  job$theta <- best$theta
  for (number in setdiff(chosen, 0)) {
    places <- which(chosen[owner] == number)
    job$theta[places] <- runs[[number]]$theta[places]
  }
  mixed <- run_tasks(1, run_from_theta, job, settings, "fit")[[1]]
  if (isTRUE(mixed$bound > best$bound)) continued(best, mixed) else best
}

#' The group that each place in theta belongs to, or NA if all share it
#'
#' @param data List. The data object.
#' @param layout List, from `parameter_layout()`.
#' @noRd
group_of_places <- function(data, layout) {
  owner <- rep(NA_integer_, layout_size(layout))
  for (x in select_parameters(layout, nodes = c("persons", "groups"))) {
    groups <- if (x$nodes == "groups") seq_along(x$keys) else data$groups
    owner[x$places] <- rep(as.integer(groups), each = x$width %||% 1)
  }
  owner
}

#' Start all persons' positions again, and see what each parameter gains by it
#'
#' @param number Whole number. Which start.
#' @param job List, from `restart_groups()`.
#' @param settings List, from `run_tasks()`.
#' @noRd
run_group_start <- function(number, job, settings) {
  positions <- start_positions(number, job$spectral["persons"])$persons
  start <- replace(job$theta, job$layout$persons$places, t(positions))
  # This run only has to show which optimum is the better.
  settings$tol <- max(settings$tol, 1e-6)
  theta <- optimise_bound(job, start, settings)$theta
  gains <- path_gains(job$engine, job$theta, theta, settings, 24)
  list(theta = theta, gains = gains)
}
