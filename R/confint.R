#' Standard errors and confidence intervals for the coefficients
#'
#' `confint()` gives Wald intervals, and `vcov(fit, "coefficients")` the
#' covariance matrix behind them. [summary()][summary.aplsm] and
#' `tidy(fit, "coefficients", conf.int = TRUE)` show the same numbers.
#'
#' @section How they are computed:
#' The map can imitate a covariate: persons who share an office could simply be
#' close together. The standard errors allow for that, and for all else that was
#' estimated, because they come from the curvature of the bound in all
#' parameters at once.
#'
#' * The interval of a scale, such as `attribute_scale`, is symmetric in its
#'   logarithm. Scales and `far_ties` have no test, since 0 is no hypothesis for
#'   them, and an estimated `prior_sd` has no standard error.
#' * With `dyads = "ordered"`, an undirected tie counts twice in the fit. The
#'   variances of its network's coefficients are doubled to make up for that.
#' * Persons from [add_persons()] had no part in the coefficients, and have none
#'   in their standard errors.
#' * Beyond about 10,000 persons, the curvature is estimated from a sample of
#'   the non-ties.
#' * A fit that has not converged, or is at no maximum, gets `NA` and a warning.
#'
#' @section Bias:
#' Variational estimates are biased, most of all the intercepts. In simulated
#' networks of 100 persons, `alpha_network` is too low by about 0.1 in the
#' extended model, and off by as much either way in the classic one. `mutual`
#' runs a little high, and in small groups the covariates run low. More persons
#' do not remove such a bias, though they shrink the sampling error. It is worst
#' for a covariate that nearly fixes a person's place on the map.
#'
#' So each standard error includes its estimate's bias, as a root mean squared
#' error. That is measured by refitting up to five data sets drawn from the
#' fit, always the same ones. The estimates themselves are not corrected; for an
#' intercept that is to be reported, use [sample_posterior()].
#' `vignette("performance")` says how often the intervals held the truth.
#'
#' @param object An `aplsm` fit.
#' @param parm The coefficients wanted, as names or as places in
#'   [coef()][positions]. By default, all.
#' @param level Number between 0 and 1. The confidence level.
#' @param ... Must be empty.
#' @return A matrix with a row for each coefficient, and its two limits.
#' @seealso [sample_posterior()] for intervals without the approximation.
#' @examples
#' set.seed(1)
#' fit <- aplsm(campus$network, campus$attributes, model = "extended")
#' confint(fit)
#' vcov(fit, "coefficients")
#' @importFrom stats confint
#' @export
confint.aplsm <- function(object, parm, level = 0.95, ...) {
  object <- check_fit(object)
  check_dots(...)
  level <- check_level(level)
  terms <- names(coef(object))
  rows <- if (missing(parm)) seq_along(terms) else check_terms(parm, terms)
  table <- coefficient_table(object, conf.int = TRUE, conf.level = level)
  matrix(
    c(table$conf.low[rows], table$conf.high[rows]),
    ncol = 2, dimnames = list(terms[rows], limit_names(level))
  )
}

#' The coefficients as a table, with broom's names
#'
#' @param fit An `aplsm` fit.
#' @param conf.int Logical. Add standard errors, tests and intervals?
#' @param conf.level Number between 0 and 1.
#' @return A data frame with a row for each entry of `coef(fit)`.
#' @noRd
# nolint start: object_name_linter.
coefficient_table <- function(fit, conf.int = FALSE, conf.level = 0.95) {
  # nolint end
  level <- check_level(conf.level)
  estimate <- coef(fit)
  table <- data.frame(
    term = as.character(names(estimate)), estimate = unname(estimate)
  )
  if (!check_flag(conf.int)) {
    return(table)
  }
  estimate <- table$estimate
  error <- sqrt(unname(diag(coefficient_vcov(fit))))
  margin <- stats::qnorm((1 + level) / 2) * error
  kinds <- coefficient_kinds(fit)
  statistic <- replace(estimate / error, !kinds$tested, NA)
  limit <- function(move) {
    as.numeric(
      ifelse(kinds$scale, estimate * exp(move / estimate), estimate + move)
    )
  }
  data.frame(
    table,
    std.error = error, statistic = statistic,
    p.value = 2 * stats::pnorm(-abs(statistic)),
    conf.low = limit(-margin), conf.high = limit(margin)
  )
}

#' The covariance matrix of `coef(fit)`, with NA for the priors' scales
#'
#' @param fit An `aplsm` fit.
#' @noRd
coefficient_vcov <- function(fit) {
  estimate <- coef(fit)
  covariance <- coefficient_covariance(fit)
  rows <- match(names(estimate), rownames(covariance))
  # The delta method takes a scale from its logarithm.
  slopes <- as.numeric(ifelse(coefficient_kinds(fit)$scale, estimate, 1))
  structure(
    covariance[rows, rows, drop = FALSE] * outer(slopes, slopes),
    dimnames = list(names(estimate), names(estimate))
  )
}

#' Which entries of `coef(fit)` are scales, and which are tested against 0
#'
#' @param fit An `aplsm` fit.
#' @return A list of two logical vectors, `scale` and `tested`.
#' @noRd
coefficient_kinds <- function(fit) {
  parameters <- unname(parameter_layout(model_of(fit))[names(coef(fit))])
  scale <- vapply(parameters, function(x) !identical(x$link, "identity"), NA)
  # Where the prior is not centred at 0, that value does not mean "no effect".
  centred <- vapply(parameters, function(x) c(x[["prior"]], 0)[[1]] == 0, NA)
  list(scale = scale, tested = !scale & centred)
}

#' Check a confidence level
#'
#' @param level Any object. The user's argument.
#' @param arg String. The argument's name.
#' @noRd
check_level <- function(level, arg = rlang::caller_arg(level)) {
  is_number <- is.numeric(level) && length(level) == 1
  if (!is_number || !isTRUE(level > 0 && level < 1)) {
    abort_argument(arg, "one number between 0 and 1, such as 0.95", level)
  }
  level
}

#' The places of the coefficients that the user chose
#'
#' @param parm Any object. The user's argument.
#' @param terms Character vector. The names of the coefficients.
#' @noRd
check_terms <- function(parm, terms) {
  places <- stats::setNames(seq_along(terms), terms)
  usable <- is.character(parm) || is.logical(parm) ||
    (is.numeric(parm) && isTRUE(all(parm > 0) || all(parm < 0)))
  if (!usable || anyNA(places[parm])) {
    abort_aplsm("argument", c(
      "{.arg parm} must give the names or places of coefficients of this fit.",
      i = "They are {.val {terms}}."
    ))
  }
  unname(places[parm])
}
