#' @importFrom rlang %||%
NULL

#' Hold values within a range
#'
#' @param x Numeric vector.
#' @param low,high Numbers.
#' @noRd
clamp <- function(x, low, high) {
  pmin(pmax(x, low), high)
}

#' Draw seeds from R's generator
#'
#' @param n Whole number.
#' @noRd
draw_seeds <- function(n = 1) {
  sample.int(.Machine$integer.max, n, replace = TRUE)
}

#' Run code from a seed, leaving the user's generator as it was
#'
#' The kind of generator is fixed too, because parallel workers use another.
#'
#' @param seed Whole number.
#' @param code Expression.
#' @noRd
with_seed <- function(seed, code) {
  force(seed)
  user <- globalenv()
  state <- user$.Random.seed
  on.exit(
    if (is.null(state)) {
      rm(".Random.seed", envir = user)
    } else {
      user[[".Random.seed"]] <- state
    }
  )
  set.seed(seed, "Mersenne-Twister", "Inversion", "Rejection")
  code
}

#' A matrix of independent normal draws
#'
#' @param rows,columns Whole numbers.
#' @param sd Number.
#' @noRd
normal_matrix <- function(rows, columns, sd = 1) {
  matrix(stats::rnorm(rows * columns, sd = sd), rows, columns)
}

#' A matrix less its columns' means
#'
#' @param x Numeric matrix.
#' @noRd
centre_columns <- function(x) {
  x - rep(colMeans(x), each = nrow(x))
}

#' Bind data frames, skipping `NULL`s and dropping row names
#'
#' @param tables List of data frames with the same columns.
#' @noRd
stack_rows <- function(tables) {
  stacked <- do.call(rbind, unname(tables))
  if (!is.null(stacked)) {
    rownames(stacked) <- NULL
  }
  stacked
}

#' The members of `x` that are not among `absent`
#'
#' @param x,absent Integer vectors.
#' @noRd
without <- function(x, absent) {
  if (length(absent) == 0) x else x[!x %in% absent]
}

#' All of a vector, or a random `most` of it, in order
#'
#' @param x Vector.
#' @param most Whole number.
#' @noRd
at_most <- function(x, most) {
  if (length(x) <= most) x else x[sort(sample.int(length(x), most))]
}

#' Join the elements of some lists into one list
#'
#' @param lists List of lists.
#' @noRd
flatten <- function(lists) {
  do.call(c, c(list(list()), unname(lists)))
}

#' A function that runs `compute()` when first called, and keeps the result
#'
#' @param compute Function without arguments.
#' @noRd
lazily <- function(compute) {
  store <- new.env()
  delayedAssign("result", compute(), assign.env = store)
  function() store$result
}

#' log(exp(x) + exp(y)), without overflow
#'
#' @param x,y Numeric vectors.
#' @noRd
log_add <- function(x, y) {
  pmax(x, y) + log1p(exp(-abs(x - y)))
}

#' A Gaussian quadrature rule, by the method of Golub and Welsch
#'
#' @param n Whole number. How many points.
#' @param over String. For means over a standard `"normal"`, or over the
#'   `"unit"` interval.
#' @return A list: `points`, and `weights` that sum to 1.
#' @noRd
gauss_rule <- function(n, over = "normal") {
  k <- seq_len(n - 1)
  recurrence <- matrix(0, n, n)
  recurrence[cbind(k + 1, k)] <-
    if (over == "normal") sqrt(k) else k / sqrt(4 * k^2 - 1)
  parts <- eigen(recurrence, symmetric = TRUE)
  list(
    points = if (over == "normal") parts$values else (parts$values + 1) / 2,
    weights = parts$vectors[1, ]^2
  )
}

#' A factor whose levels are in order of first appearance
#'
#' @param x Vector.
#' @noRd
seen_levels <- function(x) {
  factor(x, unique(x))
}

#' A random order in which everyone stays in their stratum
#'
#' @param strata Integer vector.
#' @noRd
shuffle_within <- function(strata) {
  sorted <- order(strata)
  replace(sorted, sorted, order(strata, stats::runif(length(strata))))
}
