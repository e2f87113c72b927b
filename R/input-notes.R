# What the user is told about the columns of an attribute table.

#' Refuse the columns that cannot be attributes, all at once
#'
#' @param reasons `NULL` or a character vector, named by column.
#' @noRd
check_refusals <- function(reasons) {
  if (length(reasons) == 0) {
    return()
  }
  k <- seq_len(min(length(reasons), 8))
  lines <- sprintf("{some(names(reasons)[[%d]])}: {reasons[[%d]]}.", k, k)
  abort_aplsm("attribute_column", c(
    "Cannot read {name_columns(names(reasons))} as attributes.",
    rlang::set_names(lines, "x"),
    i = "Leave such a column out, or recode it as numbers or a few categories.
         If it holds the persons' ids, name it in {.arg id}.",
    i = "To read text as categories anyway, give its column the family
         {.val binary} by name."
  ))
}

note_messages <- list(
  missing_text = "Read {values} as missing in {columns}.",
  text_numbers = c(
    "Read the text in {columns} as numbers, such as {values}.",
    i = "Make a column a factor if its numbers stand for categories."
  ),
  merged_levels = c(
    "Merged values that differ only by case in {columns}: {values}.",
    i = "Make a column a factor to keep them apart."
  ),
  similar_levels = c(
    "Some levels are spelt almost alike in {columns}: {values}.",
    i = "They are separate attributes until they are spelt the same."
  ),
  many_levels = c(
    "Each of {values} became an attribute in {columns}.",
    i = "Merge rare categories, or leave out a column that is not an attribute."
  ),
  other_answers = c(
    "Each answer is an attribute of its own in {columns}, because there is
     {values} besides yes and no.",
    i = "Recode an answer as {.code NA} if it means missing."
  ),
  unseen = c(
    "Read values that the fit has not seen as missing in {columns}: {values}.",
    i = "{.fn summary} shows how the fit read each column."
  ),
  partly_labelled = c(
    "Read {columns} as numbers, because only some values have a label:
     {values}.",
    i = "Recode a value as {.code NA} if it means missing, or use
         {.fn haven::as_factor} for categories."
  )
)

#' Give one message for each kind of note
#'
#' @param notes List with a named character vector, or `NULL`, per column.
#' @param headers Character vector.
#' @noRd
inform_notes <- function(notes, headers) {
  owners <- rep.int(headers, lengths(notes))
  notes <- unlist(notes)
  for (class in unique(names(notes))) {
    these <- names(notes) == class
    inform_aplsm(class, note_messages[[class]], rlang::env(
      columns = name_columns(owners[these]), values = notes[these][[1]]
    ))
  }
}

#' Say which columns are dropped as empty; an error if they all are
#'
#' @param headers Character vector.
#' @param used Logical vector. Does each column hold anything?
#' @noRd
inform_empty_columns <- function(headers, used) {
  if (!any(used)) {
    abort_aplsm("no_data", c(
      "{.arg attributes} has no column with any value, apart from ids.",
      i = "To fit a network alone, use {.fn lsm}."
    ))
  }
  if (!all(used)) {
    inform_aplsm(
      "empty_columns", "Dropped empty {name_columns(headers[!used])}."
    )
  }
}

#' Point out the columns whose numbers may not mean what they are read as
#'
#' @param x A `dgCMatrix`. The coded attributes.
#' @param coding List, from `code_attributes()`.
#' @param families Character vector. The family of each of the user's columns.
#' @param owner Integer vector. The user's column of each attribute.
#' @noRd
inform_coding <- function(x, coding, families, owner) {
  recoded <- which(!is.na(coding$no))
  if (length(recoded) > 0) {
    inform_aplsm("two_values", c(
      "Read {name_columns(coding$column[recoded])} as binary, with
       {some(unique(coding$yes[recoded]))} as yes and
       {some(unique(coding$no[recoded]))} as no.",
      i = "If that is not their meaning, recode them or set {.arg family}."
    ))
  }
  missing <- count_missing(x)
  ticked <- families[owner] == "binary" & diff(x@p) == nrow(x) &
    missing > 0.2 * nrow(x) & missing < nrow(x)
  if (any(ticked)) {
    inform_aplsm("no_zeros", c(
      "There is one value, and blanks that are read as missing, in
       {name_columns(coding$column[owner[ticked]])}.",
      i = "If a blank means no, fill it in."
    ))
  }
  coded <- missing_codes(x, families[owner] != "binary")
  if (length(coded$columns) > 0) {
    inform_aplsm("missing_code", c(
      "Read {some(coded$values)} as a number in
       {name_columns(coding$column[owner[coded$columns]])}, where it stands far
       from the other values.",
      i = "Recode it as {.code NA} if it means missing."
    ))
  }
}

#' Values such as -9 and 99 that stand apart from the rest of their column
#'
#' @param x A `dgCMatrix`.
#' @param numeric Logical vector. Which columns to look at.
#' @return A list of the `columns` and the `values`.
#' @noRd
missing_codes <- function(x, numeric) {
  if (!any(numeric)) {
    return(NULL)
  }
  codes <- c(9, 98, 99, 998, 999, 9999, 99999)
  codes <- c(codes, -codes, -1, -8, -77, -88)
  cells <- which(x@x %in% codes)
  columns <- unique(findInterval(cells - 1L, x@p))
  columns <- utils::head(columns[numeric[columns]], 500)
  found <- lapply(columns, function(k) {
    values <- unique(x@x[seq(x@p[[k]] + 1L, x@p[[k + 1L]])])
    rest <- c(0, values[!is.na(values) & !values %in% codes])
    values <- intersect(values, codes)
    high <- values > max(rest) * if (max(rest) < 10) 4 else 3
    low <- values < 0 & min(rest) == 0 & length(rest) > 1 &
      (values < -1 | length(rest) > 6)
    values[high | low]
  })
  list(columns = columns[lengths(found) > 0], values = unique(unlist(found)))
}
