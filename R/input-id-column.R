# Finding the ids of an attribute table: a column, the row names, or none.

#' Does a header say that its column identifies persons?
#'
#' @param x Character vector.
#' @noRd
is_id_header <- function(x) {
  who <- paste0(
    "person|node|vertex|actor|respondent|resp|participant|subject|student|",
    "pupil|user|member|employee|ego|case|record|response"
  )
  pattern <- sprintf(
    "^((%s|u)?(id|ids|identifier)|(%s)?names?|(%s)(no|nr|number)|%s)$",
    who, who, who, "person|node|vertex|actor|respondent|participant|ego"
  )
  grepl(pattern, header_key(x), perl = TRUE)
}

#' Is a column the row numbers that `write.csv()` adds, with no header?
#'
#' @param x Any vector.
#' @param header String.
#' @noRd
is_row_count <- function(x, header) {
  if (!is_corner(header) || !is.numeric(x) || length(x) < 3) {
    return(FALSE)
  }
  x <- bare_ids(x)
  is.integer(x) && !anyNA(x) && anyDuplicated(x) == 0 &&
    (header != "V1" || identical(x, seq_along(x)))
}

#' Is a header what readers put over row names that were saved as a column?
#'
#' @param x Character vector.
#' @noRd
is_corner <- function(x) {
  x %in% c("", "X", "...1", "V1", "Unnamed: 0", "Unnamed..0", "rowname", "rn")
}

#' Take a source's ids from one of its columns
#'
#' @inheritParams source_headers
#' @param id String. The column.
#' @param arg String. The argument's name.
#' @noRd
use_id <- function(source, id, arg = "attributes") {
  headers <- source_headers(source)
  k <- match(id, headers)
  if (is.na(k)) {
    abort_aplsm("id_column", c(
      "{.arg id} is {some(id)}, but {.arg {arg}} has no such column.",
      i = "The columns are {some(headers, 15)}."
    ))
  }
  if (is.null(source$matrix)) {
    empty <- if (!isTRUE(source$own)) empty_rows(source)
    source <- drop_rows(source, empty, arg)
    values <- source$columns[[k]]
    source$columns <- source$columns[-k]
  } else {
    values <- source$matrix[, k]
    source$matrix <- source$matrix[, -k, drop = FALSE]
    source$headers <- headers[-k]
  }
  check_id_digits(values)
  source$ids <- check_ids(
    as_ids(values), paste0(name_columns(id), " of `", arg, "`"),
    "If each row pairs a person with one attribute, pass {.fn table} of the two
     columns, or a sparse matrix. If the ids are elsewhere, set {.arg id}; if
     this column is an attribute, name it in {.arg family}."
  )
  source$id_column <- id
  source$weak <- FALSE
  check_total_row(source$ids, arg)
  source
}

#' Take a source's ids from its row names, if it has any
#'
#' @inheritParams use_id
#' @noRd
use_row_ids <- function(source, arg = "attributes") {
  where <- paste0("the row names of `", arg, "`")
  source$ids <- check_ids(source$row_ids, where)
  if (!isTRUE(source$own)) check_total_row(as.character(source$ids), arg)
  source
}

#' Find the ids of a source
#'
#' @inheritParams use_id
#' @param id `NULL` or a string. The column that the user names.
#' @param ties `NULL`, or a list from `read_ties()`.
#' @noRd
identify_rows <- function(source, id, ties, arg = "attributes") {
  if (is.null(id) && is.null(source$matrix)) {
    id <- find_id_column(source, ties)
    if (!is.null(id) && !is_id_header(id) && !is_corner(id)) {
      inform_aplsm("id_column", "The persons' ids are {name_columns(id)}.")
    }
  }
  if (!is.null(id)) {
    return(use_id(source, id, arg))
  }
  if (is.null(source$row_ids) || source$weak) check_unnamed_rows(source)
  use_row_ids(source, arg)
}

#' Look for signs that a table with no ids is not one row per person
#'
#' @inheritParams source_headers
#' @noRd
check_unnamed_rows <- function(source) {
  headers <- names(source$columns)
  if (all(c("from", "to") %in% header_key(headers))) {
    abort_aplsm("input_form", c(
      "{.arg attributes} looks like an edge list, not a row for each person.",
      i = "If it pairs persons with attributes, pass {.fn table} of its two
           columns. If it is the network, pass it as {.arg network}."
    ))
  }
  x <- if (length(headers) > 0) bare_ids(source$columns[[1]])
  rising <- is.integer(x) && isFALSE(is.unsorted(x, strictly = TRUE))
  settled <- is_corner(headers[1]) | headers[1] %in% source$stated
  if (all(rising, length(x) >= 8, !settled)) {
    inform_aplsm("id_column", c(
      "Read {name_columns(headers[[1]])} as an attribute, though it rises from
       row to row as ids do.",
      i = "If it holds the persons' ids, name it in {.arg id}."
    ))
  }
}

