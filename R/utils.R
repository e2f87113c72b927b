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
