# Adjacency matrices, as matrices or as data frames. Either is first read into
# a "grid": a list of `matrix` (a dgCMatrix), the ids of its `rows` and
# `columns` (or NULL), and `counted` (did it come from `table()`?).

#' Read a matrix or a table of ties into a grid
#'
#' @param x A matrix, or a list from `as_table()`.
#' @param arg String. The argument's name.
#' @noRd
read_grid <- function(x, arg) {
  if (!is_any_matrix(x)) {
    return(table_grid(x, arg))
  }
  ids <- lapply(1:2, function(side) {
    if (!is.null(dimnames(x)[[side]])) as_ids(dimnames(x)[[side]])
  })
  list(
    matrix = as_sparse(x), rows = ids[[1]], columns = ids[[2]],
    counted = is.table(x)
  )
}

#' A table without the empty columns that a spreadsheet adds at its sides
#'
#' An empty column with a header of its own is a person with unknown ties.
#'
#' @param table List, from `as_table()`.
#' @noRd
without_margins <- function(table) {
  headers <- names(table$columns)
  spare <- empty_columns(table) & is_placeholder(headers)
  n_rows <- c(table$n, table$n - length(empty_rows(table)))
  numbered <- all(grepl("^([XV][0-9]+|)$", headers[spare]))
  if (numbered && (length(headers) - has_row_labels(table)) %in% n_rows) {
    return(table)
  }
  table$columns <- table$columns[!spare]
  table
}

#' Does the first column of an adjacency table hold the ids?
#'
#' @inheritParams without_margins
#' @noRd
has_row_labels <- function(table) {
  if (length(table$columns) < 2) {
    return(FALSE)
  }
  first <- table$columns[[1]]
  labels <- as_ids(first[!is_blank(first)])
  headers <- names(table$columns)
  words <- is_text(first) && sum(is.na(parse_ties(labels))) > length(labels) / 2
  if (words || length(labels) == 0 || anyDuplicated(labels) > 0) {
    return(words)
  }
  n_filled <- table$n - length(empty_rows(table))
  any(
    is_id_header(headers[[1]]) && length(headers) != table$n,
    all(length(labels) == c(length(headers) - 1, n_filled)) &
      length(headers) != table$n,
    length(labels) > 1 && setequal(
      match_headers(headers[-1], labels), seq_along(labels)
    )
  )
}

#' The values of ties that are written as text
#'
#' @param x Character vector.
#' @noRd
parse_ties <- function(x) {
  distinct <- unique(x)
  values <- parse_numbers(distinct)
  words <- is.na(values)
  values[words] <- parse_answers(squish(distinct[words]))
  values[match(x, distinct)]
}

#' Read an adjacency table into a grid
#'
#' @inheritParams without_margins
#' @inheritParams read_grid
#' @noRd
table_grid <- function(table, arg) {
  table <- without_margins(table)
  labelled <- has_row_labels(table)
  if (labelled || table$n > length(table$columns)) {
    table <- drop_rows(table, spare_rows(table, labelled), arg)
  }
  rows <- table$row_ids
  if (labelled) {
    check_id_digits(table$columns[[1]])
    rows <- as_ids(table$columns[[1]])
    table$columns <- table$columns[-1]
  }
  headers <- as_ids(names(table$columns))
  if (all(is.na(headers))) headers <- NULL
  own <- if (!is.null(rows)) match_headers(as.character(headers), rows)
  if (!labelled && table$weak && anyNA(own)) rows <- NULL
  if (all(is.na(own))) own <- seq_along(table$columns)
  pieces <- Map(tie_piece, table$columns, names(table$columns), own, arg)
  list(
    matrix = bind_pieces(pieces, table$n), rows = rows, columns = headers,
    counted = FALSE
  )
}

#' The empty rows of an adjacency table that are not persons
#'
#' @inheritParams without_margins
#' @param labelled Logical. Does its first column hold the ids?
#' @noRd
spare_rows <- function(table, labelled) {
  rows <- empty_rows(table)
  if (labelled) {
    return(rows)
  }
  beyond <- seq(length(table$columns) + 1, table$n)
  if (all(beyond %in% rows)) beyond else rows
}

#' One column of an adjacency table, as a piece for `bind_pieces()`
#'
#' @param x Any vector.
#' @param name String. Its header.
#' @param own Integer. The row of its diagonal cell, which may hold any mark.
#' @inheritParams read_grid
#' @noRd
tie_piece <- function(x, name, own, arg) {
  if (is.numeric(x) || is.logical(x)) {
    return(number_piece(bare_numbers(x)))
  }
  text <- as_ids(x)
  values <- parse_ties(text)
  wrong <- setdiff(which(is.na(values) & !is.na(text)), own)
  wrong <- wrong[!tolower(squish(text[wrong])) %in% missing_words]
  if (length(wrong) > 0) {
    abort_aplsm("network_values", c(
      "{.arg {arg}} looks like an adjacency matrix, but {name_columns(name)}
       holds {some(unique(text[wrong]))}.",
      i = "Write ties as numbers, and keep ids in the first column only.",
      i = "If it is an edge list, name its ends {.field from} and {.field to}."
    ))
  }
  number_piece(values)
}

