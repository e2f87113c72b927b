# Lists of ties, from an edge list or a graph: their loops and repeats.

#' The ties of an edge list
#'
#' @param table List, from `as_table()`.
#' @inheritParams read_ties
#' @noRd
edge_ties <- function(table, family, weight, arg) {
  headers <- names(table$columns)
  headed <- length(headers) > 2 && !all(is_placeholder(headers))
  if (headed && is_row_count(table$columns[[1]], headers[[1]])) {
    table$columns <- table$columns[-1]
  }
  ends <- find_ends(table, weight, arg)
  empty <- empty_rows(table)
  rows <- seq_len(table$n)
  if (length(empty) > 0) rows <- rows[-empty]
  table <- drop_rows(table, empty, arg)
  edges <- index_ids(table$columns[[ends[[1]]]], table$columns[[ends[[2]]]])
  if (anyNA(edges$from) || anyNA(edges$to)) {
    rows <- rows[is.na(edges$from) | is.na(edges$to)]
    abort_aplsm("missing_id", c(
      "{.arg {arg}} has {count_of(length(rows), 'tie')} with a missing end, in
       {if (length(rows) == 1) 'row' else 'rows'} {some(rows)}.",
      i = "Remove those rows. A person with no ties needs only a row in
           {.arg attributes}."
    ))
  }
  check_edge_header(names(table$columns)[ends], edges, arg)
  edges$n <- length(edges$ids)
  if (arg == "network") inform_two_modes(edges)
  edges$value <- tie_values(table$columns[-ends], family, weight, edges)
  c(list(ids = edges$ids, form = "list"), listed_ties(edges, family))
}

#' Point out an edge list whose two columns hold different kinds of thing
#'
#' @inheritParams tie_values
#' @noRd
inform_two_modes <- function(edges) {
  both <- tabulate(edges$from, edges$n) > 0 & tabulate(edges$to, edges$n) > 0
  if (length(edges$from) >= 10 && !any(both)) {
    inform_aplsm("two_mode", c(
      "No id stands in both columns of the edge list. All are read as persons.",
      i = "If one column holds events or attributes, pass {.fn table} of the two
           to {.fn blsm}."
    ))
  }
}

#' The matrix of a list of ties
#'
#' @param edges List, as for `tie_values()`, with the `value` of each tie.
#' @param family String.
#' @return The fields `matrix`, `listed` and `events` of the ties.
#' @noRd
listed_ties <- function(edges, family) {
  loops <- which(edges$from == edges$to)
  if (length(loops) > 0) {
    inform_loops(length(loops) - sum(edges$value[loops] %in% c(0, NA)))
    for (name in c("from", "to", "value")) {
      edges[[name]] <- edges[[name]][-loops]
    }
  }
  x <- tie_matrix(edges, c(edges$n, edges$n), family)
  listed <- TRUE
  if (any(x@x == 0, na.rm = TRUE)) {
    # A zero that faces a stored cell shows that both ways are spelt out.
    listed <- !any(mirror_values(with_values(x, x@x %in% 0)) == 1)
    x <- drop_zeros(x)
  }
  events <- is.null(edges$value) && family != "binary"
  list(matrix = x, listed = listed, events = events)
}

#' The matrix of a list of cells, with each repeated one merged
#'
#' Counts add up. Other repeats must agree, and are dropped.
#'
#' @inheritParams listed_ties
#' @param dim Two numbers.
#' @noRd
tie_matrix <- function(edges, dim, family) {
  value <- edges$value
  if (is.null(value)) value <- rep(1, length(edges$from))
  if (anyNA(value)) value[is.na(value)] <- NA_real_
  if (!only_ones(value)) check_tie_values(value[value != 0], family)
  x <- from_triplets(edges$from, edges$to, value, dim)
  n_repeats <- length(value) - length(x@x)
  if (n_repeats == 0) {
    return(x)
  }
  if (family %in% c("poisson", "zip")) {
    inform_aplsm(
      "repeated_ties",
      "Added {count_of(n_repeats, 'repeated tie')} to the count of the pair."
    )
    return(x)
  }
  if (is.null(edges$value)) {
    inform_repeats(n_repeats)
    return(with_values(x, rep(1, length(x@x))))
  }
  keep <- agreeing_rows(edges, dim)
  inform_repeats(n_repeats)
  from_triplets(edges$from[keep], edges$to[keep], value[keep], dim)
}

#' One row for each pair, with its known value; an error if the rows disagree
#'
#' @inheritParams tie_matrix
#' @noRd
agreeing_rows <- function(edges, dim) {
  pair <- edges$from + as.double(dim[[1]]) * edges$to
  rows <- order(pair, edges$value)
  again <- c(FALSE, diff(pair[rows]) == 0)
  clash <- rows[which(again & c(0, diff(edges$value[rows])) != 0)]
  if (length(clash) > 0) {
    ends <- c(edges$from[[clash[[1]]]], edges$to[[clash[[1]]]])
    if (!is.null(edges$ids)) ends <- edges$ids[ends]
    abort_aplsm("conflicting_ties", c(
      "Some pairs are listed with different values, such as {some(ends)}.",
      i = "Combine the rows of each pair, as with {.fn aggregate}."
    ))
  }
  rows[!again]
}

#' Say how many repeated ties were dropped
#'
#' @param n Number.
#' @noRd
inform_repeats <- function(n) {
  if (n > 0) {
    inform_aplsm("repeated_ties", "Dropped {count_of(n, 'repeated tie')}.")
  }
}
