# Questions that the rest of the package asks of the data object. `what` is
# always the name of one of its blocks.

node_types <- c("persons", "attributes")

#' The names of the data's blocks
#'
#' @param data List. The data object.
#' @param kind Character vector. Only `"network"`s, or only `"attributes"`?
#' @noRd
blocks_of <- function(data, kind = c("network", "attributes")) {
  names(Filter(function(block) block$kind %in% kind, data$blocks))
}

#' Is a block a network?
#'
#' @param block List. A block of the data object.
#' @noRd
is_network <- function(block) {
  block$kind == "network"
}

#' The names of the nodes of a type, or of a block's columns
#'
#' @param data List. The data object.
#' @param type String: `"persons"`, `"attributes"`, `"groups"`, or the name of a
#'   network.
#' @noRd
node_names <- function(data, type) {
  switch(type,
    attributes = data$blocks$attributes$columns$name,
    groups = levels(data$groups),
    data$persons
  )
}

#' The `family`, `center` and `scale` of a block's columns
#'
#' A network has one of each for all its columns.
#'
#' @param block List. A block of the data object.
#' @noRd
column_scaling <- function(block) {
  block$columns %||% block
}

#' The question that each attribute belongs to
#'
#' The levels of a categorical question are one; any other attribute is its own.
#'
#' @param columns Data frame. The attribute block's.
#' @return An integer vector that counts from 1.
#' @noRd
column_questions <- function(columns) {
  cumsum(!(family_is(columns$family, "shares") & duplicated(columns$source)))
}

#' The number of a block's stored cells that are missing
#'
#' @param block List. A block of the data object.
#' @noRd
missing_count <- function(block) {
  if (anyNA(block$cells$x)) sum(is.na(block$cells$x)) else 0
}

#' The number of a network's cells that are neither zero nor missing
#'
#' @param network List. A network block.
#' @return A number, in which an undirected pair counts once.
#' @noRd
tie_count <- function(network) {
  (length(network$cells$x) - missing_count(network)) / (2 - network$directed)
}

#' The number of observed cells, counting both cells of an undirected pair
#'
#' @param data List. The data object.
#' @param what String. A block's name.
#' @noRd
observed_count <- function(data, what) {
  sum(region_counts(data, what, "columns")) - missing_count(data$blocks[[what]])
}

#' The values of some cells, with NA where nothing was observed
#'
#' @param data List. The data object.
#' @param what String. A block's name.
#' @param rows,columns Integer vectors, with an entry for each cell.
#' @noRd
observed_values <- function(data, what, rows, columns) {
  values <- stored_values(data$blocks[[what]]$cells, rows, columns)
  replace(values, !in_region(data, what, rows, columns), NA)
}

#' Which of some cells were observed?
#'
#' @param data List. The data object.
#' @param what String. A block's name.
#' @param rows,columns Integer vectors, with an entry for each cell.
#' @noRd
is_observed <- function(data, what, rows, columns) {
  if (anyNA(data$blocks[[what]]$cells$x)) {
    return(!is.na(observed_values(data, what, rows, columns)))
  }
  in_region(data, what, rows, columns)
}

#' Where a node's cells are: in its column and, for a directed tie, its row
#'
#' @param block List. A block of the data object.
#' @noRd
node_sides <- function(block) {
  c("columns", if (isTRUE(block$directed)) "rows")
}

#' The sum and the number of the observed cells of each node
#'
#' @param data List. The data object.
#' @param what String. A block's name: a network's for persons, or
#'   `"attributes"`.
#' @param sides Character vector: sum the `"columns"`, the `"rows"` or both?
#' @return A list of vectors `total` and `known`.
#' @noRd
node_totals <- function(data, what, sides = node_sides(data$blocks[[what]])) {
  values <- cells_matrix(data$blocks[[what]]$cells)
  by_side <- list(columns = Matrix::colSums, rows = Matrix::rowSums)[sides]
  sums <- function(x) Reduce(`+`, lapply(by_side, function(f) f(x, TRUE)))
  known <- Reduce(`+`, lapply(sides, region_counts, data = data, what = what))
  if (anyNA(values@x)) {
    known <- known - sums(is.na(values))
  }
  list(total = sums(values), known = known)
}

#' The mean of each node's observed cells, or `NaN` if it has none
#'
#' @param data List. The data object.
#' @param what String. A block's name.
#' @noRd
node_means <- function(data, what) {
  totals <- node_totals(data, what)
  totals$total / totals$known
}

#' The values of a covariate of the ties
#'
#' @param covariate List. One of the data object's covariates.
#' @param rows,columns Integer vectors, with an entry for each tie.
#' @noRd
covariate_values <- function(covariate, rows, columns) {
  x <- covariate$values
  switch(covariate$type,
    match = as.numeric(x[rows] == x[columns]),
    absdiff = abs(x[rows] - x[columns]),
    both = x[rows] + x[columns],
    sender = x[rows],
    receiver = x[columns],
    cells = stored_values(covariate$cells, rows, columns)
  )
}

#' Which of the covariates enter a network
#'
#' A relation that is itself a covariate is explained by no other relation.
#' Otherwise two of them could each explain the other, which is no distribution.
#'
#' @param data List. The data object.
#' @param what String. The network's name.
#' @return A logical vector.
#' @noRd
covariates_enter <- function(data, what) {
  blocks <- lapply(data$covariates, `[[`, "block")
  lengths(blocks) == 0 | !what %in% unlist(blocks)
}
