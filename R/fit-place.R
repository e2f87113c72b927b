#' Place the persons who were appended to a fit's data, holding all else still
#'
#' @param fit An `aplsm` fit.
#' @param data List. Its data object, with new persons appended.
#' @noRd
place_persons <- function(fit, data) {
  new <- seq_along(data$persons)[-seq_along(fit$data$persons)]
  fit$data <- data
  fit$added <- c(fit$added, data$persons[new])
  own <- select_parameters(parameter_layout(model_of(fit)), nodes = "persons")
  for (x in own) {
    zeros <- matrix(0, length(new), x$width %||% 1)
    extend <- if (is.null(x$width)) c else rbind
    fit$estimates[[x$name]] <- extend(fit$estimates[[x$name]], zeros)
  }
  fit$estimates$persons[new, ] <- newcomer_starts(data, fit$estimates, new)
  settle_persons(fit, new)
}

#' Maximise the bound over some persons' own parameters alone
#'
#' @param fit An `aplsm` fit.
#' @param persons Integer vector, in rising order.
#' @param rough Logical. Will a result do that has not converged?
#' @noRd
settle_persons <- function(fit, persons, rough = FALSE) {
  engine <- fitted_engine(fit)
  # Through a span, each one's place would depend on who else is being placed.
  engine$model[c("focus", "spans")] <- list(persons, list())
  own <- select_parameters(engine$layout, nodes = "persons")
  estimates <- settled_estimates(fit, engine, places_of(own, persons), rough)
  with_estimates(fit, estimates[names(own)])
}

#' The estimates that maximise the bound while most parameters hold still
#'
#' @param fit An `aplsm` fit.
#' @param engine List, from `fitted_engine()`.
#' @param free Numeric vector. The places that may move.
#' @param rough Logical. Will a result do that has not converged?
#' @noRd
settled_estimates <- function(fit, engine, free, rough) {
  engine$model[c("held", "ridges")] <-
    list(seq_along(engine$theta)[-free], list())
  control <- check_control(fit$control[c("threads", "progress")])
  settings <- resolve_control(control, pair_count(engine$model))
  # Sampled steps are noisy until the last.
  if (rough && settings$method != "sampled") {
    settings[c("tol", "max_iter")] <- list(1e-7, 50)
  }
  job <- list(engine = engine$model, theta = engine$theta, seed = fit$seed)
  run <- with_seed(
    fit$seed, run_tasks(1, run_from_theta, job, settings, "fit")[[1]]
  )
  if (!run$converged && !rough) {
    warn_aplsm("not_converged", c(
      "Placing the new persons has not converged.",
      i = "Look for extreme values in their data."
    ))
  }
  unpack_estimates(run$theta, engine$layout)
}

#' Start new persons among those they are tied to, or else their attributes
#'
#' @param data List. The data object.
#' @param estimates List, with the new persons at the origin.
#' @param new Integer vector. The new persons.
#' @noRd
newcomer_starts <- function(data, estimates, new) {
  start <- estimates$persons[new, , drop = FALSE]
  for (block in rev(data$blocks)) {
    partners <- estimates[[if (is_network(block)) "persons" else "attributes"]]
    if (!is.null(partners)) {
      means <- neighbour_means(block, partners, "rows")[new, , drop = FALSE]
      found <- rowSums(means != 0) > 0
      start[found, ] <- means[found, ]
    }
  }
  start
}
