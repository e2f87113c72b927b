#' Simulate new data from a fit
#'
#' Draws every cell, missing ones too, from the model at the fit's estimates.
#' Time and memory grow with the number of non-zero cells, not of pairs.
#'
#' @param object An `aplsm` fit.
#' @param nsim Whole number. How many data sets.
#' @param seed Whole number or `NULL`. A seed for this call alone.
#' @param sparse Logical or `NULL`. Return sparse matrices? By default, only
#'   those of more than four million cells.
#' @param ... Must be empty.
#' @return A list of `nsim` lists, each with the named matrices `network` and
#'   `attributes`, as far as the fit has them. The attributes are the fit's: a
#'   factor has a column for each level, drawn independently.
#' @examples
#' set.seed(1)
#' fit <- aplsm(campus$network, campus$attributes)
#' simulated <- simulate(fit, nsim = 3)
#' sapply(simulated, function(data) sum(data$network) / 2)
#' @importFrom stats simulate
#' @export
simulate.aplsm <- function(object, nsim = 1, seed = NULL, ..., sparse = NULL) {
  check_dots(...)
  nsim <- check_count(nsim)
  check_flag(sparse, null = TRUE)
  seed <- check_count(seed, min = -.Machine$integer.max, null = TRUE) %||%
    draw_seeds()
  simulated <- with_seed(seed, lapply(seq_len(nsim), function(number) {
    simulate_blocks(object$data, object$estimates, sparse)
  }))
  structure(simulated, names = paste0("sim_", seq_len(nsim)), seed = seed)
}

#' One named matrix for each block
#'
#' @inheritParams block_predictor
#' @inheritParams simulate.aplsm
#' @noRd
simulate_blocks <- function(data, estimates, sparse) {
  sapply(blocks_of(data), simplify = FALSE, function(what) {
    values <- draw_block(block_predictor(data, estimates, what))
    dimnames(values) <- list(data$persons, node_names(data, what))
    if (sparse %||% (prod(dim(values)) > 4e6)) {
      return(values)
    }
    check_size(
      prod(dim(values)), "A dense matrix", "Use {.code sparse = TRUE}."
    )
    as.matrix(values)
  })
}

#' Draw a whole block
#'
#' @param predictor List, from `block_predictor()`.
#' @return A `dgCMatrix`, on the user's scale.
#' @noRd
draw_block <- function(predictor) {
  size <- c(nrow(predictor$x), nrow(predictor$y))
  check_size(
    3 * expected_nonzero(predictor), "The simulated data",
    "Lower the intercepts, or simulate fewer persons."
  )
  family <- rep_len(predictor$family, size[[2]])
  parts <- lapply(unique(family), function(name) {
    draw_cells(predictor, name, which(family == name))
  })
  cells <- if (length(parts) == 1) parts[[1]] else do.call(Map, c(c, parts))
  values <- Matrix::sparseMatrix(
    cells$row, cells$column,
    x = cells$value, dims = size, symmetric = !predictor$directed
  )
  methods::as(values, "generalMatrix")
}

#' An estimate of how many of a block's cells will not be zero
#'
#' @inheritParams draw_block
#' @noRd
expected_nonzero <- function(predictor) {
  size <- c(nrow(predictor$x), nrow(predictor$y))
  n <- min(prod(size), 1e4)
  columns <- sample.int(size[[2]], n, replace = TRUE)
  eta <- cell_links(
    predictor, sample.int(size[[1]], n, replace = TRUE), columns
  )
  prod(size) * mean(
    by_family("presence", by_column(predictor$family, columns), eta)
  )
}

#' Draw the non-zero cells of the columns of one family
#'
#' @param family String.
#' @param columns Integer vector.
#' @inheritParams draw_block
#' @return A list of vectors `row`, `column` and `value`. An undirected network
#'   has only the cells above its diagonal.
#' @noRd
draw_cells <- function(predictor, family, columns) {
  shape <- if (predictor$square) "square" else "rectangle"
  cells <- cpp_draw_cells(
    t(predictor$x), predictor$row,
    t(predictor$y[columns, , drop = FALSE]), predictor$column[columns],
    family, if (predictor$directed) shape else "triangle", draw_seeds()
  )
  row <- cells$row + 1L
  column <- columns[cells$column + 1L]
  value <- families[[family]]$draw(
    cell_links(predictor, row, column), cell_variances(predictor, column)
  )
  list(
    row = row, column = column,
    value = by_column(predictor$center, column) +
      by_column(predictor$scale, column) * value
  )
}
