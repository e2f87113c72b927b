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
    "^((%s|p|u)?(id|ids|identifier)|(%s)?names?|(%s)(no|nr|number)|%s)$",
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
    rows <- seq_len(source$n)
    empty <- if (is.null(source$vertices)) empty_rows(source)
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
     columns, or a sparse matrix. If the ids are elsewhere, set {.arg id}."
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
  source$ids <- check_ids(source$row_ids, paste0("the row names of `", arg, "`"))
  source
}

#' Refuse the row of totals at the foot of a spreadsheet
#'
#' @param ids Character vector.
#' @inheritParams use_id
#' @noRd
check_total_row <- function(ids, arg) {
  last <- utils::tail(ids, 1)
  if (any(header_key(last) %in% c("total", "totals", "grandtotal", "sum"))) {
    abort_aplsm("misread_table", c(
      "The last row of {.arg {arg}}, {some(last)}, looks like a row of totals.",
      i = "Remove it, or give that person another id."
    ))
  }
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
  if (is.null(id)) use_row_ids(source, arg) else use_id(source, id, arg)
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
  n_distinct <- length(unique(top))
  flags <- all(top %in% 0:1) && !identical(top, 1L)
  if (flags || (is.double(top) && claimed == 0 && any(top != round(top)))) {
    return(0L)
  }
  # A few repeats do not rule a column out: they are a fault to report.
  if (claimed > 0) claimed else as.integer(n_distinct > 0.8 * length(top))
}

#' The column that holds a table's ids, or `NULL`
#'
#' @inheritParams id_ranks
#' @inheritParams identify_rows
#' @noRd
find_id_column <- function(table, ties) {
  ranks <- id_ranks(table)
  named_rows <- !is.null(table$row_ids) && !table$weak
  if (length(ties$ids) > 0) {
    found <- matching_id_column(table, ranks, ties)
    if (!is.null(found)) {
      return(if (!is.na(found)) found)
    }
  }
  best <- which.max(ranks)
  if (named_rows || length(best) == 0) {
    return(NULL)
  }
  x <- table$columns[[best]]
  header <- names(table$columns)[[best]]
  labels <- is_text(x) && anyNA(parse_ties(first_values(x))) &&
    (ranks[[best]] == 2 || (best == 1 && table$n >= 5))
  saved <- is_row_count(x, header) && !identical(bare_ids(x), seq_along(x))
  if (any(ranks[[best]] > 2, ranks[[best]] > 0 & labels, saved)) header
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
  found[chance & found < 0.9 * min(length(ties$ids), table$n)] <- 0
  # Row numbers match any numbered persons, so real ids that match come first.
  if (any(found[ranks > 2] > 0)) found[ranks < 2.5 & found < 2 * max(
    found[ranks > 2]
  )] <- 0
  if (all(found == 0)) {
    return(NULL)
  }
  best <- which(found >= 0.9 * max(found))
  best <- best[ranks[best] == max(ranks[best])]
  if (length(unique(places[best])) > 1) {
    abort_aplsm("id_column", c(
      "The ids of the network match {name_columns(headers[best])} alike.",
      i = "Name the right one in {.arg id}."
    ))
  }
  headers[[best[[1]]]]
}
