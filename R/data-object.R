# The data object is what the input layer hands to everything else. It is plain
# R data, because it is saved inside every fit.
#
# persons     Character vector of N unique ids, in UTF-8.
# blocks      Named list of blocks: first the networks, then "attributes". One
#             network is named "network", and several "network.<relation>".
# groups      NULL, or a factor of several levels with an entry for each person.
#             Pairs from two groups were not observed, and have no stored cells.
# covariates  NULL, or a list with an entry for each coefficient of the ties:
#   name        String, as in ergm: "nodematch.office", "nodefactor.sex.male".
#   type        String. The covariate of the tie from i to j, with x = values:
#               "match" is x[i] == x[j], "absdiff" |x[i] - x[j]|, "both"
#               x[i] + x[j], "sender" x[i], "receiver" x[j], and "cells"
#               cells[i, j].
#   values      Numeric vector with an entry for each person, and no NA.
#   cells       N x N cells, instead of `values`. They are NA only where no tie
#               was observed.
#   block       String, only when the cells are a relation's: its block.
# mutual      NULL, or a logical: did the user add or remove reciprocity?
# lookup      NULL, or the input layer's own record, to read new persons the
#             same way: the columns of `groups` and `relation`, whether ids are
#             `keyed` by their group, and the covariates' `terms`.
#
# A block is a table with a row for each person. Every block has:
#   kind        String: "network" or "attributes".
#   cells       Its stored cells. Any other cell of its observed region is 0.
#   absent      Integer vector: persons with no known cell in it, as row or as
#               column. They are outside the region, and have no stored cells.
# A network has an empty diagonal, is symmetric when undirected, and also has:
#   silent      Integer vector: non-respondents, whose row is unknown though
#               others could name them. None is also absent. When undirected,
#               only a pair of two of them is unknown. Such cells are outside
#               the region too.
#   family      String.
#   center, scale
#               Numbers: the model describes (value - center) / scale. They are
#               0 and 1 unless the family is gaussian and standardised.
#   directed    Logical.
#   assumed     Logical: was `directed` inferred rather than stated?
#   weight      String, only when the user named the weights' column.
#   relation    String, only when the user named the relation.
# The attributes also have:
#   columns     Data frame with a row for each attribute: name (unique), source
#               (the user's column), family, center, scale, and the list column
#               `values`: an ordinal attribute's possible values in rising
#               order, else NULL. A categorical question is a run of 0/1
#               attributes with one source, which are missing together.
#   reading     Data frame with a row for each of the user's columns: column,
#               read_as (plain words), missing (a count).
#   coding      The input layer's own record, to read new rows the same way.
#
# "Cells" are a compressed sparse column matrix as a plain list (i, p, x, dim).
# Values are on the user's scale. A missing cell inside the region is stored as
# NA.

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

#' Some of the stored cells, by their places in the storage
#'
#' @param cells List, from `as_cells()`.
#' @param places Integer vector. Places in `cells$x`.
#' @noRd
stored_cells <- function(cells, places) {
  data.frame(
    row = cells$i[places] + 1L,
    column = findInterval(places - 1, cells$p),
    value = cells$x[places]
  )
}

#' The values of some cells, with 0 for those that are not stored
#'
#' @param cells List, from `as_cells()`.
#' @param rows,columns Integer vectors, with an entry for each cell.
#' @noRd
stored_values <- function(cells, rows, columns) {
  # A binary search within each cell's column, for all cells at once.
  low <- cells$p[columns] + 1
  end <- cells$p[columns + 1L] + 1
  high <- end
  while (length(open <- which(low < high)) > 0) {
    middle <- (low[open] + high[open]) %/% 2
    before <- cells$i[middle] + 1L < rows[open]
    low[open[before]] <- middle[before] + 1
    high[open[!before]] <- middle[!before]
  }
  stored <- which(low < end & cells$i[low] + 1L == rows)
  replace(numeric(length(rows)), stored, cells$x[low[stored]])
}
