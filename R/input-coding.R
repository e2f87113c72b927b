# From the user's columns to attributes. The `coding` that is kept in the data
# object is a list with, for each column that was used:
#
# column    Its name.
# kind      "number", "answer" or "levels".
# no, yes   For numbers with two values that are not 0 and 1, those values.
# levels    List: for levels, their text.
# labels    List: haven's value labels.
#
# and `id_column` (or NULL), `named` (did the columns have names?) and
# `ignored` (the columns that gave no attribute).

#' Code the columns of a table or a matrix as attributes
#'
#' @param source List, from `attribute_source()`, without its id column.
#' @param family `NULL` or a character vector, from `check_family()`.
#' @return A list: `matrix`, `columns`, `reading` and `coding`.
#' @noRd
code_attributes <- function(source, family) {
  headers <- source_headers(source)
  stated <- stated_families(family, headers)
  read <- if (is.null(source$matrix)) {
    read_columns(source, stated$own)
  } else {
    read_matrix(source$matrix)
  }
  x <- read$matrix
  owner <- rep.int(seq_along(headers), pmax(lengths(read$levels), 1L))
  missing <- count_missing(x)[!duplicated(owner)]
  used <- missing < source$n
  inform_empty_columns(headers, used)
  families <- column_families(read$kind, stated, headers)
  pairs <- two_values(x, read$kind[owner] == "number", families[owner])
  x <- recode_two_values(x, pairs)
  pairs <- lapply(pairs, `[`, !duplicated(owner))
  open <- is.na(families)
  families[open] <- ifelse(pairs$binary[open], "binary", "gaussian")
  coding <- list(
    column = headers, kind = read$kind, no = pairs$no, yes = pairs$yes,
    levels = read$levels, labels = read$labels
  )
  check_attribute_values(x, families[owner], headers[owner])
  inform_coding(x, coding, families, owner)
  kept <- used[owner]
  read_as <- ifelse(used, describe_coding(coding, families), "empty: dropped")
  list(
    matrix = move_columns(x, ifelse(kept, cumsum(kept), NA), sum(kept)),
    columns = list2DF(list(
      name = make.unique(attribute_names(coding)[kept], sep = " #"),
      source = headers[owner][kept], family = families[owner][kept]
    )),
    reading = list2DF(list(
      column = headers, read_as = read_as, missing = missing
    )),
    coding = lapply(coding, `[`, used)
  )
}

#' Read every column of a table
#'
#' @param table List, from `as_table()`.
#' @param families Character vector. Each column's own family, or `NA`.
#' @noRd
read_columns <- function(table, families) {
  read <- Map(function(x, family) {
    column <- read_column(x, family)
    if (column$kind != "refused") column$piece <- column_piece(column)
    column$values <- NULL
    column
  }, table$columns, families)
  field <- function(name) unname(lapply(read, `[[`, name))
  check_refusals(unlist(lapply(read, `[[`, "reason")))
  inform_notes(field("notes"), names(read))
  list(
    matrix = bind_pieces(field("piece"), table$n),
    kind = as.character(field("kind")),
    levels = field("levels"), labels = field("labels")
  )
}

#' The cells of one column, as a piece for `bind_pieces()`
#'
#' @param column List, from `read_column()`.
#' @noRd
column_piece <- function(column) {
  if (column$kind == "levels") {
    level_piece(column$values, length(column$levels))
  } else {
    number_piece(column$values)
  }
}

#' A matrix in the form that `read_columns()` gives
#'
#' @param x A `dgCMatrix`.
#' @noRd
read_matrix <- function(x) {
  none <- vector("list", ncol(x))
  list(matrix = x, kind = rep("number", ncol(x)), levels = none, labels = none)
}

#' Each column's family, or `NA` where its values decide
#'
#' @param kind Character vector. Each column's kind.
#' @param stated List, from `stated_families()`.
#' @param headers Character vector.
#' @noRd
column_families <- function(kind, stated, headers) {
  families <- stated$own
  wrong <- which(kind == "levels" & families != "binary")
  if (length(wrong) > 0) {
    abort_aplsm("attribute_values", c(
      "The {families[[wrong[[1]]]]} family needs numbers, but there are
       categories in {name_columns(headers[wrong])}.",
      i = "Recode them as numbers, or leave them out of {.arg family}."
    ))
  }
  open <- is.na(families)
  families[open] <- ifelse(kind[open] == "number", stated$general, "binary")
  families
}

