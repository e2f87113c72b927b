# The object that sample_posterior() returns, and how its methods read it.
#
# fit            The fit that the chains started from.
# layout         From parameter_layout(), for the exact posterior.
# theta          Matrix with a row for each place, and a column for each draw of
#                one chain after another.
# chains, log_posterior
# sampler        Data frame with a row for each chain.
# mixing         Data frame, from mixing_diagnostics().

#' Open some draws, whichever release saved them
#'
#' @param x An `aplsm_draws` object.
#' @param arg String. The argument's name.
#' @noRd
open_draws <- function(x, arg = rlang::caller_arg(x)) {
  force(arg)
  x <- open_saved(x, arg)
  # Release 0.1.0 judged only the bulk, and only with the posterior package.
  if (is.null(x$mixing$part)) {
    x$mixing <- mixing_diagnostics(x)
  }
  x
}

#' Check that some draws are those of a fit, as it is now turned
#'
#' @param draws Any object. The user's argument.
#' @param fit An `aplsm` fit.
#' @param arg String. The argument's name.
#' @noRd
check_draws_of <- function(draws, fit, arg) {
  own <- inherits(draws, "aplsm_draws") &&
    identical(positions(draws$fit), positions(fit))
  if (!own) {
    abort_aplsm("other_fit", c(
      "{.arg {arg}} must be draws of this fit, in its present orientation.",
      i = "Run {.fn sample_posterior} on it, after any {.fn align}."
    ))
  }
  draws
}

#' Draws of some parameters on their natural scales
#'
#' @param x An `aplsm_draws` object.
#' @param places Numeric vector. Places in theta.
#' @param copies Number. How many copies of the result will be held at once.
#' @return A matrix with a row for each draw and a named column for each place.
#' @noRd
parameter_draws <- function(x, places, copies = 3) {
  check_size(
    copies * length(places) * ncol(x$theta), "A table of these draws",
    "Ask for one part at a time, with {.fn tidy} or {.fn positions}."
  )
  # An intercept's natural value depends on the covariates' coefficients.
  rows <- union(places, places_of(select_parameters(x$layout, "coefficient")))
  layout <- lapply(x$layout, function(parameter) {
    parameter$places <- which(rows %in% parameter$places)
    parameter
  })
  values <- natural_values(x$theta[rows, , drop = FALSE], layout)
  values <- t(values[match(places, rows), , drop = FALSE])
  colnames(values) <- value_names(x$layout)[places]
  values
}

#' Draws of the coefficients and the residual variances
#'
#' @param x An `aplsm_draws` object.
#' @noRd
coefficient_draws <- function(x) {
  parameter_draws(x, places_of(coefficient_parameters(x$layout)))
}

#' The parameters that `coef()` gives of draws: coefficients, then variances
#'
#' @param layout List, from `parameter_layout()`.
#' @noRd
coefficient_parameters <- function(layout) {
  flatten(lapply(reported_roles$coefficients, function(role) {
    select_parameters(layout, role)
  }))
}

#' Draws of where the nodes of a type stand
#'
#' @param x An `aplsm_draws` object.
#' @param what String: `"persons"` or `"attributes"`.
#' @return A list: the matrix of `values` with a column for each draw, and its
#'   `rows`, as a matrix with a column for each node.
#' @noRd
position_draws <- function(x, what) {
  dim <- choices_of(x$fit)$dim
  if (what %in% names(x$layout)) {
    return(list(values = x$theta, rows = matrix(x$layout[[what]]$places, dim)))
  }
  # A direction's place takes a pass over the table, so some draws stand for
  # all. A draw is exact: it has none of the fit's uncertainty.
  exact <- lapply(estimates_of(x$fit, "uncertainty"), `*`, 1e-12)
  n <- ncol(x$theta)
  some <- round(seq(1, n, length.out = min(n, 200)))
  values <- do.call(cbind, lapply(some, function(draw) {
    estimates <- c(unpack_estimates(x$theta[, draw], x$layout), exact)
    c(t(node_positions(with_estimates(x$fit, estimates), what)[[what]]))
  }))
  list(values = values, rows = matrix(seq_len(nrow(values)), dim))
}

#' The central intervals of some draws, with the labels of `confint()`
#'
#' @param values Matrix with a column for each quantity.
#' @param level Number. The intervals' probability.
#' @noRd
central_intervals <- function(values, level) {
  tails <- (1 + c(-level, level)) / 2
  ends <- vapply(seq_len(ncol(values)), function(column) {
    stats::quantile(values[, column], tails, na.rm = TRUE, names = FALSE)
  }, numeric(2))
  structure(t(ends), dimnames = list(colnames(values), limit_names(level)))
}
