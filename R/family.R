# What R needs of each family; its term in the bound is in src/family-*.h. All
# functions are on the model's scale, and `variance` is the residual variance,
# which only a noisy family has.
#
# noisy        Has it a residual variance? Then no cell is exactly zero.
# mean         E[y], given eta.
# spread       Var[y].
# log_density  log p(y).
# presence     P(y != 0).
# draw         Random values: given that they are not zero, unless noisy.

#' Poisson draws, given that they are positive
#'
#' @param eta Numeric vector. Log rates.
#' @param variance Ignored.
#' @noRd
draw_positive_count <- function(eta, variance) {
  rate <- exp(eta)
  tail <- stats::runif(length(eta)) * -expm1(-rate)
  pmax(stats::qpois(tail, rate, lower.tail = FALSE), 1)
}

families <- list(
  binary = list(
    noisy = FALSE,
    mean = function(eta) stats::plogis(eta),
    spread = function(eta, variance) stats::dlogis(eta),
    log_density = function(y, eta, variance) {
      stats::plogis((2 * y - 1) * eta, log.p = TRUE)
    },
    presence = function(eta) stats::plogis(eta),
    draw = function(eta, variance) rep(1, length(eta))
  ),
  poisson = list(
    noisy = FALSE,
    mean = function(eta) exp(eta),
    spread = function(eta, variance) exp(eta),
    log_density = function(y, eta, variance) y * eta - exp(eta) - lfactorial(y),
    presence = function(eta) -expm1(-exp(eta)),
    draw = draw_positive_count
  ),
  gaussian = list(
    noisy = TRUE,
    mean = function(eta) eta,
    spread = function(eta, variance) variance,
    log_density = function(y, eta, variance) {
      stats::dnorm(y, eta, sqrt(variance), log = TRUE)
    },
    presence = function(eta) rep(1, length(eta)),
    draw = function(eta, variance) {
      stats::rnorm(length(eta), eta, sqrt(variance))
    }
  ),
  zip = list(
    noisy = FALSE,
    mean = function(eta) stats::plogis(eta) * exp(eta),
    spread = function(eta, variance) {
      stats::plogis(eta) * exp(eta) * (1 + stats::plogis(eta))
    },
    log_density = function(y, eta, variance) {
      count <- stats::plogis(eta, log.p = TRUE) + y * eta - exp(eta)
      zero <- log(stats::plogis(-eta) + exp(count))
      ifelse(y == 0, zero, count - lfactorial(y))
    },
    presence = function(eta) stats::plogis(eta) * -expm1(-exp(eta)),
    draw = draw_positive_count
  )
)

#' Has each of these families a residual variance?
#'
#' @param family Character vector.
#' @noRd
is_noisy <- function(family) {
  family %in% names(Filter(function(entry) entry$noisy, families))
}

#' Apply a family's function to cells of mixed families
#'
#' @param member String. The function's name in `families`.
#' @param family Character vector: one family, or one for each cell.
#' @param ... Numeric vectors with a value for each cell: its arguments.
#' @noRd
by_family <- function(member, family, ...) {
  used <- unique(family)
  if (length(used) == 1) {
    return(families[[used]][[member]](...))
  }
  result <- numeric(length(family))
  for (name in used) {
    cells <- family == name
    arguments <- lapply(list(...), `[`, cells)
    result[cells] <- do.call(families[[name]][[member]], arguments)
  }
  result
}
