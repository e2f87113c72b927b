# Recognising an edge list, and which of its columns are the two ends of a tie.

end_headers <- matrix(ncol = 2, byrow = TRUE, c(
  "from", "to", "source", "target", "sender", "receiver", "sender", "recipient",
  "ego", "alter", "src", "dst", "tail", "head", "origin", "destination",
  "nominator", "nominee", "actor", "partner", "i", "j", "var1", "var2",
  "node1", "node2", "person1", "person2", "1", "2"
))

#' The two columns whose headers name the ends of a tie, or `NULL`
#'
#' @param headers Character vector, or `NULL`.
#' @noRd
named_ends <- function(headers) {
  keys <- header_key(utils::head(headers, 200))
  # "1" and "2" stand for "id1" and "id2" only: bare numbers head a matrix.
  keys[keys %in% c("1", "2")] <- ""
  for (form in list(keys, sub("^id|(node)?id$|name$", "", keys))) {
    found <- matrix(match(end_headers, form), ncol = 2)
    row <- which(!is.na(rowSums(found)))
    if (length(row) > 0) {
      return(found[row[[1]], ])
    }
  }
  NULL
}

#' Is a network an edge list rather than an adjacency matrix?
#'
#' @param x A matrix, or a list from `as_table()`.
#' @noRd
is_edge_table <- function(x) {
  if (is_any_matrix(x)) {
    return(FALSE)
  }
  ends <- named_ends(names(x$columns))
  if (!is.null(ends)) {
    # Persons may be called "i" and "j", or "source" and "target".
    return(!names_own_rows(x) && !all_zero_or_one(x$columns[ends], 2))
  }
  width <- sum(!empty_columns(x))
  if (x$n > 1000 && width < 100) {
    return(!all_zero_or_one(x$columns[2], 2))
  }
  !names_own_rows(x) && !has_adjacency_cells(without_margins(x))
}

#' Do a table's headers list the ids of its rows?
#'
#' @param table List, from `as_table()`.
#' @noRd
names_own_rows <- function(table) {
  headers <- names(table$columns)
  if (table$n > 2 * length(headers) + 100) {
    return(FALSE)
  }
  lists <- function(ids) {
    ids <- ids[!is.na(ids)]
    found <- match_headers(headers, ids)
    length(ids) > 1 && all(seq_along(ids) %in% found)
  }
  (!table$weak && lists(as.character(table$row_ids))) ||
    (length(headers) > 2 && lists(as_ids(table$columns[[1]])))
}

#' Do the cells of a table look like values of ties rather than like ids?
#'
#' @inheritParams names_own_rows
#' @noRd
has_adjacency_cells <- function(table) {
  width <- length(table$columns)
  if (width < 2 || table$n == 0) {
    return(FALSE)
  }
  body <- table$columns[-1]
  if (all_zero_or_one(body, 2) || all_zero_or_one(table$columns, 1)) {
    return(TRUE)
  }
  n_rows <- c(table$n, table$n - length(empty_rows(table)))
  square <- (width - has_row_labels(table)) %in% n_rows
  numeric <- function(x) {
    !is_text(x) || sum(is.na(parse_ties(first_values(x)))) <= 1
  }
  square && all(vapply(body, numeric, NA)) &&
    (width > 3 || has_empty_diagonal(table))
}

#' Is the diagonal of a small square table blank or zero?
#'
#' @inheritParams names_own_rows
#' @noRd
has_empty_diagonal <- function(table) {
  body <- utils::tail(table$columns, table$n)
  diagonal <- unlist(Map(function(x, k) as_ids(x)[k], body, seq_along(body)))
  all(diagonal %in% c("0", NA))
}