#' How much each column looks like ids, on its own
#'
#' @param table List, from `as_table()`.
#' @return Integers: 4 for a header such as "id", 3 for one such as "name", 2
#'   for saved row names, 1 for another column of distinct values, and else 0.
#' @noRd
id_ranks <- function(table) {
  headers <- names(table$columns)
  claimed <- is_id_header(headers) * (4L - grepl("name", tolower(headers)))
  ranks <- mapply(id_rank, table$columns, claimed, USE.NAMES = FALSE)
  as.integer(ranks) + (ranks == 1 & is_corner(headers))
}

#' The rank of one column; see `id_ranks()`
#'
#' @param x Any vector.
#' @param claimed Integer. The rank that its header claims, or 0.
#' @noRd
id_rank <- function(x, claimed) {
  if (!is_text(x) && !is.numeric(x)) {
    return(0L)
  }
  top <- bare_ids(take(x, seq_len(min(length(x), 1000))))
  top <- top[!is_blank(top)]
  answers <- all(tolower(as_ids(unique(top))) %in% answer_words)
  if (answers && !identical(top, 1L)) {
    return(0L)
  }
  if (claimed > 0) {
    return(claimed)
  }
  # A few repeats do not rule text out: they are a fault to report.
  share <- length(unique(top)) / length(top)
  if (is.character(top)) {
    return(as.integer(share > 0.8))
  }
  as.integer(share == 1 && all(top == round(top)))
}

#' The column that holds a table's ids, or `NULL`
#'
#' @inheritParams id_ranks
#' @inheritParams identify_rows
#' @noRd
find_id_column <- function(table, ties) {
  ranks <- id_ranks(table)
  ranks[names(table$columns) %in% table$stated] <- 0L
  found <- if (length(ties$ids) > 0) matching_id_column(table, ranks, ties)
  if (!is.null(found)) {
    return(if (!is.na(found)) found)
  }
  named_rows <- !is.null(table$row_ids) && !table$weak
  if (any(ranks > if (named_rows) 3 else 0)) {
    evident_id_column(table, ranks)
  }
}

#' The column that is plainly a table's ids, whatever the network's are
#'
#' @inheritParams matching_id_column
#' @noRd
evident_id_column <- function(table, ranks) {
  headers <- names(table$columns)
  if (max(ranks) > 2) {
    return(headers[[which.max(ranks)]])
  }
  x <- table$columns[[1]]
  found <- if (is_text(x)) {
    anyNA(parse_ties(first_values(x))) & (ranks[[1]] == 2 | table$n >= 5)
  } else {
    is_row_count(x, headers[[1]]) && !identical(bare_ids(x), seq_along(x))
  }
  if (found && ranks[[1]] > 0) headers[[1]]
}

#' The column whose values are a network's ids
#'
#' @inheritParams find_id_column
#' @param ranks Integer vector, from `id_ranks()`.
#' @return The header, `NA` for the row names, or `NULL` if nothing matches.
#' @noRd
matching_id_column <- function(table, ranks, ties) {
  columns <- table$columns[ranks > 0]
  headers <- names(columns)
  ranks <- ranks[ranks > 0]
  if (!is.null(table$row_ids)) {
    columns <- c(columns, list(table$row_ids))
    headers <- c(headers, NA)
    ranks <- c(ranks, if (table$weak) 0.5 else 2.5)
  }
  places <- lapply(columns, function(x) locate_persons(ties, as_ids(x)))
  found <- vapply(places, function(x) sum(!is.na(x)), 0)
  # Ages and scores overlap with numbered persons by chance.
  chance <- ranks == 1 & vapply(columns, is.numeric, NA)
  enough <- 0.9 * min(length(ties$ids), table$n)
  found[chance & (found < enough | isTRUE(ties$weak))] <- 0
  # Row numbers match any numbered persons, so real ids that match come first.
  found[ranks < 2.5 & found < 2 * max(found[ranks > 2], 0)] <- 0
  if (all(found == 0)) {
    return(NULL)
  }
  best <- which(found >= 0.9 * max(found))
  ranks[ranks == 2] <- 1
  best <- rev(best[ranks[best] == max(ranks[best])])
  if (length(unique(places[best])) > 1) {
    abort_aplsm("id_column", c(
      "The ids of the network match {name_columns(rev(headers[best]))} alike.",
      i = "Name the right one in {.arg id}."
    ))
  }
  best <- best[[1]]
  if (chance[[best]]) check_not_ranking(table, headers[[best]])
  headers[[best]]
}

#' Refuse to take for ids what may as well be a ranking of the rows
#'
#' @inheritParams id_ranks
#' @param header String. A numeric column whose header says nothing.
#' @noRd
check_not_ranking <- function(table, header) {
  rows <- as_row_numbers(as_ids(table$columns[[header]]), table$n)
  if (header != names(table$columns)[[1]] && is.unsorted(rows)) {
    abort_aplsm("id_column", c(
      "Cannot tell whether {name_columns(header)} holds ids or a ranking.",
      i = "If ids, name it in {.arg id}. If not, give it a {.arg family}, or add
           a column {.field id}."
    ))
  }
}
