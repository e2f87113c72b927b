# The data object is what the input layer hands to everything else. It is plain
# R data, because it is saved inside every fit.
#
# persons     Character vector of N unique ids, in UTF-8.
# network     NULL, or a list:
#   cells       N x N cells with an empty diagonal; symmetric when undirected.
#   absent      Integer vector: persons none of whose ties, sent or received,
#               are known. They have no stored cells.
#   family      String.
#   center, scale
#               Numbers: the model describes (value - center) / scale. They are
#               0 and 1 unless the family is gaussian and standardised.
#   directed    Logical.
#   assumed     Logical: was `directed` inferred rather than stated?
#   weight      String, only when the user named the weights' column.
# attributes  NULL, or a list:
#   cells       N x M cells.
#   absent      Integer vector: persons with no known attribute. They have no
#               stored cells.
#   columns     Data frame with a row for each attribute: name (unique), source
#               (the user's column), family, center, scale.
#   reading     Data frame with a row for each of the user's columns: column,
#               read_as (plain words), missing (a count).
#   coding      The input layer's own record, to read new rows the same way.
#
# "Cells" are a compressed sparse column matrix as a plain list (i, p, x, dim).
# Values are on the user's scale. NA is stored; an unstored cell is a zero.

#' Store a sparse matrix as plain data, without copying its values
#'
#' @param x A `dgCMatrix` with no stored zeros.
#' @noRd
as_cells <- function(x) {
  list(i = x@i, p = x@p, x = x@x, dim = x@Dim)
}

#' The `dgCMatrix` of some cells
#'
#' @param cells List, from `as_cells()`.
#' @param dimnames List of two character vectors or `NULL`s.
#' @importClassesFrom Matrix dgCMatrix
#' @noRd
cells_matrix <- function(cells, dimnames = list(NULL, NULL)) {
  methods::new(
    "dgCMatrix",
    i = cells$i, p = cells$p, x = cells$x, Dim = cells$dim, Dimnames = dimnames
  )
}

#' The row, column and value of each stored cell
#'
#' @param cells List, from `as_cells()`.
#' @noRd
cells_triplets <- function(cells) {
  list(
    row = cells$i + 1L,
    column = rep.int(seq_len(cells$dim[[2]]), diff(cells$p)),
    value = cells$x
  )
}
