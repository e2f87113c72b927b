# Operations on a `dgCMatrix` in time and memory linear in its stored cells.
# They work on the slots, because Matrix's own indexing and arithmetic may
# expand a matrix to triplets or treat a stored NA as a reason to go dense.

#' A `dgCMatrix` from slots that are known to be valid
#'
#' @param i,p Integer vectors. Rows from 0, and where each column starts.
#' @param x Double vector. The values.
#' @param dim Two numbers.
#' @noRd
new_sparse <- function(i, p, x, dim) {
  result <- methods::new("dgCMatrix")
  slots <- list(i = i, p = as.integer(p), x = x, Dim = as.integer(dim))
  for (name in names(slots)) {
    methods::slot(result, name, check = FALSE) <- slots[[name]]
  }
  result
}

#' Any numeric or logical matrix as a `dgCMatrix` with no names or stored zeros
#'
#' @param x A base matrix, or a matrix of the Matrix package.
#' @noRd
as_sparse <- function(x) {
  if (is.matrix(x)) {
    x <- unclass(x)
    stored <- if (anyNA(x)) which(is.na(x) | x != 0) else which(x != 0)
    starts <- findInterval(as.double(nrow(x)) * 0:ncol(x), stored)
    rows <- as.integer((stored - 1L) %% nrow(x))
    x <- new_sparse(rows, starts, as.double(x[stored]), dim(x))
  }
  if (!inherits(x, "dgCMatrix")) {
    for (class in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
      x <- methods::as(x, class)
    }
  }
  values <- x@x
  if (anyNA(values)) values[is.na(values)] <- NA_real_
  x <- new_sparse(x@i, x@p, values, x@Dim)
  if (only_ones(values)) x else drop_zeros(x)
}

#' Are all values 1 or `NA`? Allocates nothing.
#'
#' @param x Double vector.
#' @noRd
only_ones <- function(x) {
  min(x, 1, na.rm = TRUE) == 1 && max(x, 1, na.rm = TRUE) == 1
}

#' A `dgCMatrix` from rows, columns and values; repeated cells are added up
#'
#' @param row,column Integer vectors, from 1.
#' @param value Double vector.
#' @param dim Two numbers.
#' @noRd
from_triplets <- function(row, column, value, dim) {
  triplets <- methods::new(
    "dgTMatrix",
    i = row - 1L, j = column - 1L, x = value, Dim = as.integer(dim)
  )
  methods::as(triplets, "CsparseMatrix")
}

#' The column of each stored cell
#'
#' @param x A `dgCMatrix`.
#' @noRd
cell_columns <- function(x) {
  rep.int(seq_len(ncol(x)), diff(x@p))
}

#' The same cells with other values
#'
#' @inheritParams cell_columns
#' @param values Numeric or logical vector, with one value per stored cell.
#' @noRd
with_values <- function(x, values) {
  new_sparse(x@i, x@p, as.double(values), x@Dim)
}

#' The sum in each column of one number per stored cell, without `NA`s
#'
#' @inheritParams with_values
#' @noRd
column_sums <- function(x, values) {
  Matrix::colSums(with_values(x, values), na.rm = TRUE)
}

#' How many cells of each column are `NA`
#'
#' @inheritParams cell_columns
#' @noRd
count_missing <- function(x) {
  if (!anyNA(x@x)) {
    return(integer(ncol(x)))
  }
  diff(findInterval(x@p, which(is.na(x@x))))
}

#' Keep some of the stored cells
#'
#' @inheritParams cell_columns
#' @param keep Logical vector, with one value per stored cell.
#' @noRd
keep_cells <- function(x, keep) {
  if (all(keep)) {
    return(x)
  }
  keep <- which(keep)
  new_sparse(x@i[keep], findInterval(x@p, keep), x@x[keep], x@Dim)
}

#' Remove stored zeros
#'
#' @inheritParams cell_columns
#' @noRd
drop_zeros <- function(x) {
  keep_cells(x, is.na(x@x) | x@x != 0)
}

