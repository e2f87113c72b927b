# The attributes of new persons, read through the coding of the fit.

#' The attribute part of the data object, with new persons
#'
#' @param block List. The fit's attributes.
#' @param source `NULL`, or a list from `new_source()`. Its rows are the first
#'   of the new persons.
#' @param n_new Number of new persons.
#' @noRd
extend_attributes <- function(block, source, n_new) {
  size <- block$cells$dim
  x <- if (is.null(source) || source$n == 0) {
    bind_pieces(list(list(counts = integer(size[[2]]))), 0)
  } else {
    recode_source(source, block)
  }
  added <- without_absent_rows(x, n_new)
  block$cells <- as_cells(Matrix::rbind2(
    cells_matrix(block$cells), cells_matrix(added$cells)
  ))
  block$absent <- c(block$absent, size[[1]] + added$absent)
  block
}

#' The coding that reads new data: the fit's, or none if they are coded already
#'
#' @inheritParams extend_attributes
#' @noRd
choose_coding <- function(source, block) {
  headers <- source_headers(source)
  names <- block$columns$name
  coded <- if (source$named) {
    sum(headers %in% names) > sum(headers %in% block$coding$column)
  } else {
    length(headers) == length(names) &&
      length(names) > length(block$coding$column)
  }
  if (!coded) {
    return(block$coding)
  }
  none <- rep(NA_real_, length(names))
  utils::modifyList(
    read_matrix(cells_matrix(block$cells))[c("kind", "levels", "labels")],
    list(column = names, no = none, yes = none, named = TRUE)
  )
}

#' Which column of new data holds each column of a coding; `NA` for none
#'
#' @inheritParams extend_attributes
#' @param coding List, from `choose_coding()`.
#' @noRd
locate_columns <- function(source, coding) {
  headers <- source_headers(source)
  wanted <- coding$column
  found <- match(seq_along(wanted), match_headers(headers, wanted))
  # Names that were made up on either side leave only the order to go by.
  if (!source$named || (!coding$named && all(is.na(found)))) {
    found <- if (length(headers) == length(wanted)) seq_along(wanted) else found
    if (coding$named && length(headers) != length(wanted)) found[] <- NA
  }
  if (all(is.na(found))) {
    abort_aplsm("new_columns", c(
      "The new attributes have none of the fit's columns.",
      i = "The fit has {name_columns(wanted)}. Use the same names, or as many
           columns without names."
    ))
  }
  if (anyNA(found)) {
    inform_aplsm("absent_columns", "The new attributes lack
      {name_columns(wanted[is.na(found)])}, taken as missing.")
  }
  unused <- setdiff(headers[!seq_along(headers) %in% found], coding$ignored)
  if (length(unused) > 0) {
    inform_aplsm("unused_columns", "Ignored {name_columns(unused)} of the new
      attributes, which the fit does not have.")
  }
  found
}

#' The new rows as a `dgCMatrix` of the fit's attributes
#'
#' @inheritParams extend_attributes
#' @noRd
recode_source <- function(source, block) {
  coding <- choose_coding(source, block)
  found <- locate_columns(source, coding)
  plain <- !anyNA(found) && all(coding$kind != "levels", is.na(coding$yes))
  if (!is.null(source$matrix) && plain) {
    places <- match(seq_len(ncol(source$matrix)), found)
    x <- move_columns(source$matrix, places, length(found))
  } else {
    check_size(
      3 * source$n * sum(is.na(found)), "The missing cells of the new persons",
      "Give them the absent columns, or add fewer persons at a time."
    )
    rules <- coding[c("kind", "no", "yes", "levels", "labels")]
    columns <- lapply(seq_along(found), function(k) {
      rule <- lapply(rules, `[[`, k)
      recode_column(source_column(source, found[[k]]), rule)
    })
    inform_notes(lapply(columns, `[[`, "notes"), coding$column)
    x <- bind_pieces(columns, source$n)
  }
  check_attribute_values(x, block$columns$family, block$columns$source)
  x
}

#' One column of a source as a vector; all `NA` if there is none
#'
#' @inheritParams extend_attributes
#' @param k Integer, or `NA`.
#' @noRd
source_column <- function(source, k) {
  if (is.na(k)) {
    return(rep(NA, source$n))
  }
  x <- source$matrix
  if (is.null(x)) {
    return(source$columns[[k]])
  }
  cells <- x@p[[k]] + seq_len(x@p[[k + 1]] - x@p[[k]])
  replace(numeric(source$n), x@i[cells] + 1L, x@x[cells])
}

#' Read a new column as the fit read its own
#'
#' @param x Any vector.
#' @param rule List. One column's entries of the coding.
#' @return A piece for `bind_pieces()`, with `notes`.
#' @noRd
recode_column <- function(x, rule) {
  x <- apply_labels(x, rule)
  numbers <- any(is.numeric(x), is.logical(x), inherits(x, "difftime"))
  if (all(numbers, rule$kind == "number", is.na(rule$yes))) {
    return(number_piece(bare_numbers(x)))
  }
  found <- distinct_text(if (is_text(x)) x else as_ids(x))
  values <- recode_text(found$text, rule)
  piece <- if (rule$kind == "levels") {
    level_piece(values[found$codes], length(rule$levels))
  } else {
    number_piece(values[found$codes])
  }
  if (anyNA(values)) piece$notes <- c(unseen = some(found$text[is.na(values)]))
  piece
}

#' A new column by its labels, or the fit's, where the fit went by labels
#'
#' @inheritParams recode_column
#' @noRd
apply_labels <- function(x, rule) {
  labels <- rule$labels
  if (inherits(x, "haven_labelled")) {
    labels <- if (rule$kind != "number" || !is.null(labels)) {
      c(attr(x, "labels", exact = TRUE), labels)
    }
    x <- without_missing_codes(x)
  }
  if (is.null(labels) || is.logical(x) || is.factor(x)) {
    return(x)
  }
  labelled_factor(x, labels)
}

#' The value or level that each distinct text stands for; `NA` if unseen
#'
#' @param text Character vector.
#' @inheritParams recode_column
#' @noRd
recode_text <- function(text, rule) {
  if (rule$kind == "levels") {
    exact <- match(text, rule$levels)
    loose <- match(id_skeleton(text), id_skeleton(rule$levels))
    return(ifelse(is.na(exact), loose, exact))
  }
  if (rule$kind == "answer") {
    return(parse_answers(text))
  }
  if (is.na(rule$yes)) {
    return(parse_ties(text))
  }
  numbers <- parse_numbers(text)
  values <- match(as_ids(numbers), as_ids(c(rule$no, rule$yes))) - 1
  ifelse(is.na(numbers), parse_answers(text), values)
}