#' Find the numeric columns that have at most two values
#'
#' Beside a zero the other value means yes; otherwise the larger one does.
#'
#' @param x A `dgCMatrix`.
#' @param numeric Logical vector. Which of its columns are the user's numbers?
#' @param families Character vector. Their stated families, or `NA`.
#' @return A list with a value per column: `binary`, and the values `no` and
#'   `yes`, which are `NA` unless the column needs recoding.
#' @noRd
two_values <- function(x, numeric, families) {
  none <- rep(NA_real_, ncol(x))
  if (only_ones(x@x) || !any(numeric & families %in% c("binary", NA))) {
    return(list(binary = rep(TRUE, ncol(x)), no = none, yes = none))
  }
  seen <- column_values(x)
  zeros <- diff(x@p) < nrow(x)
  binary <- !seen$more & (!zeros | is.na(seen$second)) &
    !is.infinite(seen$first) & !is.infinite(seen$second)
  yes <- pmax(seen$first, seen$second, na.rm = TRUE)
  no <- ifelse(zeros, 0, pmin(seen$first, seen$second))
  # Where all columns run from 1 to 2, one that is all 1 is all "no".
  shifted <- numeric & !is.na(yes)
  fits <- binary & yes %in% 1:2 & no %in% c(1, NA)
  shifted <- shifted & all(fits[shifted]) & any(no[shifted] %in% 1)
  no[shifted] <- 1
  yes[shifted] <- 2
  plain <- is.na(yes) | (yes == 1 & no %in% c(0, NA))
  allowed <- is.na(families) | (families == "binary" & no %in% 1 & yes %in% 2)
  recoded <- numeric & binary & !plain & allowed
  list(
    binary = binary,
    no = ifelse(recoded, no, NA_real_), yes = ifelse(recoded, yes, NA_real_)
  )
}

#' Turn the columns with two values into 0 and 1
#'
#' @param x A `dgCMatrix`.
#' @param pairs List, from `two_values()`.
#' @noRd
recode_two_values <- function(x, pairs) {
  if (all(is.na(pairs$yes))) {
    return(x)
  }
  yes <- rep.int(pairs$yes, diff(x@p))
  cells <- which(!is.na(yes))
  drop_zeros(with_values(x, replace(x@x, cells, x@x[cells] == yes[cells])))
}

#' The names of the attributes that a coding gives
#'
#' @param coding List, as described above.
#' @noRd
attribute_names <- function(coding) {
  levels <- coding$levels
  valued <- which(!is.na(coding$yes) & !(coding$no %in% 1 & coding$yes == 2))
  levels[valued] <- as_ids(coding$yes[valued])
  sizes <- lengths(levels)
  names <- rep.int(coding$column, pmax(sizes, 1L))
  split <- rep.int(sizes > 0, pmax(sizes, 1L))
  names[split] <- paste0(names[split], ": ", unlist(levels))
  names
}

#' How each column was read, in plain words
#'
#' @inheritParams attribute_names
#' @param families Character vector. Each column's family.
#' @noRd
describe_coding <- function(coding, families) {
  words <- unname(c(
    binary = "binary (0/1)", gaussian = "continuous (gaussian)",
    poisson = "counts (poisson)", zip = "counts (zero-inflated poisson)"
  )[families])
  words[coding$kind == "answer" & families == "binary"] <- "binary (yes/no)"
  recoded <- which(!is.na(coding$yes))
  words[recoded] <- paste0("binary (", as_ids(coding$yes[recoded]), " is yes)")
  for (k in which(coding$kind == "levels")) {
    levels <- coding$levels[[k]]
    count <- count_of(length(levels), "level")
    words[[k]] <- paste0(count, ": ", some(levels, 3))
  }
  words
}
