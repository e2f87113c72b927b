# A "table" is any data frame, reduced to what the readers below need:
#
# columns   Named list of plain vectors and factors.
# n         The number of rows.
# row_ids   NULL, or the row names.
# weak      Logical: may the row names be mere row numbers, left by a subset?

#' Reduce a data frame, or a matrix of any type, to a table
#'
#' @param x A data frame or a base matrix.
#' @param arg String. The argument's name.
#' @noRd
as_table <- function(x, arg) {
  if (is.matrix(x)) {
    # `as.matrix()` pads the numbers of a data frame to one width.
    if (is.character(x)) x[] <- sub("^ +([0-9]+)$", "\\1", as_utf8(x))
    columns <- lapply(seq_len(ncol(x)), function(k) unname(x[, k]))
    names(columns) <- colnames(x)
    row_ids <- rownames(x)
  } else {
    columns <- flatten_columns(as.list(x))
    row_ids <- if (.row_names_info(x) > 0) attr(x, "row.names")
  }
  names(columns) <- clean_headers(rlang::names2(columns))
  table <- list(
    columns = columns, n = nrow(x),
    row_ids = if (!is.null(row_ids)) as_ids(row_ids),
    weak = is.integer(row_ids)
  )
  check_separator(table, arg)
  check_header_row(table, arg)
  table
}

#' Spread the matrices and data frames that stand in a column
#'
#' @param columns Named list.
#' @noRd
flatten_columns <- function(columns) {
  if (all(lengths(lapply(columns, dim)) == 0)) {
    return(columns)
  }
  spread <- lapply(columns, function(x) {
    if (length(dim(x)) < 2) {
      return(list(if (is.array(x)) as.vector(x) else x))
    }
    parts <- as.list(as.data.frame(x))
    if (length(parts) == 1) unname(parts) else parts
  })
  do.call(c, spread)
}

#' Which values of a column are `NA` or empty text?
#'
#' @param x Any vector.
#' @noRd
is_blank <- function(x) {
  if (is.factor(x)) {
    return(is.na(x) | is_blank(levels(x))[as.integer(x)])
  }
  if (is.character(x)) {
    x <- unclass(x)
    return(!grepl("\\S", x, perl = TRUE, useBytes = TRUE) | is.na(x))
  }
  as.vector(is.na(x))
}

#' Which columns of a table hold nothing at all?
#'
#' @param table List, from `as_table()`.
#' @noRd
empty_columns <- function(table) {
  is_empty <- function(x) all(is_blank(x[1])) && all(is_blank(x))
  vapply(table$columns, is_empty, NA, USE.NAMES = FALSE)
}

#' The numbers of the rows of a table that hold nothing at all
#'
#' @inheritParams empty_columns
#' @noRd
empty_rows <- function(table) {
  rows <- seq_len(table$n)
  for (x in table$columns) {
    if (length(rows) == 0) break
    rows <- rows[is_blank(if (length(rows) == table$n) x else take(x, rows))]
  }
  rows
}

#' Subset a column, keeping its labels even when haven is not loaded
#'
#' @param x Any vector.
#' @param rows Integer vector.
#' @noRd
take <- function(x, rows) {
  if (!inherits(x, c("haven_labelled", "integer64"))) {
    return(x[rows])
  }
  kept <- attributes(x)
  kept$names <- NULL
  `attributes<-`(unclass(x)[rows], kept)
}

#' Remove empty rows from a table, and say so
#'
#' @inheritParams empty_columns
#' @param rows Integer vector. The rows to remove.
#' @param arg String. The argument's name.
#' @noRd
drop_rows <- function(table, rows, arg) {
  if (length(rows) == 0) {
    return(table)
  }
  inform_aplsm(
    "empty_rows", "Dropped {count_of(length(rows), 'empty row')} of {.arg {arg}}."
  )
  table$columns <- lapply(table$columns, take, -rows)
  table$row_ids <- table$row_ids[-rows]
  table$n <- table$n - length(rows)
  table
}

#' Is a column text or a factor?
#'
#' @param x Any vector.
#' @noRd
is_text <- function(x) {
  is.character(x) || is.factor(x)
}