#' Do columns hold nothing but 0, 1 and `NA`, in more than a few rows?
#'
#' @param columns List of vectors.
#' @param rows Number. There must be more rows than this.
#' @noRd
all_zero_or_one <- function(columns, rows) {
  for (x in columns) {
    top <- as_ids(take(x, seq_len(min(length(x), 1000))))
    if (length(x) <= rows || !all(top %in% c(0, 1, TRUE, FALSE, NA))) {
      return(FALSE)
    }
  }
  any(vapply(columns, function(x) !all(is_blank(x)), NA))
}

#' The columns of an edge list that hold the two ends of each tie
#'
#' @inheritParams names_own_rows
#' @param weight `NULL` or a string. A column that is not an end.
#' @param arg String. The argument's name.
#' @noRd
find_ends <- function(table, weight, arg) {
  headers <- names(table$columns)
  ends <- named_ends(headers)
  if (!is.null(ends)) {
    return(ends)
  }
  free <- which(!headers %in% weight & (table$n == 0 | !empty_columns(table)))
  if (length(free) > 2) free <- free[!is_weight_header(headers[free])]
  if (length(free) == 2 || has_leading_ends(table, free)) {
    return(free[1:2])
  }
  ends <- if (length(free) > 2) free[overlapping_pair(table$columns[free])]
  if (length(ends) == 0 || has_siblings(headers, ends)) {
    abort_ends(headers, arg)
  }
  inform_aplsm(
    "edge_columns", "Ties run from {name_columns(headers[ends[[1]]])} to
    {name_columns(headers[ends[[2]]])}."
  )
  ends
}

#' Is a column numbered like one of the ends, as "friend2" is like "friend1"?
#'
#' @param headers Character vector.
#' @param ends Integer vector.
#' @noRd
has_siblings <- function(headers, ends) {
  stems <- sub("[._ ]?[0-9]+$", "", headers)
  others <- stems[-ends][!is_placeholder(headers[-ends])]
  any(stems[ends] %in% others)
}

#' Is this the usual file of two ends, then a weight?
#'
#' It is if it has no header, or if the ends are its only text.
#'
#' @inheritParams names_own_rows
#' @param free Integer vector. The columns that may be ends.
#' @noRd
has_leading_ends <- function(table, free) {
  if (!identical(free, 1:3)) {
    return(FALSE)
  }
  text <- vapply(table$columns[1:3], is_text, NA, USE.NAMES = FALSE)
  all(is_placeholder(names(table$columns))) ||
    identical(text, c(TRUE, TRUE, FALSE))
}

#' Refuse an edge list whose ends cannot be told
#'
#' @param headers Character vector.
#' @inheritParams find_ends
#' @noRd
abort_ends <- function(headers, arg) {
  abort_aplsm("edge_columns", c(
    "Cannot tell which two columns of {.arg {arg}} hold the ends of each tie.
     It has {count_of(length(headers), 'column')}: {some(headers, 8)}.",
    i = "Name them {.field from} and {.field to}. If each row lists several
         nominations, reshape it to one row per tie.",
    i = "An adjacency matrix needs one row and one column for each person."
  ))
}

#' The one pair of columns that share their values, or `NULL`
#'
#' @param columns List of at least three vectors.
#' @noRd
overlapping_pair <- function(columns) {
  if (length(columns) > 50) {
    return(NULL)
  }
  values <- lapply(columns, function(x) {
    x <- bare_ids(x)
    if (is.double(x) && any(x != round(x), na.rm = TRUE)) x <- NULL
    setdiff(as_ids(unique(x)), c(NA, TRUE, FALSE))
  })
  pairs <- utils::combn(length(values), 2)
  shared <- apply(pairs, 2, function(pair) {
    both <- sum(values[[pair[[1]]]] %in% values[[pair[[2]]]])
    c(both, both / max(sum(lengths(values[pair])) - both, 1))
  })
  score <- shared[1, ] * shared[2, ]
  best <- which.max(score)
  clear <- shared[2, best] >= 0.25 && score[[best]] > 3 * max(score[-best])
  if (clear) pairs[, best]
}
