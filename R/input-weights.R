# Which column of an edge list, or which edge attribute, holds the ties' values.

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
    text <- text[is.na(parse_ties(text)) & !is.na(text)]
    abort_aplsm("weight", c(
      "The weights in {name_columns(names(columns)[[1]])} must be numbers, not
       {some(text)}.",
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
