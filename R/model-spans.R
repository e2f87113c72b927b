# Persons who share an office may also lie close together. A prior that did not
# allow for it would pull the offices onto each other, and nodematch(office)
# would take the credit for the distance that was lost. So the positions have a
# larger prior variance in the span of each such covariate, by a factor that the
# fit estimates: see CovariateSpan in src/model.h.

# A factor with more levels than this does not get a dense column for each.
most_dense_levels <- 12

#' The spans of the covariates that distance can imitate
#'
#' They are made orthogonal in turn, the factor with the most levels first. Each
#' group has its own, since its map can turn by itself.
#'
#' @param data List. The data object.
#' @param spec List, from `model_spec()`.
#' @return A list with an entry for each span: its orthonormal `basis` as cells,
#'   its `rank`, and the `most` by which its variance may be multiplied.
#' @noRd
covariate_spans <- function(data, spec) {
  covariates <- spanning_covariates(data)
  if (length(covariates) == 0 || is.null(spec$priors$spans)) {
    return(list())
  }
  n <- length(data$persons)
  by_group <- split(seq_len(n), data$groups %||% 1, drop = TRUE)
  bases <- lapply(by_group, orthonormal_bases, covariates)
  rows <- order(unlist(by_group, use.names = FALSE))
  spans <- lapply(seq_along(covariates), function(k) {
    basis <- block_diagonal(lapply(bases, `[[`, k))[rows, , drop = FALSE]
    list(
      basis = as_cells(basis), rank = ncol(basis),
      most = 1 + spec$priors$spans * n / ncol(basis)
    )
  })
  Filter(function(span) span$rank > 0, spans)
}

#' The covariates that get a span, those with the most levels first
#'
#' A column that is also an attribute needs none: the model already says how it
#' depends on position.
#'
#' @param data List. The data object.
#' @noRd
spanning_covariates <- function(data) {
  modelled <- data$blocks$attributes$columns$source
  covariates <- Filter(function(x) {
    x$type %in% c("match", "absdiff") &&
      !sub("^[^.]*[.]", "", x$name) %in% modelled
  }, data$covariates)
  covariates <- lapply(covariates, function(x) {
    c(x, levels = if (x$type == "match") length(unique(x$values)) else 0)
  })
  # Names break ties, so that the order of the formula's terms does not matter.
  levels <- vapply(covariates, `[[`, 0, "levels")
  names <- vapply(covariates, `[[`, "", "name")
  covariates[order(-levels, names, method = "radix")]
}

#' An orthonormal basis for what each covariate adds to those before it
#'
#' @param persons Integer vector. One group.
#' @param covariates List, from `spanning_covariates()`.
#' @return A list of matrices with a row for each of these persons, each as the
#'   `row`, `column` and `value` of its entries, and its `dim`.
#' @noRd
orthonormal_bases <- function(persons, covariates) {
  n <- length(persons)
  # The indicators of many levels stay sparse, as they are orthogonal already.
  sparse <- covariates[[1]]$levels > most_dense_levels
  strata <- if (sparse) covariates[[1]]$values[persons] else numeric(n)
  strata <- match(strata, unique(strata))
  sizes <- tabulate(strata)
  designs <- lapply(if (sparse) covariates[-1] else covariates, function(x) {
    values <- x$values[persons]
    design <- if (x$type == "match") common_levels(values) else cbind(values)
    left <- design - (rowsum(design, strata) / sizes)[strata, , drop = FALSE]
    # What is left of a constant column is rounding error.
    left[, colSums(left^2) > 1e-24 * colSums(design^2), drop = FALSE]
  })
  parts <- qr(do.call(cbind, c(list(matrix(0, n, 0)), designs)))
  kept <- seq_len(parts$rank)
  owners <- rep(seq_along(designs), vapply(designs, ncol, 0))[parts$pivot[kept]]
  orthonormal <- qr.Q(parts)[, kept, drop = FALSE]
  c(
    if (sparse) {
      list(list(
        row = seq_len(n), column = strata, value = 1 / sqrt(sizes[strata]),
        dim = c(n, length(sizes))
      ))
    },
    lapply(seq_along(designs), function(k) {
      x <- orthonormal[, owners == k, drop = FALSE]
      list(row = c(row(x)), column = c(col(x)), value = c(x), dim = dim(x))
    })
  )
}

#' A 0/1 column for each of the commonest values
#'
#' @param values Numeric vector.
#' @noRd
common_levels <- function(values) {
  levels <- unique(values)
  levels <- levels[order(-tabulate(match(values, levels)))]
  1 * outer(values, utils::head(levels, most_dense_levels), "==")
}

#' The sparse matrix with some blocks along its diagonal
#'
#' @param blocks List of matrices, as `orthonormal_bases()` gives them.
#' @noRd
block_diagonal <- function(blocks) {
  field <- function(name) unlist(lapply(blocks, `[[`, name), use.names = FALSE)
  dims <- matrix(field("dim"), 2)
  counts <- lengths(lapply(blocks, `[[`, "value"))
  before <- function(side) rep(cumsum(dims[side, ]) - dims[side, ], counts)
  Matrix::sparseMatrix(
    field("row") + before(1), field("column") + before(2),
    x = field("value"), dims = rowSums(dims)
  )
}