#' The ties of a grid whose rows and columns are the same persons
#'
#' @param grid List, from `read_grid()`.
#' @inheritParams read_grid
#' @noRd
adjacency_ties <- function(grid, arg) {
  if (grid$counted) grid <- square_counts(grid, arg)
  x <- grid$matrix
  if (nrow(x) != ncol(x)) abort_not_square(grid, arg)
  check_ids(grid$rows, paste0("the rows of `", arg, "`"))
  check_ids(grid$columns, paste0("the columns of `", arg, "`"))
  check_total_row(as.character(grid$rows), arg)
  ties <- list(ids = grid$rows, form = "matrix", listed = grid$counted)
  if (grid$counted) ties$form <- "list"
  if (is.null(grid$rows)) {
    ties <- utils::modifyList(ties, header_ids(grid$columns))
  } else if (!is.null(grid$columns)) {
    x <- move_columns(x, column_places(grid, arg), ncol(x))
    # `write.csv()` numbers the rows of a matrix that has no names.
    numbers <- as_ids(seq_len(nrow(x)))
    ties$weak <- grid$columns[1] %in% "V1" && identical(grid$rows, numbers)
  }
  ties$matrix <- without_diagonal(x)
  ties
}

#' The ids that headers give when the rows have none
#'
#' @param headers Character vector, or `NULL`.
#' @noRd
header_ids <- function(headers) {
  if (is.null(headers)) {
    return(list())
  }
  weak <- are_made_up(headers)
  mangled <- all(grepl("^X[0-9]", headers))
  ids <- if (mangled) as_ids(unmangle_numbers(headers)) else headers
  if (weak) ids <- as_ids(seq_along(headers))
  list(ids = ids, headers = headers, weak = weak)
}

#' Are headers the numbered ones that readers give to a file that has none?
#'
#' @param headers Character vector.
#' @noRd
are_made_up <- function(headers) {
  numbers <- sub("^(X|V|\\.\\.\\.)([0-9]+)$", "\\2", headers)
  all(numbers != headers) && any(
    identical(numbers, as_ids(seq_along(headers))),
    identical(numbers, as_ids(seq_along(headers) + 1L))
  )
}

#' The row that each column of a square grid stands for
#'
#' @inheritParams adjacency_ties
#' @noRd
column_places <- function(grid, arg) {
  places <- match_headers(grid$columns, grid$rows)
  if (!anyNA(places) && anyDuplicated(places) == 0) {
    return(places)
  }
  if (!are_made_up(grid$columns)) abort_not_square(grid, arg)
  seq_along(places)
}

#' Extend the output of `table()` to everyone in its rows or columns
#'
#' @inheritParams adjacency_ties
#' @noRd
square_counts <- function(grid, arg) {
  if (is.null(grid$rows) || is.null(grid$columns)) {
    return(grid)
  }
  check_ids(grid$rows, paste0("the rows of `", arg, "`"))
  check_ids(grid$columns, paste0("the columns of `", arg, "`"))
  if (setequal(grid$rows, grid$columns)) {
    return(grid)
  }
  index <- index_ids(grid$rows, grid$columns)
  n <- length(index$ids)
  x <- move_rows(move_columns(grid$matrix, index$to, n), index$from, n)
  list(matrix = x, rows = index$ids, columns = index$ids, counted = TRUE)
}

#' Refuse a grid whose rows and columns are not the same persons
#'
#' @inheritParams adjacency_ties
#' @noRd
abort_not_square <- function(grid, arg) {
  odd <- NULL
  if (!is.null(grid$rows) && !is.null(grid$columns)) {
    places <- match_headers(grid$columns, grid$rows)
    spare <- grid$rows[!seq_along(grid$rows) %in% places]
    odd <- c(grid$columns[is.na(places)], spare)
    alike <- describe_lookalikes(grid$columns[is.na(places)], spare)
  }
  abort_aplsm("not_square", c(
    "{.arg {arg}} must have the same persons in its rows and its columns. It
     has {count_of(nrow(grid$matrix), 'row')} and
     {count_of(ncol(grid$matrix), 'column')}.",
    x = if (length(odd) > 0) "On one side only: {some(odd)}.",
    x = if (length(odd) > 0 && !is.null(alike)) "{alike}",
    i = "Give everyone a row and a column, with {.code NA} for unknown ties.
         Read a file that has no header with {.code header = FALSE}.",
    i = "An edge list needs columns named {.field from} and {.field to}. For
         persons by attributes or events, use {.fn blsm}."
  ))
}

#' A square matrix without its diagonal
#'
#' @param x A `dgCMatrix`.
#' @noRd
without_diagonal <- function(x) {
  diagonal <- Matrix::diag(x)
  n_loops <- sum(diagonal != 0, na.rm = TRUE)
  inform_loops(n_loops)
  if (n_loops == 0 && !anyNA(diagonal)) {
    return(x)
  }
  keep_cells(x, x@i + 1L != cell_columns(x))
}