#' Move columns to other places in a matrix of `n` columns
#'
#' @inheritParams cell_columns
#' @param to Integer vector. The new place of each column; `NA` drops it.
#' @param n Number. The size of the result.
#' @noRd
move_columns <- function(x, to, n) {
  old <- order(to, na.last = NA)
  sizes <- diff(x@p)[old]
  counts <- integer(n)
  counts[to[old]] <- sizes
  starts <- c(0L, cumsum(counts))
  if (identical(old, seq_len(ncol(x)))) {
    return(new_sparse(x@i, starts, x@x, c(nrow(x), n)))
  }
  cells <- sequence(sizes, from = x@p[old] + 1L)
  new_sparse(x@i[cells], starts, x@x[cells], c(nrow(x), n))
}

#' Move rows to other places in a matrix of `n` rows
#'
#' @inheritParams move_columns
#' @noRd
move_rows <- function(x, to, n) {
  if (anyNA(to) || is.unsorted(to)) {
    return(Matrix::t(move_columns(Matrix::t(x), to, n)))
  }
  rows <- if (all(to == seq_along(to))) x@i else (to - 1L)[x@i + 1L]
  new_sparse(rows, x@p, x@x, c(n, ncol(x)))
}

#' Move the rows and the columns of a square matrix alike
#'
#' @inheritParams move_columns
#' @noRd
move_persons <- function(x, to, n) {
  move_rows(move_columns(x, to, n), to, n)
}

#' For each stored cell of a square matrix, the value across the diagonal
#'
#' @inheritParams cell_columns
#' @param flipped A `dgCMatrix`. The transpose of `x`.
#' @noRd
mirror_values <- function(x, flipped = Matrix::t(x)) {
  offsets <- nrow(x) * (seq_len(ncol(x)) - 1)
  place <- function(m) m@i + rep.int(offsets, diff(m@p))
  wanted <- place(x)
  stored <- place(flipped)
  nearest <- findInterval(wanted, stored)
  nearest[nearest == 0L] <- 1L
  found <- which(stored[nearest] == wanted)
  values <- numeric(length(wanted))
  values[found] <- flipped@x[nearest[found]]
  values
}

#' The symmetric matrix that holds each stored cell on both sides
#'
#' @param x A square `dgCMatrix` that stores each pair at most once.
#' @noRd
mirror_cells <- function(x) {
  if (!Matrix::isTriangular(x, upper = TRUE)) {
    row <- x@i + 1L
    column <- cell_columns(x)
    x <- from_triplets(pmin(row, column), pmax(row, column), x@x, x@Dim)
  }
  methods::as(Matrix::forceSymmetric(x, "U"), "generalMatrix")
}

#' Bind sparse columns into a matrix
#'
#' @param pieces List. Each has `i` (rows from 0), `x` and `counts` (how many
#'   cells each of its columns stores).
#' @param n Number of rows.
#' @noRd
bind_pieces <- function(pieces, n) {
  gather <- function(name) unlist(lapply(pieces, `[[`, name), use.names = FALSE)
  counts <- gather("counts")
  new_sparse(
    as.integer(gather("i")), c(0L, cumsum(counts)), as.double(gather("x")),
    c(n, length(counts))
  )
}

#' One column of numbers as a piece for `bind_pieces()`
#'
#' @param values Numeric or logical vector.
#' @noRd
number_piece <- function(values) {
  stored <- which(is.na(values) | values != 0)
  values <- as.double(values[stored])
  values[is.na(values)] <- NA_real_
  list(i = stored - 1L, x = values, counts = length(stored))
}

#' One 0/1 column per level as a piece for `bind_pieces()`
#'
#' @param codes Integer vector. Each row's level; `NA` is missing in them all.
#' @param n_levels Number.
#' @noRd
level_piece <- function(codes, n_levels) {
  unknown <- which(is.na(codes))
  known <- which(!is.na(codes))
  n_missing <- as.double(length(unknown)) * n_levels
  check_size(
    3 * n_missing, "The missing cells of a column with many levels",
    "Merge its rare levels, or leave the column out."
  )
  x <- from_triplets(
    c(known, rep.int(unknown, n_levels)),
    c(codes[known], rep(seq_len(n_levels), each = length(unknown))),
    rep(c(1, NA), c(length(known), n_missing)), c(length(codes), n_levels)
  )
  list(i = x@i, x = x@x, counts = diff(x@p))
}
