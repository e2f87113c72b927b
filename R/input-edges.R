# Lists of ties, from an edge list or a graph: their values, loops and repeats.

#' The ties of an edge list
#'
#' @param table List, from `as_table()`.
#' @inheritParams read_ties
#' @noRd
edge_ties <- function(table, family, weight, arg) {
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
  check_edge_header(names(table$columns)[ends], edges$ids, arg)
  edges$n <- length(edges$ids)
  extra <- table$columns[-ends]
  if (table$n > 0) {
    counts <- vapply(seq_along(extra), function(k) {
      is_row_count(extra[[k]], names(extra)[[k]])
    }, NA)
    extra <- extra[!counts | names(extra) %in% weight]
  }
  edges$value <- tie_values(extra, family, weight, edges)
  c(list(ids = edges$ids, form = "list"), listed_ties(edges, family))
}

#' Does a header say that its column holds the value of each tie?
#'
#' @param x Character vector.
#' @noRd
is_weight_header <- function(x) {
  header_key(x) %in% c(
    "weight", "weights", "w", "value", "tie", "tied", "freq", "frequency",
    "count", "n", "strength", "x"
  )
}

#' The value of each listed tie, or `NULL` when each row is simply a tie
#'
#' @param extra Named list. The other columns, or the edge attributes.
#' @param edges List: `from` and `to` (integer vectors), `n` (the number of
#'   persons) and `ids`.
#' @inheritParams read_ties
#' @noRd
tie_values <- function(extra, family, weight, edges) {
  if (!is.null(weight) && !weight %in% names(extra)) {
    abort_aplsm("weight", c(
      "There is no weight column or edge attribute {some(weight)}.",
      i = if (length(extra) > 0) "There is {some(names(extra), 10)}."
    ))
  }
  numbers <- lapply(extra, as_weights)
  usable <- !vapply(numbers, is.null, NA)
  wanted <- weight
  if (is.null(weight) && family != "binary") {
    wanted <- names(extra)[is_weight_header(names(extra))]
  }
  check_weights(extra[names(extra) %in% wanted & !usable])
  numbers <- numbers[usable]
  if (!is.null(weight)) {
    return(numbers[[weight]])
  }
  numbers <- numbers[vapply(numbers, function(x) !all(is.na(x)), NA)]
  if (family == "binary") {
    return(binary_values(numbers, edges))
  }
  find_weights(numbers, family, length(edges$from))
}

#' A column as numbers, or `NULL` if it holds anything else
#'
#' @param x Any vector.
#' @noRd
as_weights <- function(x) {
  if (is.numeric(x) || is.logical(x)) {
    return(bare_numbers(x))
  }
  if (!is_text(x) || anyNA(parse_ties(setdiff(first_values(x), "NA")))) {
    return(NULL)
  }
  text <- as_ids(x)
  values <- parse_ties(text)
  if (all(text[is.na(values)] %in% c("NA", NA))) values
}

#' Refuse weights that are not numbers
#'
#' @param columns Named list. Such columns, if there are any.
#' @noRd
check_weights <- function(columns) {
  if (length(columns) > 0) {
    text <- unique(as_ids(columns[[1]]))
    abort_aplsm("weight", c(
      "The weights in {name_columns(names(columns)[[1]])} must be numbers, not
       {some(text[is.na(parse_ties(text)) & !is.na(text)])}.",
      i = "If they have decimal commas, read the file with {.code dec = \",\"}."
    ))
  }
}

#' The weights of a weighted network whose `weight` is not stated
#'
#' @param numbers Named list of double vectors. The numeric columns.
#' @param family String.
#' @param n_ties Number.
#' @noRd
find_weights <- function(numbers, family, n_ties) {
  for (choice in list(
    numbers[header_key(names(numbers)) == "weight"],
    numbers[is_weight_header(names(numbers))]
  )) {
    if (length(choice) == 1) {
      return(choice[[1]])
    }
  }
  if (length(numbers) == 1) {
    inform_aplsm("weight", "The weights are {name_columns(names(numbers))}.")
    return(numbers[[1]])
  }
  if (length(numbers) > 1 || (family == "gaussian" && n_ties > 0)) {
    abort_aplsm("weight", c(
      "Cannot tell where the weights of this {family} network are.",
      i = if (length(numbers) > 1) "Set {.arg weight} to one of
        {some(names(numbers), 10)}.",
      i = if (length(numbers) == 0) "Add a numeric column {.field weight}."
    ))
  }
  NULL
}

#' The values of a binary network whose `weight` is not stated
#'
#' A row with the weight 0 is no tie: lists of all pairs are written that way.
#'
#' @inheritParams find_weights
#' @inheritParams tie_values
#' @noRd
binary_values <- function(numbers, edges) {
  numbers <- numbers[!vapply(numbers, function(x) isTRUE(all(x == 1)), NA)]
  flags <- vapply(numbers, function(x) all(x == 0 | x == 1, na.rm = TRUE), NA)
  zeros <- vapply(numbers, function(x) any(x == 0, na.rm = TRUE), NA)
  used <- which(is_weight_header(names(numbers)) & (flags | zeros))[1]
  if (is.na(used) && any(zeros) && lists_all_pairs(edges)) {
    abort_aplsm("weight", c(
      "The edge list has a row for every pair, so it does not say who is tied.",
      i = "Set {.arg weight} to the column that does:
           {some(names(numbers)[zeros])}."
    ))
  }
  unused <- names(numbers)[!(seq_along(numbers) %in% used & flags)]
  if (length(unused) > 0) {
    inform_aplsm("unused_weight", c(
      "The network is read as binary, without the weights in
       {name_columns(unused)}.",
      i = "To use them, set {.arg weight} and {.arg network_family}, or
           {.arg family} for a two-mode graph."
    ))
  }
  if (is.na(used)) {
    return(NULL)
  }
  inform_aplsm("weight", "In {name_columns(names(numbers)[used])}, 0 is read as
    no tie and {.code NA} as unknown.")
  as.double(numbers[[used]] != 0)
}

#' Does an edge list have a row for every pair of more than a few persons?
#'
#' @inheritParams tie_values
#' @noRd
lists_all_pairs <- function(edges) {
  n_pairs <- choose(edges$n, 2)
  if (edges$n < 4 || length(edges$from) < n_pairs) {
    return(FALSE)
  }
  pairs <- pmin(edges$from, edges$to) + pmax(edges$from, edges$to) * 2^26
  length(unique(pairs[edges$from != edges$to])) == n_pairs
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
    for (name in c("from", "to", "value")) edges[[name]] <- edges[[name]][-loops]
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