#' The first values of a text column that are not blank
#'
#' @param x Character vector or factor.
#' @noRd
first_values <- function(x) {
  x <- squish(bare_ids(take(x, seq_len(min(length(x), 200)))))
  x[!is.na(x)]
}

#' Refuse a table whose lines were not split into columns
#'
#' @inheritParams drop_rows
#' @noRd
check_separator <- function(table, arg) {
  width <- length(table$columns)
  if (width == 0 || !is_text(table$columns[[1]])) {
    return()
  }
  # A comma in some values, such as a decimal one, splits a line in a few parts.
  if (width > 1 && !grepl("[;\t].*[;\t]", names(table$columns)[[1]])) {
    return()
  }
  lines <- as_utf8(bare_ids(utils::head(table$columns[[1]], 200)))
  lines <- paste(utils::head(table$row_ids, 200), lines)[!is_blank(lines)]
  marks <- c(semicolons = ";", tabs = "\t", commas = ",", bars = "|")
  share <- vapply(marks, function(m) mean(grepl(m, lines, fixed = TRUE)), 0)
  found <- which(share > 0.8)
  if (length(found) > 0) {
    abort_aplsm("misread_table", c(
      "{.arg {arg}} has one column full of {names(found)[[1]]}, such as
       {some(trimws(lines[[1]]))}: its file was not split into columns.",
      i = "Read it again with {.code sep = {some(marks[[found[[1]]]])}}.",
      i = "If a title stands above the header, add {.code skip = 1}."
    ))
  }
}

#' Refuse a table whose header stands among its rows
#'
#' @inheritParams drop_rows
#' @noRd
check_header_row <- function(table, arg) {
  headers <- names(table$columns)
  if (table$n < 2 || length(headers) == 0) {
    return()
  }
  first <- if (length(headers) == 1) {
    lone_header(table)
  } else if (all(is_placeholder(headers[-1]))) {
    header_among_rows(table)
  }
  if (!is.null(first)) {
    abort_aplsm("misread_table", c(
      "The header of {.arg {arg}} seems to be among its rows: {some(first)}.",
      i = "If a title row was taken as the header, read the file again with
           {.code skip = 1}, or as many lines as stand above the header.",
      i = "If it was read without a header, use {.code header = TRUE}."
    ))
  }
}

#' The header of two columns that `read.csv()` found under a one-cell title
#'
#' @inheritParams empty_columns
#' @noRd
lone_header <- function(table) {
  if (is.null(table$row_ids) || !is_text(table$columns[[1]])) {
    return(NULL)
  }
  first <- c(table$row_ids[[1]], as_ids(take(table$columns[[1]], 1)))
  if (is_id_header(first[[1]]) || !is.null(named_ends(first))) first
}

#' The first full row of a table with no real headers, if it reads like one
#'
#' @inheritParams empty_columns
#' @noRd
header_among_rows <- function(table) {
  columns <- table$columns[!empty_columns(table)]
  if (length(columns) < 2 || !all(vapply(columns, is_text, NA))) {
    return(NULL)
  }
  top <- seq_len(min(table$n, 200))
  cells <- do.call(cbind, lapply(columns, function(x) as_ids(take(x, top))))
  row <- which(rowSums(is.na(cells[, -1, drop = FALSE])) == 0)[1]
  first <- unname(cells[row, ])
  below <- cells[top > row, , drop = FALSE]
  if (is.na(row) || any(first %in% below[!is.na(below)])) {
    return(if (is_roster(first[-1], below[, 1])) first)
  }
  signs <- c(
    titled = !is_placeholder(names(table$columns)[[1]]),
    known = any(is_id_header(first), !is.null(named_ends(first))),
    numbers = nrow(below) > 2 && any(
      is.na(parse_numbers(first)) &
        apply(below, 2, function(x) !anyNA(parse_numbers(x)))
    )
  )
  if (any(signs)) first
}

#' Does a row list the ids of the first column, as an adjacency header does?
#'
#' @param row,column Character vectors.
#' @noRd
is_roster <- function(row, column) {
  length(row) > 2 && !anyNA(row) && !anyDuplicated(row) && all(row %in% column)
}
